import { PLANNED_LOOKS } from '../../design/looks.ts';
import type { Method, OptionsOf } from '../../design/method.ts';
import { numberOption } from '../../design/option-builders.ts';
import { checkRules, rulesOption, type Powers } from '../../design/rules/option.ts';
import { PLANNED_PATIENTS } from '../../design/rules/reassessment-option.ts';
import { checkStaged, efficacyOf, spendingOptions } from '../../design/staged/options.ts';
import { DEFAULT_FULL_PRIOR, posteriorCandidates } from '../../design/staged/posterior.ts';
import { enrichingWarnings } from '../../design/staged/warnings.ts';
import { list, number } from '../../model/fields.ts';
import { onMainEndpoint } from '../../setting/hypothesis.ts';
import type { GuidedDesign } from './design.ts';
import { guidedGuarantee } from './error-control.ts';
import { outlineGuided } from './outline.ts';
import { describeGuided } from './protocol.ts';
import { Guided } from './replay.ts';
import { tuning } from './tuning.ts';
const MOST_LOOKS = 10;
const POWERS: Powers = { actions: ['stop', 'reassess'], early: false };
const SHARED = spendingOptions(2, MOST_LOOKS, 'linear');

export const guided: Method<GuidedDesign> = {
  label: 'Guided enrichment',
  help: 'A posterior narrows enrolment to those who seem to benefit, and stops a hopeless trial; a closed test makes the claim. Usually the fewest patients where outcomes come soon.',
  options: {
    ...SHARED,
    looks: { ...SHARED.looks, fallback: () => [0.25, 0.5, 0.75, 1] },
    spending: { ...SHARED.spending, rare: true },
    gamma: { ...SHARED.gamma, rare: true },
    fullPrior: numberOption(
      {
        label: 'Prior for all comers',
        help: 'If anybody benefits, the chance that everybody does. The other populations share the rest. It cannot affect the error control.',
      },
      { what: 'a probability', min: 0.01, max: 0.99 },
      () => DEFAULT_FULL_PRIOR,
    ),
    keepAbove: numberOption(
      {
        label: 'Keep a subgroup above',
        help: 'Its posterior chance of benefit, if anybody benefits. Higher enriches sooner, and lets fewer ride along.',
        rare: true,
      },
      { what: 'a probability', min: 0, max: 0.99 },
      () => 0.4,
    ),
    futilityLogOdds: {
      label: 'Futility line',
      help: 'The log odds that anybody benefits, at the start and at the end. The trial stops below the line between them.',
      rare: true,
      control: { kind: 'numbers', empty: 'no futility stop' },
      schema: list(
        number({ what: 'log odds', min: -50, max: 10 }),
        'log odds, at the start and at the end',
        2,
        2,
      ).nullable(),
      fallback: () => [-3.5, 0],
    },
    focus: numberOption(
      {
        label: 'Focus of the test',
        help: 'The power of the odds that weights each intersection test. With 0 the weights are equal.',
        rare: true,
      },
      { what: 'a power', min: 0, max: 5 },
      () => 1.5,
    ),
    rules: rulesOption(MOST_LOOKS, POWERS),
    plannedPatients: PLANNED_PATIENTS,
  } satisfies OptionsOf<GuidedDesign>,
  presets: [
    { label: 'Guided enrichment', help: 'Four equal looks, each of which can enrich, claim or stop.', options: {} },
  ],
  check: (plan, design) => [
    ...checkStaged(plan, design),
    ...checkRules(plan, design, POWERS, onMainEndpoint(posteriorCandidates(plan))),
  ],
  warnings: enrichingWarnings,
  looks: PLANNED_LOOKS,
  selects: true,
  futility: ({ futilityLogOdds }) => (futilityLogOdds === null ? null : 'optional'),
  guarantee: guidedGuarantee,
  prepare: (plan, design) => new Guided(plan, design),
  describe: describeGuided,
  outline: outlineGuided,
  boundaries: (plan, design) => ({ futility: [], efficacy: efficacyOf(plan, design) }),
  tuning,
};
