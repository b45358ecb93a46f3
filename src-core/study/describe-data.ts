import { ENDPOINTS } from '../endpoints/index.ts';
import { conductOf, everyConduct } from '../model/conduct.ts';
import { formatNumber, inWords, monthsInWords } from '../text/format.ts';
import type { Conduct, Study } from './types.ts';

function accrualWording({ accrualPerMonth: accrual }: Conduct): string {
  if (accrual === null) return 'Calendar time is not modelled: every open subgroup always has a patient ready.';
  const rates =
    typeof accrual === 'number'
      ? `${formatNumber(accrual)} a month`
      : inWords(
          accrual.map(({ fromMonth, rate }) => `${formatNumber(rate)} a month from month ${formatNumber(fromMonth)}`),
        );
  return (
    `Patients come to screening at even intervals, ${rates}, the first after one such interval. Those of a subgroup that is ` +
    'not recruiting are turned away, so each patient enrolled takes 1 / (prevalence of the open subgroups) screened. ' +
    'If a patient enters just as an outcome arrives, the patient comes first.'
  );
}

const ON_DEMAND =
  'AdaGGI asks for one subgroup at a time, and at most one block of each can be kept waiting. With s screened so far, the next ' +
  'patient of subgroup j is found at f(j) = max(f(j), s − block size / prevalence) + 1 / prevalence, and enters at s = max(s + 1, f(j)).';

function outcomeTiming(study: Study, { delayMonths, dropout, followUpMonths }: Conduct): (string | false)[] {
  const [delay, lost] = [monthsInWords(delayMonths), `${formatNumber(100 * dropout)}%`];
  if (study.endpoint.type === 'survival') {
    return [
      `Follow-up ends at most ${monthsInWords(followUpMonths)} after the last patient enters. At a look, patients without an event are censored.`,
      delayMonths > 0 && `A look sees the data as they stood ${delay} before.`,
      dropout > 0 &&
        `Loss to follow-up is exponential and independent of the event, with a chance of ${lost} within 12 months.`,
    ];
  }
  return [
    delayMonths > 0
      ? `An outcome arrives ${delay} after enrolment. Patients still waiting when the trial ends count as enrolled, and are not analysed.`
      : 'An outcome is known at once.',
    dropout > 0 &&
      `Each outcome is missing with a chance of ${lost}, whatever its value. Such patients count as enrolled and are not replaced.`,
  ];
}

/** How the simulated data arise, a paragraph each. */
export function describeDataGeneration(study: Study): string[] {
  const conduct = conductOf(study);
  return [
    ENDPOINTS[study.endpoint.type].wording(study),
    `Within each subgroup, arms follow a fixed pattern in the ratio ${conduct.allocation.join(':')}, treated to control. As patients are exchangeable, this stands for randomisation in blocks.`,
    accrualWording(conduct),
    conduct.accrualPerMonth !== null && study.designs.some(({ method }) => method === 'adaggi') && ON_DEMAND,
    outcomeTiming(study, conduct).filter(Boolean).join(' '),
    study.scenarios.some(({ control, sd, conduct }) => control ?? sd ?? conduct) &&
      'Where a scenario has its own control values, SDs or conduct, they change the data only: the designs keep their planning values.',
    "A patient's outcome depends only on the seed, the scenario, the replicate, the subgroup and the patient's place in it. All designs therefore meet the same patients, and the scenarios share their random numbers.",
  ].filter((paragraph) => paragraph !== false);
}

/** What the simulation takes for granted, given this study's options. */
export function studyAssumptions(study: Study): string[] {
  const conducts = everyConduct(study);
  const { type } = study.endpoint;
  return [
    'The subgroups are prespecified and do not overlap. Each patient is classified without error, and the prevalences are known.',
    'Effects and control values are constant over the trial. There is one endpoint, and safety plays no part in any decision.',
    'Every decision rule, futility included, is followed at once and exactly.',
    type === 'normal' && 'Outcomes are normal, with the same SD in both arms.',
    type === 'survival' &&
      'Hazards are proportional. The estimate is the log-rank score over its variance, which is biased for large effects and few events.',
    type !== 'survival' &&
      conducts.every(({ delayMonths }) => delayMonths === 0) &&
      'Outcomes are known at once. With a real delay, designs that stop early save fewer patients than shown.',
    conducts.every(({ accrualPerMonth }) => accrualPerMonth === null)
      ? 'Accrual is not modelled, so the time that enrichment to a small subgroup costs does not show.'
      : 'Accrual follows its planned rates exactly, so the spread of the duration is understated.',
    conducts.every(({ dropout }) => dropout === 0)
      ? 'No patient drops out.'
      : 'Dropout is the same in both arms, and unrelated to the outcome.',
    'The figures hold for the scenarios simulated, within their Monte Carlo error. Simulation alone does not show that the type I error is controlled elsewhere.',
  ].filter((assumption) => assumption !== false);
}
