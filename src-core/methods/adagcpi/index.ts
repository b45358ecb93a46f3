import { MONITORED_LOOKS } from '../../design/looks.ts';
import type { Method, OptionsOf } from '../../design/method.ts';
import { monitoredGuarantee } from '../../design/monitored/error-control.ts';
import { checkMonitored, MONITORED_OPTIONS } from '../../design/monitored/options.ts';
import { monitoredWarnings } from '../../design/monitored/warnings.ts';
import { choiceOption, flagOption } from '../../design/option-builders.ts';
import { populationsOf } from '../../setting/populations.ts';
import type { AdagcpiDesign } from './design.ts';
import { outlineAdagcpi } from './outline.ts';
import { Adagcpi } from './procedure.ts';
import { describeAdagcpi } from './protocol.ts';
import { tuning } from './tuning.ts';
import { tightBudget } from './warnings.ts';

export const adagcpi: Method<AdagcpiDesign> = {
  label: 'AdaGCPI',
  help: 'Proves an average benefit in the subgroups left after dropping the futile ones. Few patients, but a subgroup without benefit can ride along.',
  options: {
    removal: choiceOption(
      { label: 'Removal', help: 'When a subgroup is dropped.', rare: true },
      {
        guarded: {
          label: 'Subgroup and population, guarded',
          help: 'When the pooled effect falls short, also drops the worst subgroup if its own data agree. Keeps power under a tight bound.',
        },
        population: {
          label: 'Subgroup and population',
          help: 'As published: drops the worst subgroup whenever the pooled effect falls short. The quickest, but it can lose a good one.',
        },
        subgroup: { label: 'Subgroup only', help: 'Drops a subgroup on its own evidence alone.' },
      },
      'guarded',
    ),
    multiplicity: choiceOption(
      { label: 'Multiplicity', help: 'How α is shared between the populations that could be tested.' },
      {
        subsets: {
          label: 'All subsets',
          help: 'A share for every possible population, so that control can be proved.',
        },
        populations: {
          label: "The study's populations",
          help: 'Only they can be claimed, and each has an equal share: proved too, and cheaper where they are few.',
        },
        bonferroni: {
          label: 'α / K',
          help: 'The published heuristic. With a tight bound and many subgroups it exceeds α.',
        },
        none: { label: 'None', help: 'All of α for each population: the familywise error is not controlled.' },
      },
      'subsets',
    ),
    budgetRemoval: flagOption({
      label: 'Drop when patients run short',
      help: 'Drops the worst subgroup when the patients left are unlikely to prove the present population.',
    }),
    ...MONITORED_OPTIONS,
  } satisfies OptionsOf<AdagcpiDesign>,
  presets: [
    {
      label: 'AdaGCPI',
      help: 'Tight bounds on the observed variance, with a share of α for every population.',
      options: {},
    },
    {
      label: 'AdaGCPI for few patients',
      help: 'Also drops the worst subgroup when the patients left are unlikely to prove the present population.',
      options: { budgetRemoval: true },
    },
    {
      label: 'AdaGCPI as published',
      help: 'Curth et al. (2023): both removal rules, the iterated-logarithm bound and α / K.',
      options: { bound: 'lil', multiplicity: 'bonferroni', removal: 'population' },
    },
  ],
  check: checkMonitored,
  warnings: (plan, design) => [...monitoredWarnings(plan, design), ...tightBudget(plan, design)],
  looks: MONITORED_LOOKS,
  selects: true,
  futility: ({ futilityLevel, budgetRemoval }) => (futilityLevel > 0 || budgetRemoval ? 'optional' : null),
  guarantee: (plan, design) =>
    monitoredGuarantee(
      plan,
      design,
      design.multiplicity === 'populations' ? populationsOf(plan).map(({ set }) => set) : 'any',
    ),
  prepare: (plan, design) => new Adagcpi(plan, design),
  describe: describeAdagcpi,
  outline: outlineAdagcpi,
  tuning,
};
