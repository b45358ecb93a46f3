import { kindOf } from '../endpoints/index.ts';
import { hasPlannedLooks, methodOf } from '../methods/index.ts';
import { accrualEnds, conductOf, dropoutByArm, everyConduct, losesPatients } from '../model/conduct.ts';
import { departuresOf } from '../setting/departures.ts';
import { endpointName } from '../setting/early.ts';
import { allEqual } from '../setting/plan.ts';
import { ratioChanges } from '../setting/truth.ts';
import { formatNumber, formatPercent, inWords, monthsInWords } from '../text/format.ts';
import type { Conduct, Scenario, Study } from './types.ts';

const DRAWN_MEMBERSHIP =
  "Each patient's subgroup is drawn by prevalence, independently of all others, so the subgroups' sizes vary.";
const ACCRUAL_ENDS =
  'Enrolment ends with the first patient who would come after the end of accrual, even short of the maximum sample size; those enrolled are followed up as usual.';

const accrualRates = (accrual: NonNullable<Conduct['accrualPerMonth']>): string =>
  typeof accrual === 'number'
    ? `${formatNumber(accrual)} a month`
    : inWords(
        accrual.map(({ fromMonth, rate }) => `${formatNumber(rate)} a month from month ${formatNumber(fromMonth)}`),
      );

function lossInWords(conduct: Conduct): string {
  const [control, treated] = dropoutByArm(conduct).map(formatPercent);
  return control === treated ? control! : `${control} under control and ${treated} under treatment`;
}

/** The planned allocation, accrual, follow-up and dropout, for a summary. */
export function conductInBrief(study: Study): string {
  const conduct = conductOf(study);
  const { allocation, accrualPerMonth, followUpMonths, delayMonths } = conduct;
  const survival = study.endpoint.type === 'survival';
  return [
    `Allocation is ${allocation.join(':')}, treated to control.`,
    accrualPerMonth === null
      ? 'Accrual is not modelled.'
      : `Eligible patients come at ${accrualRates(accrualPerMonth)}.`,
    survival && `Follow-up ends at most ${monthsInWords(followUpMonths)} after the last enters.`,
    delayMonths > 0 && `Data come ${monthsInWords(delayMonths)} late.`,
    losesPatients(conduct) ? `Dropout is ${lossInWords(conduct)}${survival ? ' a year' : ''}.` : 'Nobody drops out.',
  ]
    .filter(Boolean)
    .join(' ');
}

function accrualWording({ accrualPerMonth: accrual, arrivals, membership }: Conduct): string {
  if (accrual === null) return 'Calendar time is not modelled: every open subgroup always has a patient ready.';
  const rates = accrualRates(accrual);
  const timing =
    arrivals === 'random'
      ? `as a Poisson process, ${rates}`
      : `at even intervals, ${rates}, the first after one such interval`;
  return (
    `Patients come to screening ${timing}. Those of a subgroup that is not recruiting are turned away, so each patient ` +
    `enrolled takes 1 / (prevalence of the open subgroups) screened${membership === 'random' ? ' on average' : ''}. ` +
    'If a patient enters just as an outcome arrives, the patient comes first.'
  );
}

function outcomeTiming(study: Study, conduct: Conduct): (string | false)[] {
  const { delayMonths, followUpMonths } = conduct;
  const lost = lossInWords(conduct);
  const delay = monthsInWords(delayMonths);
  if (study.endpoint.type === 'survival') {
    const own = study.designs.some((design) => hasPlannedLooks(design) && typeof design.followUpMonths === 'number');
    return [
      `Follow-up ends at most ${monthsInWords(followUpMonths)} after the last patient enters${own ? ', unless a design has its own' : ''}. At a look, patients without an event are censored.`,
      delayMonths > 0 && `A look sees the data as they stood ${delay} before.`,
      losesPatients(conduct) &&
        `Loss to follow-up is exponential and independent of the event, with a chance of ${lost} within 12 months.`,
    ];
  }
  return [
    delayMonths > 0
      ? `An outcome arrives ${delay} after enrolment. Patients still waiting when the trial ends count as enrolled, and are not analysed.`
      : 'An outcome is known at once.',
    losesPatients(conduct) &&
      `Each outcome is missing with a chance of ${lost}, whatever its value. Such patients count as enrolled and are not replaced.`,
  ];
}

const uses = (study: Study, key: keyof Scenario): boolean => study.scenarios.some((scenario) => scenario[key]);

const EXCEPTIONS = ['effectDelayMonths', 'hazardPeriods', 'cured', 'treatedSd'] as const;

/** A paragraph on each way in which the study's scenarios leave the plain model. */
function truthWording(study: Study): (string | false)[] {
  const hazards = [
    uses(study, 'effectDelayMonths') &&
      "Where a scenario delays the effect, the hazard ratio is 1 for that long after each patient's entry.",
    uses(study, 'hazardPeriods') &&
      "Where it has later periods, each holds from its month after the patient's entry, with its own hazard ratio, or the control hazard that goes with its median.",
    uses(study, 'cured') &&
      'Where it has a cured fraction π, control survival is π + (1 − π) S(t), and the median is that of S. The hazard ratio applies to the whole arm, so a constant one cures π to its power.',
    study.scenarios.some(ratioChanges) &&
      "Where the hazard ratio changes, a subgroup's true effect is its log hazard ratio averaged over the periods, each weighted by the share of the control arm's events that would fall in it with unlimited follow-up. The subgroup benefits if that mean is below 0, whether or not the hazards cross. Errors, the default target, bias and coverage all refer to it.",
  ].filter(Boolean);
  return [
    hazards.length > 0 && hazards.join(' '),
    uses(study, 'treatedSd') && 'Where a scenario has an SD under treatment, the other SD is that of the control arm.',
    uses(study, 'prevalence') &&
      "Where a scenario has its own prevalences, patients come by them, and they weight a population's true effect.",
    uses(study, 'assay') &&
      "Where a scenario has an assay, its values are those of the true subgroups, and each patient is classified independently, with the chances of the true subgroup. The trial sees only the results. A subgroup or population in a claim or a figure is then the patients with those results, and its true effect is the mean of their true subgroups' effects (for hazard ratios, of the logarithms)" +
        (kindOf(study.endpoint).contrast ? '. An odds ratio or a risk ratio is that of the mixed arms.' : '.'),
  ];
}

function earlyWording(study: Study): string | false {
  const early = study.earlyEndpoint;
  if (!early) return false;
  const name = `“${endpointName(study, 'early')}”`;
  const copula =
    'Each patient has two standard exponential variables, x and y, joined by Gumbel’s copula: P(X > x, Y > y) = exp(−(xᶿ + yᶿ)^(1/θ)), with θ = 1 / (1 − τ). ' +
    `Kendall’s τ is ${formatNumber(early.tau)}${study.scenarios.some(({ tau }) => tau !== undefined) ? ', unless a scenario has its own' : ''}. ` +
    'The main event comes when its cumulative hazard M reaches x.';
  return early.type === 'survival'
    ? `The early endpoint, ${name}, is the time to the first of progression and the main event. ${copula} Progression comes when Hᶿ − Mᶿ reaches yᶿ, ` +
        'where H is the cumulative hazard that the early endpoint’s control median and hazard ratio give, with the shape and any delay of the effect that the main one has. ' +
        'The earlier of the two events then has exactly H. Both endpoints are censored at the same time.'
    : `The early endpoint, ${name}, is a response, known ${early.delayMonths ? `${monthsInWords(early.delayMonths)} after` : 'at'} entry. ${copula} ` +
        'A patient responds if y is above −ln p, where p is the response rate of the arm and subgroup, so with τ above 0 responders have the main event later.' +
        (early.delayMonths && everyConduct(study).some(losesPatients)
          ? ' A response is missing if the patient is lost before it is known.'
          : '');
}

/** How the simulated data arise, a paragraph each. */
export function describeDataGeneration(study: Study): string[] {
  const conduct = conductOf(study);
  const conducts = everyConduct(study);
  const drawn = conduct.membership === 'random';
  return [
    `${kindOf(study.endpoint).wording(study)}${EXCEPTIONS.some((key) => uses(study, key)) ? ' Some scenarios differ, as follows.' : ''}`,
    ...truthWording(study),
    earlyWording(study),
    `Within each subgroup, arms follow a fixed pattern in the ratio ${conduct.allocation.join(':')}, treated to control. As patients are exchangeable, this stands for randomisation in blocks.`,
    [accrualWording(conduct), drawn && DRAWN_MEMBERSHIP, conducts.some(accrualEnds) && ACCRUAL_ENDS]
      .filter(Boolean)
      .join(' '),
    ...new Set(
      study.designs.map(
        (design) => conduct.accrualPerMonth !== null && (methodOf(design).screening?.(conduct) ?? false),
      ),
    ),
    outcomeTiming(study, conduct).filter(Boolean).join(' '),
    study.scenarios.some((scenario) => Object.keys(departuresOf(scenario)).length > 0) &&
      'Where a scenario departs from the plan, that changes the data only: the designs keep their planning values.',
    "A patient's outcome depends only on the seed, the scenario, the replicate, the subgroup and the patient's place in it. All designs therefore meet the same patients, and the scenarios share their random numbers.",
  ].filter((paragraph) => paragraph !== false);
}

/** What the simulation takes for granted, given this study's options. */
export function studyAssumptions(study: Study): string[] {
  const conducts = everyConduct(study);
  const { type } = study.endpoint;
  return [
    [
      'The subgroups are prespecified and do not overlap.',
      uses(study, 'assay')
        ? "An assay's errors depend on the true subgroup alone,"
        : 'Each patient is classified without error,',
      uses(study, 'prevalence') ? 'and the prevalences do not drift.' : 'and the prevalences are known.',
    ].join(' '),
    study.subgroups.length > 1 &&
      conducts.every(({ membership }) => membership !== 'random') &&
      'The subgroups take turns by a fixed schedule, so their sizes do not vary by chance.',
    `Effects and control values do not depend on when a patient enters. ${study.earlyEndpoint ? 'Safety' : 'There is one endpoint, and safety'} plays no part in any decision.`,
    study.earlyEndpoint !== undefined &&
      `The two endpoints go together by one copula, with the same τ in both arms and all subgroups.${study.earlyEndpoint.type === 'survival' ? ' Progression is seen when it happens, and not at visits.' : ''}`,
    'Every decision rule, futility included, is followed at once and exactly.',
    type === 'normal' && `Outcomes are normal${uses(study, 'treatedSd') ? '' : ', with the same SD in both arms'}.`,
    type === 'ordinal' &&
      'Odds are proportional. The test does not count on that, but its power and an odds ratio that is estimated do.',
    type === 'survival' &&
      `${study.scenarios.some(ratioChanges) || uses(study, 'assay') ? 'Hazards are not proportional in every scenario, and the estimate then depends on the follow-up.' : 'Hazards are proportional.'} The estimate is the log-rank score over its variance, which is biased for large effects and few events.`,
    type !== 'survival' &&
      conducts.every(({ delayMonths }) => delayMonths === 0) &&
      'Outcomes are known at once. With a real delay, designs that stop early save fewer patients than shown.',
    conducts.every(({ accrualPerMonth }) => accrualPerMonth === null)
      ? 'Accrual is not modelled, so the time that enrichment to a small subgroup costs does not show.'
      : conducts.some(({ arrivals }) => arrivals === 'random')
        ? 'Patients arrive independently, at known rates. Real rates are uncertain too, so durations vary more than shown.'
        : 'Accrual follows its planned rates exactly, so the spread of the duration is understated.',
    !conducts.some(losesPatients)
      ? 'No patient drops out.'
      : `Dropout is ${conducts.every((conduct) => allEqual(dropoutByArm(conduct))) ? 'the same in both arms, and ' : ''}unrelated to the outcome.`,
    'The figures hold for the scenarios simulated, within their Monte Carlo error. Simulation alone does not show that the type I error is controlled elsewhere.',
  ].filter((assumption) => assumption !== false);
}
