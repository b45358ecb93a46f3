import type { Design, Scenario, Study } from '../../../src-core/index.ts';

// What the R parts were written for. Any other key or choice, such as one that is added later, is named in the program.

/** Anything; one of these choices; or an object, or a list of objects, with these keys. */
type Known = true | string[] | { [key: string]: Known };

const all = (keys: string): Record<string, Known> => Object.fromEntries(keys.split(' ').map((key) => [key, true]));

const ROLES = ['main', 'early'];
const SPENDING = ['obrien-fleming', 'pocock', 'linear', 'hwang-shih-decani', 'none'];

const CONDUCT = {
  ...all('delayMonths dropout treatedDropout followUpMonths allocation'),
  accrualPerMonth: all('fromMonth rate'),
  arrivals: ['even', 'random'],
  membership: ['scheduled', 'random'],
};

const STUDY = {
  // The designs and scenarios are held against their own lists. The rest of this line bears on no trial.
  ...all('designs scenarios format name description replicates seed pilot goal'),
  ...all('alpha beta minEffect'),
  endpoint: {
    ...all('name sd shape categories utilities'),
    type: ['binary', 'normal', 'survival', 'ordinal'],
    better: ['higher', 'lower'],
    effectScale: ['difference', 'odds-ratio', 'risk-ratio'],
  },
  earlyEndpoint: { ...all('name control minEffect tau delayMonths'), type: ['survival', 'binary'] },
  subgroups: all('name prevalence control shares sd'),
  populations: all('name subgroups'),
  ordered: ['best-first', 'best-last'],
  conduct: CONDUCT,
};

const SCENARIO = {
  ...all('name rationale target effects control shares sd treatedSd prevalence assay effectDelayMonths cured'),
  ...all('earlyEffects earlyControl tau'),
  hazardPeriods: all('fromMonth control effects'),
  conduct: CONDUCT,
};

const FIXED = {
  ...all('name method maxPatients maxEvents followUpMonths'),
  logRank: ['plain', 'corrected'],
  timing: {
    ...all('patients events outcomes in month minFollowUpMonths minGapMonths'),
    endpoint: ROLES,
    whichever: ['latest', 'earliest'],
  },
};
const SEQUENTIAL = { ...FIXED, ...all('looks gamma futilityOnly alphaSpent'), spending: SPENDING };
const futility = all('betaSpending gamma looks conditionalPower assuming effect');
const rules = {
  ...all('population looks patients events power step'),
  action: ['close', 'stop', 'withhold', 'reassess'],
  endpoint: ROLES,
  when: {
    ...all('of without shortOf reaches assuming earlyWeight fullPrior'),
    statistic: 'z effect conditionalPower predictiveProbability posterior posteriorAlone posteriorAny'.split(' '),
    endpoint: ROLES,
  },
};

const DESIGNS: Record<string, Known> = {
  fixed: FIXED,
  'group-sequential': { ...SEQUENTIAL, futility, rules, bindingFutility: true },
  gsds: {
    ...{ ...SEQUENTIAL, futility, bindingFutility: true, boundaries: all('futility efficacy') },
    selection: ['each', 'ordered'],
    variance: ['assumed', 'estimated'],
  },
  combination: {
    ...{ ...SEQUENTIAL, futility, rules, ...all('populations epsilon threshold plannedPatients') },
    intersection: ['simes', 'bonferroni'],
    selection: ['best', 'epsilon', 'threshold', 'rules'],
  },
  guided: { ...SEQUENTIAL, rules, ...all('fullPrior keepAbove futilityLogOdds focus plannedPatients') },
  graphical: {
    ...{ ...SEQUENTIAL, futility, rules, ...all('graph weights transitions stopOnFullClaim') },
    test: ['bonferroni', 'parametric'],
    hypotheses: { ...all('population looks gamma'), endpoint: ROLES, spending: SPENDING },
    enrolment: all('population patients month'),
  },
};

function strangers(value: unknown, known: Known | undefined, path: string): string[] {
  if (known === true || value === undefined || value === null) return [];
  if (!known) return [path];
  if (Array.isArray(value)) return value.flatMap((item, at) => strangers(item, known, `${path}[${at}]`));
  if (typeof value === 'string') return Array.isArray(known) && known.includes(value) ? [] : [`${path} = "${value}"`];
  if (typeof value !== 'object') return [];
  return Object.entries(value).flatMap(([key, item]) => {
    const own = Array.isArray(known) || !Object.hasOwn(known, key) ? undefined : known[key];
    return strangers(item, own, path ? `${path}.${key}` : key);
  });
}

export const hasProgram = ({ method }: Design): boolean => Object.hasOwn(DESIGNS, method);

export const unknownInDesign = (study: Study, design: Design): string[] => [
  ...strangers(study, STUDY, ''),
  ...strangers(design, DESIGNS[design.method], 'design'),
];

export const unknownInScenario = (scenario: Scenario): string[] => strangers(scenario, SCENARIO, '');

/** Those of `measures_of` in simulation.R. */
export const MEASURES_IN_R = (
  'success familywiseError patients selectedSubgroups goodSubgroupsMissed claimedWithoutBenefit treatedWithoutBenefit ' +
  'durationMonths patientsScreened patientsPending events trueClaim reach exactClaim rideAlong mainClaim earlyClaim ' +
  'claimDespiteHarm'
).split(' ');
