import { MONITORED_LOOKS } from '../../design/looks.ts';
import type { Method, OptionsOf } from '../../design/method.ts';
import { monitoredGuarantee } from '../../design/monitored/error-control.ts';
import { checkMonitored, MONITORED_OPTIONS } from '../../design/monitored/options.ts';
import { monitoredWarnings } from '../../design/monitored/warnings.ts';
import { choiceOption } from '../../design/option-builders.ts';
import type { AdaggiDesign } from './design.ts';
import { outlineAdaggi } from './outline.ts';
import { Adaggi } from './procedure.ts';
import { describeAdaggi, screeningWording } from './protocol.ts';
import { SAMPLING } from './sampling.ts';
import { tuning } from './tuning.ts';

export const adaggi: Method<AdaggiDesign> = {
  label: 'AdaGGI',
  help: 'Proves a benefit in each subgroup on its own. The claims are the most specific, and need the most patients.',
  options: {
    sampling: choiceOption({ label: 'Sampling', help: 'Which subgroup the next patients come from.' }, SAMPLING, 'lcb'),
    multiplicity: choiceOption(
      { label: 'Multiplicity', help: 'How α is shared between the subgroups.', rare: true },
      {
        holm: {
          label: 'Holm',
          help: 'Each claim passes its share of α on to the others. Never worse than Bonferroni.',
        },
        bonferroni: { label: 'Bonferroni', help: 'An equal, fixed share for each subgroup, as published.' },
        none: { label: 'None', help: 'All of α for each subgroup: the familywise error is not controlled.' },
      },
      'holm',
    ),
    ...MONITORED_OPTIONS,
  } satisfies OptionsOf<AdaggiDesign>,
  presets: [
    { label: 'AdaGGI', help: 'Tight bounds on the observed variance, with Holm’s recycling of α.', options: {} },
    {
      label: 'AdaGGI as published',
      help: 'Curth et al. (2023): LCB sampling, the iterated-logarithm bound and Bonferroni.',
      options: { bound: 'lil', multiplicity: 'bonferroni', sampling: 'lcb' },
    },
  ],
  check: checkMonitored,
  warnings: monitoredWarnings,
  looks: MONITORED_LOOKS,
  selects: true,
  futility: ({ futilityLevel }) => (futilityLevel > 0 ? 'optional' : null),
  guarantee: monitoredGuarantee,
  prepare: (plan, design) => new Adaggi(plan, design),
  describe: describeAdaggi,
  screening: screeningWording,
  outline: outlineAdaggi,
  tuning,
};
