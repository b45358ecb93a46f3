// A user's program, written against release 1.1.0. It must compile and run on every later one: never edit it.
import * as enrich from '../../../src-core/index.ts';

type Figure = number | null;

/** Every type that the release exported. */
export type Types = [
  [enrich.Choice, enrich.Control, enrich.Option<number>, enrich.Setting, enrich.Checked, enrich.RunOptions],
  [enrich.Tally, enrich.Task, enrich.MeasureKind, enrich.Study, enrich.StudyFrame, enrich.Better, enrich.Endpoint],
  [enrich.Subgroup, enrich.Scenario, enrich.AccrualPiece, enrich.Conduct, enrich.BoundName, enrich.SpendingName],
  [enrich.AdaggiDesign, enrich.AdagcpiDesign, enrich.FixedDesign, enrich.GsdsDesign, enrich.GroupSequentialDesign],
  [enrich.CombinationDesign, enrich.Design, enrich.DesignBase, enrich.DesignOf<'guided'>, enrich.MethodName],
  [enrich.ZBoundaries, enrich.PilotArm, enrich.PilotRecord, enrich.PilotCut, enrich.PilotJoin, enrich.Problem],
  [enrich.ErrorControl, enrich.BoundaryTable, enrich.ProtocolSection, enrich.ProtocolTable, enrich.NamedGraph],
  [enrich.DesignDescription, enrich.Estimate, enrich.MeasureName, enrich.SubgroupMeasureName, enrich.StopReason],
  [enrich.ExampleKind, enrich.Milestone, enrich.CellResult, enrich.ScenarioResult, enrich.RunResult, enrich.TrialRow],
  [enrich.ReplayTrack, enrich.PopulationTrack, enrich.ReplayStep, enrich.Replay, enrich.Simulate, enrich.Engines],
  [enrich.SizingRequest, enrich.SizingPoint, enrich.Sizing, enrich.WorstCaseRequest, enrich.WorstCase],
  [enrich.FutilityRule, enrich.LookTiming, enrich.LookBoundary, enrich.LookSummary, enrich.LookTable],
  [enrich.Goal, enrich.Requirement, enrich.Check, enrich.Standing, enrich.Verdict, enrich.NamedPopulation],
  [enrich.Order, enrich.HazardPeriod, enrich.Effort, enrich.OptimumRequest, enrich.Proposal, enrich.Confirmed],
  [enrich.Stretch, enrich.Optimum, enrich.OptimumProgress],
];

const staged = { maxPatients: 200, maxEvents: null, looks: [0.5, 1], spending: 'pocock' as const, gamma: -4 };
const timing: (enrich.LookTiming | null)[] = [{ patients: 110 }, null];
const futility: enrich.FutilityRule = { effect: 0 };
const conduct: enrich.Conduct = {
  accrualPerMonth: 20,
  delayMonths: 1,
  dropout: 0,
  followUpMonths: 12,
  allocation: [2, 1],
};
const scenario: enrich.Scenario = { name: 'A only', effects: [0.3, 0], target: ['A'] };
const goal: enrich.Goal = { minimise: 'patients', require: [{ scenario: 'A only', measure: 'reach', atLeast: 0.5 }] };

/** Written out, so that a key that a later release requires is noticed. */
const designs: enrich.Design[] = [
  { name: 'fixed', method: 'fixed', maxPatients: 200, maxEvents: null },
  { ...staged, timing, name: 'group-sequential', method: 'group-sequential', futility: [0], bindingFutility: false },
  {
    ...staged,
    futility,
    name: 'graphical',
    method: 'graphical',
    test: 'bonferroni',
    stopOnFullClaim: false,
    graph: 'holm',
    weights: null,
    transitions: null,
  },
  {
    ...staged,
    name: 'combination',
    method: 'combination',
    populations: null,
    intersection: 'simes',
    selection: 'best',
    epsilon: 0.1,
    threshold: null,
  },
  { ...staged, name: 'gsds', method: 'gsds', selection: 'each', variance: 'assumed', boundaries: null },
  {
    name: 'guided',
    method: 'guided',
    maxPatients: 200,
    looks: [0.25, 0.5, 0.75, 1],
    spending: 'linear',
    gamma: -4,
    maxEvents: null,
    fullPrior: 0.5,
    keepAbove: 0.4,
    futilityLogOdds: [-3.5, 0],
    focus: 1.5,
  },
  {
    name: 'adaggi',
    method: 'adaggi',
    maxPatients: 200,
    sampling: 'lcb',
    multiplicity: 'holm',
    bound: 'adaptive',
    futilityLevel: 0.02,
    initialPairs: 5,
    lookEvery: null,
    lookEveryEvents: 5,
  },
  {
    name: 'adagcpi',
    method: 'adagcpi',
    maxPatients: 200,
    removal: 'guarded',
    multiplicity: 'subsets',
    budgetRemoval: false,
    bound: 'adaptive',
    futilityLevel: 0.02,
    initialPairs: 5,
    lookEvery: null,
    lookEveryEvents: 5,
  },
];

const written: enrich.Study = {
  ...{
    format: 1,
    name: 'A study',
    description: '',
    alpha: 0.025,
    beta: 0.1,
    minEffect: 0.2,
    replicates: 20,
    seed: '1',
  },
  endpoint: { type: 'binary', better: 'higher' },
  subgroups: ['A', 'B'].map((name) => ({ name, prevalence: 0.5, control: 0.3 })),
  populations: [{ name: 'A', subgroups: ['A'] }],
  ...{ scenarios: [scenario], designs, conduct, goal },
};

/** Read into plain types, so that one that a later release widens is noticed. */
export function optionsOf(design: enrich.Design): unknown[] {
  const patients: number = design.maxPatients;
  if (design.method === 'combination') return [design.populations satisfies string[][] | null];
  if (design.method === 'gsds') return [design.boundaries satisfies { futility: Figure[]; efficacy: Figure[] } | null];
  if (design.method === 'group-sequential')
    return [design.looks satisfies number[], design.bindingFutility satisfies boolean];
  if (design.method === 'graphical')
    return [design.weights satisfies number[] | null, design.transitions satisfies number[][] | null];
  if (design.method === 'guided') return [design.fullPrior satisfies number, design.maxEvents satisfies Figure];
  return [patients];
}

/** The searches take too long to run here. */
export async function plan(study: enrich.Study): Promise<[Figure, boolean, string, number]> {
  const simulate: enrich.Simulate = (one, options) => enrich.simulateStudy(one, options);
  const sizing = await enrich.sizeDesign(study, { design: 'fixed', scenarios: ['A only'], power: 0.8 }, simulate);
  const worst = await enrich.searchWorstCase(study, { design: 'fixed', replicates: 100 }, simulate);
  const optimum = await enrich.optimise(study, { effort: 'quick' }, { simulate });
  return [sizing.maxPatients, worst.exceedsAlpha, optimum.summary, optimum.designs[0]!.design.maxPatients];
}

export async function main() {
  const study = enrich.parseStudy(written);
  const options: enrich.RunOptions = { execute: async (task) => enrich.runTask(task), concurrency: 1, finished: [] };
  const result = await enrich.simulateStudy(study, options);
  const cells = enrich.cellsOf(result);
  const [cell] = cells as [enrich.CellResult];
  const success: { value: Figure; se: Figure; interval?: [number, number] } = cell.measures.success!;
  const description = enrich.describeDesign(study, 1);
  const figures: Figure[] = [
    cell.subgroups[0]!.claimed.value,
    cell.populations![0]!.claimed.value,
    cell.stopReasons.futility.value,
    enrich.pairedDifference(result.scenarios[0]!, 'patients', 1, 0)!.value,
    enrich.designBoundaries(study, 1).efficacy[0]!,
    description.boundaries.series[0]!.z[0]!,
    enrich.trialRows(study, 0, 0, 0, 1)[0]!.patientsBySubgroup[0]!,
    enrich.replayTrial(study, 1, 0, 0).steps[0]!.patients,
    enrich.benefit(study.endpoint, 0.1),
    enrich.LIMITS.replicates,
    enrich.DEFAULT_CONDUCT.dropout,
    enrich.newDesign(enrich.blankStudy(), 'guided', { name: 'New', maxPatients: 100 }).maxPatients,
  ];
  const words: string[] = [
    ...[enrich.ENGINE_VERSION, enrich.GENERATOR, description.errorControl.status, description.protocol[0]!.heading],
    ...[enrich.METHODS.gsds.label, enrich.ENDPOINTS.binary.label, enrich.FIELDS.alpha.label],
    ...[enrich.MEASURES.reach.label, enrich.SUBGROUP_MEASURES.bias.label, enrich.SCENARIO_GENERATORS.globalNull.label],
    ...[enrich.formatEstimate('rate', success), enrich.formatValue('rate', 0.5), enrich.formatSe('rate', 0.01)],
    ...[enrich.formatNumber(0.5, 2), new enrich.InputError('Wrong').message, new enrich.Cancelled().name],
    ...[...enrich.describeDataGeneration(study), ...enrich.studyAssumptions(study), ...enrich.measuresOf(study)],
    ...[
      ...enrich.goalSentences(goal, study),
      ...Object.keys(enrich.STOP_REASONS),
      ...Object.keys(enrich.studyJsonSchema()),
    ],
    ...[...enrich.checkStudy({}).problems, ...enrich.studyWarnings(study)].map(({ message }) => message),
  ];
  const truths: boolean[] = [
    enrich.canErr(study, scenario),
    !enrich.isNullScenario(study, scenario),
    enrich.exceedsAlpha(success, 0.025),
    enrich.lookTable(study, 1, 0) !== null,
    enrich.suggestGoal(study) !== null,
    enrich.judgeRun(goal, study, result).length === designs.length,
  ];
  return { patients: cells.map(({ measures }) => measures.patients!.value), figures, words, truths };
}
