import { PLANNED_LOOKS } from '../../design/looks.ts';
import type { Method, OptionsOf } from '../../design/method.ts';
import { choiceOption } from '../../design/option-builders.ts';
import { againstOrder } from '../../design/order.ts';
import { futilityOption } from '../../design/staged/futility-option.ts';
import { spendingOptions, zValues } from '../../design/staged/options.ts';
import { enrichingWarnings } from '../../design/staged/warnings.ts';
import { flag, object } from '../../model/fields.ts';
import type { Option } from '../../model/option.ts';
import { bestFirst } from '../../setting/populations.ts';
import { boundariesOfGsds, isBinding } from './boundaries.ts';
import { checkGsds } from './check.ts';
import type { GsdsDesign } from './design.ts';
import { gsdsGuarantee } from './error-control.ts';
import { outlineGsds } from './outline.ts';
import { describeGsds } from './protocol.ts';
import { Gsds } from './replay.ts';
import { tuning } from './tuning.ts';

const MOST_LOOKS = 5;

const computed: Option['applies'] = (_, { boundaries }) => boundaries === null;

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
          help: "Keeps all from the most promising to the last one that passes: in the study's order, or else as listed.",
        },
      },
      'each',
    ),
    variance: choiceOption(
      {
        label: 'Variance',
        help: 'What the z statistics divide by.',
        rare: true,
        applies: ({ endpoint }) => endpoint.type === 'binary' || endpoint.type === 'normal',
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
    futility: {
      ...futilityOption(MOST_LOOKS, "Its value at the first look is the threshold for each subgroup's z."),
      control: { kind: 'futility', empty: 'spends 1 − α linearly', zOnly: true },
      fallback: () => undefined,
      rare: true,
      applies: computed,
    },
    bindingFutility: {
      label: 'Binding futility',
      help: 'If not, α holds even if a stop is overruled and everyone goes on. The efficacy boundaries are then higher.',
      control: { kind: 'flag', absent: true },
      rare: true,
      schema: flag(),
      fallback: () => undefined,
      applies: computed,
    },
  } satisfies OptionsOf<GsdsDesign>,
  presets: [
    { label: 'GSDS', help: 'Magnusson and Turnbull (2013): two equal stages and linear spending.', options: {} },
  ],

  check: checkGsds,

  *warnings(plan, design, circumstances) {
    yield* enrichingWarnings(plan, design);
    // A study that states its order is warned of it already.
    if (design.selection === 'ordered' && !plan.ordered)
      yield* againstOrder(['selection'], plan, bestFirst(plan), circumstances);
  },

  looks: PLANNED_LOOKS,
  selects: true,
  futility: (design) => (isBinding(design) ? 'binding' : 'optional'),
  guarantee: gsdsGuarantee,
  prepare: (plan, design) => new Gsds(plan, design),
  describe: describeGsds,
  outline: outlineGsds,
  boundaries: boundariesOfGsds,
  tuning,
};
