import { PLANNED_LOOKS } from '../../design/looks.ts';
import type { Method, OptionsOf } from '../../design/method.ts';
import { flagOption } from '../../design/option-builders.ts';
import { checkRules, rulesOption, type Powers } from '../../design/rules/option.ts';
import { canBind, checkFutility, futilityOption } from '../../design/staged/futility-option.ts';
import type { FutilityRule } from '../../design/staged/futility.ts';
import { checkStaged, spendingOptions } from '../../design/staged/options.ts';
import { stagedWarnings } from '../../design/staged/warnings.ts';
import { allComersBoundaries, binds, type GroupSequentialDesign } from './design.ts';
import { allComersGuarantee } from './error-control.ts';
import { outlineAllComers } from './outline.ts';
import { describeAllComers } from './protocol.ts';
import { AllComers } from './replay.ts';
import { tuning } from './tuning.ts';

const MOST_LOOKS = 10;
/** A stop that does not bind only takes chances to claim away, whatever it reads. */
const POWERS: Powers = { actions: ['stop'], early: true };

export const groupSequential: Method<GroupSequentialDesign> = {
  label: 'Group sequential',
  help: 'All comers, with a few looks that can stop the trial early. Well understood, but it never enriches.',
  options: {
    ...spendingOptions(1, MOST_LOOKS, 'obrien-fleming'),
    futility: futilityOption(MOST_LOOKS, 'At an interim look, the trial stops if the result falls short of this rule.'),
    bindingFutility: flagOption({
      label: 'Binding futility',
      help: 'Lowers the efficacy boundaries a little, but then α holds only if every futility stop is obeyed.',
      rare: true,
      applies: (_, { futility }) => futility !== null && canBind(futility as FutilityRule),
    }),
    rules: rulesOption(MOST_LOOKS, POWERS),
  } satisfies OptionsOf<GroupSequentialDesign>,
  presets: [
    {
      label: 'Group sequential',
      help: "Three equal looks, O'Brien–Fleming spending, and a non-binding futility stop at z = 0.",
      options: { looks: [0.333333, 0.666667, 1], futility: [0, 0] },
    },
  ],

  check(plan, design) {
    const violations = [...checkStaged(plan, design, true)];
    if (violations.length > 0) return violations;
    return [
      ...checkFutility(plan, design, () => allComersBoundaries(plan, design)),
      ...checkRules(plan, design, POWERS, []),
    ];
  },

  warnings: stagedWarnings,
  looks: PLANNED_LOOKS,
  selects: false,
  futility: (design) => (binds(design) ? 'binding' : design.futility && 'optional'),
  guarantee: allComersGuarantee,
  prepare: (plan, design) => new AllComers(plan, design),
  describe: describeAllComers,
  outline: outlineAllComers,
  boundaries: allComersBoundaries,
  asObserved: (_, design) => design,
  tuning,
};
