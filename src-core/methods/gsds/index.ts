import type { Method, OptionsOf } from '../../design/method.ts';
import { choiceOption } from '../../design/option-builders.ts';
import { againstOrder } from '../../design/order.ts';
import { checkStaged, spendingOptions, zValues } from '../../design/staged/options.ts';
import { stagedWarnings } from '../../design/staged/warnings.ts';
import { object } from '../../model/fields.ts';
import { boundariesOfGsds } from './boundaries.ts';
import type { GsdsDesign } from './design.ts';
import { describeGsds } from './protocol.ts';
import { Gsds } from './rule.ts';

const MOST_LOOKS = 5;
/** The boundaries integrate over every set that can be kept. */
const MOST_SUBGROUPS = 10;

export const gsds: Method<GsdsDesign> = {
  label: 'GSDS',
  help: 'Selects subgroups at the first look, then tests them pooled. Good power for small effects; it assumes that none is harmed.',
  options: {
    ...spendingOptions(2, MOST_LOOKS, 'linear'),
    selection: choiceOption(
      { label: 'Selection', help: 'Which subgroups are kept at the first look.' },
      {
        each: { label: 'Each on its own', help: 'Keeps every subgroup whose z passes the threshold.' },
        ordered: {
          label: 'In order',
          help: 'List the most promising first: keeps all up to the last one that passes.',
        },
      },
      'each',
    ),
    variance: choiceOption(
      {
        label: 'Variance',
        help: 'What the z statistics divide by.',
        rare: true,
        applies: ({ endpoint }) => endpoint.type !== 'survival',
      },
      {
        assumed: {
          label: 'Assumed',
          help: 'The planning SD, or a rate of 50%, as published. Very cautious for rare events.',
        },
        estimated: { label: 'Estimated', help: 'From the data of each stage.' },
      },
      'assumed',
    ),
    boundaries: {
      label: 'Boundaries (z)',
      help: "Leave empty to have them computed for this study's prevalences. Boundaries from elsewhere may not control α here.",
      rare: true,
      control: { kind: 'boundaries', empty: 'computed' },
      schema: object({ futility: zValues(1, MOST_LOOKS), efficacy: zValues(2, MOST_LOOKS) }).nullable(),
      fallback: () => null,
    },
  } satisfies OptionsOf<GsdsDesign>,
  presets: [
    { label: 'GSDS', help: 'Magnusson and Turnbull (2013): two equal stages and linear spending.', options: {} },
  ],

  *check(plan, design) {
    if (plan.groups > MOST_SUBGROUPS) {
      yield {
        path: ['method'],
        allowed: `another method: GSDS has a limit of ${MOST_SUBGROUPS} subgroups, and the study has ${plan.groups}`,
      };
    }
    yield* checkStaged(plan, design);
    if (!design.boundaries) return;
    const { futility, efficacy } = design.boundaries;
    const looks = design.looks.length;
    if (efficacy.length !== looks) {
      yield { path: ['boundaries', 'efficacy'], allowed: `a list of ${looks} z values, one for each look` };
    } else if (
      futility.length < looks - 1 ||
      futility.length > looks ||
      (futility[looks - 1] ?? efficacy.at(-1)) !== efficacy.at(-1)
    ) {
      yield {
        path: ['boundaries', 'futility'],
        allowed: 'one z value for each look; the last equals the last efficacy value or is left out',
      };
    } else if (futility.some((z, look) => z > efficacy[look]!)) {
      yield { path: ['boundaries', 'futility'], allowed: 'at most the efficacy boundary at every look' };
    }
  },

  *warnings(plan, design, circumstances) {
    yield* stagedWarnings(plan, design);
    if (design.selection === 'ordered')
      yield* againstOrder(['selection'], plan, [...plan.subgroups.keys()], circumstances);
  },

  countsOnShares: () => true,
  prepare: (plan, design) => new Gsds(plan, design),
  describe: describeGsds,
  boundaries: boundariesOfGsds,
};
