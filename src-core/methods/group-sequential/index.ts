import type { Method, OptionsOf } from '../../design/method.ts';
import { flagOption } from '../../design/option-builders.ts';
import { checkStaged, spendingOptions, zValues } from '../../design/staged/options.ts';
import { stagedWarnings } from '../../design/staged/warnings.ts';
import type { GroupSequentialDesign } from './design.ts';
import { describeAllComers } from './protocol.ts';
import { AllComers, allComersBoundaries } from './rule.ts';

const MOST_LOOKS = 10;

export const groupSequential: Method<GroupSequentialDesign> = {
  label: 'Group sequential',
  help: 'All comers, with a few looks that can stop the trial early. Well understood, but it never enriches.',
  options: {
    ...spendingOptions(1, MOST_LOOKS, 'obrien-fleming'),
    futility: {
      label: 'Futility z',
      help: 'One value for each interim look. The trial stops below it; 0 stops when the treatment looks worse.',
      control: { kind: 'numbers', empty: 'no futility stop' },
      schema: zValues(1, MOST_LOOKS - 1).nullable(),
      fallback: () => null,
    },
    bindingFutility: flagOption({
      label: 'Binding futility',
      help: 'Lowers the efficacy boundaries a little, but then α holds only if every futility stop is obeyed.',
      applies: (_, { futility }) => futility !== null,
    }),
  } satisfies OptionsOf<GroupSequentialDesign>,
  presets: [
    {
      label: 'Group sequential',
      help: "Three equal looks, O'Brien–Fleming spending, and a non-binding futility stop at z = 0.",
      options: { looks: [0.333333, 0.666667, 1], futility: [0, 0] },
    },
  ],

  *check(plan, design) {
    const violations = [...checkStaged(plan, design)];
    yield* violations;
    if (violations.length > 0 || design.futility === null) return;
    const interim = design.looks.length - 1;
    if (design.futility.length !== interim) {
      return yield { path: ['futility'], allowed: `a list of ${interim} z values, one for each look but the last` };
    }
    const { efficacy } = allComersBoundaries(plan, design);
    const look = design.futility.findIndex((z, at) => z >= efficacy[at]!);
    if (look >= 0) {
      yield {
        path: ['futility', look],
        allowed: `below the efficacy boundary at that look, ${efficacy[look]!.toFixed(4)}`,
      };
    } else if (efficacy.some((z) => z < 0)) {
      yield { path: ['futility'], allowed: 'low enough, if binding, to leave trials on which α can be spent' };
    }
  },

  warnings: stagedWarnings,
  prepare: (plan, design) => new AllComers(plan, design),
  describe: describeAllComers,
  boundaries: allComersBoundaries,
};
