import { sizeOf, type SubgroupSet } from '../numerics/sets.ts';
import { populationsOf } from '../setting/populations.ts';
import type { Study } from '../study/types.ts';
import type { Trial } from '../trial/trial.ts';
import { MEASURES, STOP_REASONS } from './measures.ts';
import type { MeasureName } from './results.ts';
import { Accuracy, Simulator } from './simulator.ts';
import { readSubgroup, SUBGROUP_MEASURES } from './subgroup-measures.ts';
import {
  BINS,
  countIn,
  EXAMPLES_KEPT,
  momentsOf,
  newMoments,
  observe,
  pairCount,
  pairIndex,
  STEPS_A_MONTH,
  type CellTally,
  type Moments,
  type Tally,
} from './tally.ts';

/** Some replicates of all designs in one scenario: the study's only one. */
export interface Task {
  study: Study;
  measures: MeasureName[];
  from: number;
  count: number;
  ignoreFutility?: boolean;
}

export class Cancelled extends Error {
  constructor() {
    super('The simulation was cancelled.');
    this.name = 'Cancelled';
  }
}

export const binWidth = (maxPatients: number): number => Math.ceil(maxPatients / BINS);

/** Counts each subgroup among `counted` when it first appears in the log. */
function observeMilestones(
  log: Trial['claims'],
  counted: SubgroupSet,
  moments: Moments,
  byBin: Float64Array,
  width: number,
): void {
  let waiting = counted;
  let reached = 0;
  for (let entry = 0; entry < log.length; entry++) {
    const patients = log.patients[entry]!;
    const added = sizeOf(log.set[entry]! & waiting);
    waiting &= ~log.set[entry]!;
    for (let one = 0; one < added; one++) observe(moments, reached++, patients);
    byBin[Math.ceil(patients / width) - 1]! += added;
  }
}

function keepExample(kept: CellTally['examples']['success'], { replicate, trial }: Simulator): void {
  if (kept.length < EXAMPLES_KEPT) kept.push({ replicate, patients: trial.cohort.total });
}

/** Simulates one design, and writes each trial's measures to `values`, measure by measure. */
function tallyCell(
  { study, measures, from, count, ignoreFutility = false }: Task,
  design: number,
  values: Float64Array,
  cancelled: () => boolean,
): CellTally {
  const simulator = new Simulator(study, design, 0);
  simulator.trial.ignoresFutility = ignoreFutility;
  const { groups, everyone } = simulator.plan;
  const { hypotheses } = simulator.procedure;
  const readers = measures.map((name) => MEASURES[name].read);
  const reasons = Object.keys(STOP_REASONS);
  const width = binWidth(study.designs[design]!.maxPatients);
  const populations = populationsOf(study).map(({ set }) => set);
  const accuracy = new Accuracy();
  const ofSubgroup = new Float64Array(Object.keys(SUBGROUP_MEASURES).length);
  const cell: CellTally = {
    measures: newMoments(measures.length),
    subgroups: newMoments(groups * ofSubgroup.length),
    discoveries: newMoments(groups),
    removals: newMoments(groups),
    discoveriesByBin: new Float64Array(BINS),
    removalsByBin: new Float64Array(BINS),
    populations: new Float64Array(populations.length),
    hypotheses: hypotheses.map(({ set, endpoint }) => ({ set, endpoint })),
    rejections: new Float64Array(hypotheses.length),
    signsOfHarm: new Float64Array(study.earlyEndpoint ? hypotheses.length : 0),
    reasons: new Float64Array(reasons.length),
    trialSizes: new Map(),
    durations: new Map(),
    claimedSets: new Map(),
    examples: { success: [], futility: [], falseClaim: [], exactClaim: [] },
  };

  for (let index = 0; index < count; index++) {
    if (index % 16 === 0 && cancelled()) throw new Cancelled();
    const trial = simulator.run(from + index);
    const { reason, claimed } = trial;
    for (let measure = 0; measure < readers.length; measure++)
      values[measure * count + index] = readers[measure]!(simulator);
    for (let group = 0; group < groups; group++) {
      readSubgroup(simulator, group, accuracy, ofSubgroup);
      for (let measure = 0; measure < ofSubgroup.length; measure++)
        observe(cell.subgroups, group * ofSubgroup.length + measure, ofSubgroup[measure]!);
    }
    observeMilestones(trial.claims, simulator.truth.good, cell.discoveries, cell.discoveriesByBin, width);
    observeMilestones(trial.drops, everyone, cell.removals, cell.removalsByBin, width);
    for (let claim = 0; claim < trial.claims.length; claim++) {
      const population = populations.indexOf(trial.claims.set[claim]!);
      if (population >= 0) cell.populations[population]!++;
    }
    for (let at = 0; at < hypotheses.length; at++) if (simulator.rejected(at)) cell.rejections[at]!++;
    for (let at = 0; at < cell.signsOfHarm.length; at++)
      if (simulator.suggestsHarm(hypotheses[at]!.set)) cell.signsOfHarm[at]!++;
    cell.reasons[reasons.indexOf(reason)]!++;
    countIn(cell.trialSizes, trial.cohort.total);
    if (trial.cohort.month >= 0) countIn(cell.durations, Math.ceil(STEPS_A_MONTH * trial.cohort.month - 1e-6));
    if (claimed !== 0) countIn(cell.claimedSets, claimed);

    const { examples } = cell;
    if (!trial.hasClaim) {
      if (reason === 'futility') keepExample(examples.futility, simulator);
    } else if (simulator.madeFalseClaim()) keepExample(examples.falseClaim, simulator);
    else {
      keepExample(examples.success, simulator);
      if (claimed !== 0 && claimed === simulator.truth.target) keepExample(examples.exactClaim, simulator);
    }
  }
  for (let measure = 0; measure < readers.length; measure++)
    cell.measures.set(momentsOf(values, measure * count, (measure + 1) * count), 3 * measure);
  return cell;
}

function addProducts(
  x: Float64Array,
  y: Float64Array,
  from: number,
  to: number,
  products: Float64Array,
  at: number,
): void {
  let [both, sumX, sumY, sumXY] = [0, 0, 0, 0];
  for (let i = from; i < to; i++) {
    const product = x[i]! * y[i]!;
    if (Number.isNaN(product)) continue;
    both++;
    sumX += x[i]!;
    sumY += y[i]!;
    sumXY += product;
  }
  products.set([both, sumX, sumY, sumXY], 4 * at);
}

/** The work of one thread. `cancelled` is asked every few trials. */
export function runTask(task: Task, cancelled: () => boolean = () => false): Tally {
  const { study, measures, count } = task;
  const values = study.designs.map(() => new Float64Array(measures.length * count));
  const cells = values.map((own, design) => tallyCell(task, design, own, cancelled));
  const pairs = pairCount(cells.length);
  const products = new Float64Array(4 * pairs * measures.length);
  for (let later = 1; later < cells.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) {
      for (let measure = 0; measure < measures.length; measure++) {
        const at = measure * pairs + pairIndex(later, earlier);
        addProducts(values[later]!, values[earlier]!, measure * count, (measure + 1) * count, products, at);
      }
    }
  }
  return { cells, products };
}
