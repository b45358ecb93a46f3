import { ON_TIME } from '../model/goal.ts';
import { membersOf } from '../numerics/sets.ts';
import { planOf } from '../setting/plan.ts';
import { namesIn, populationLabel, populationsOf } from '../setting/populations.ts';
import { Truth } from '../setting/truth.ts';
import { meanEstimate, momentsAt, quantileEstimate, rateEstimate, slopeOf } from './estimates.ts';
import { MEASURES, STOP_REASONS } from './measures.ts';
import type { CellResult, Estimate, MeasureName, Milestone, RunResult, ScenarioResult } from './results.ts';
import { SUBGROUP_MEASURES } from './subgroup-measures.ts';
import {
  BINS,
  mostFrequent,
  pairCount,
  pairIndex,
  STEPS_A_MONTH,
  type CellTally,
  type Moments,
  type Tally,
} from './tally.ts';
import { binWidth, type Task } from './task.ts';

const QUANTILES = [0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95];
const SHOWN_BINS = 40;

function mapRecord<Key extends string, From, To>(
  record: Record<Key, From>,
  map: (value: From, index: number) => To,
): Record<Key, To> {
  return Object.fromEntries(
    Object.entries<From>(record).map(([key, value], index) => [key, map(value, index)]),
  ) as Record<Key, To>;
}

/** The tally's fine bins, joined into a few that end with the largest trial: a budget may lie far beyond it. */
function enrolmentOf(cell: CellTally, maxPatients: number, trials: number): CellResult['enrolment'] {
  const width = binWidth(maxPatients);
  const sizes = new Float64Array(BINS);
  for (const [size, times] of cell.trialSizes) sizes[Math.ceil(size / width) - 1]! += times;
  const used = sizes.findLastIndex((count) => count > 0) + 1;
  const joined = Math.max(1, Math.ceil(used / SHOWN_BINS));
  const ends = Array.from({ length: Math.ceil(used / joined) }, (_, bin) => (bin + 1) * joined);
  const perTrial = (byBin: Float64Array, from: number, to: number): number =>
    byBin.subarray(from, to).reduce((sum, count) => sum + count, 0) / trials;
  return {
    upTo: ends.map((end) => Math.min(maxPatients, end * width)),
    share: ends.map((end) => perTrial(sizes, end - joined, end)),
    discovered: ends.map((end) => perTrial(cell.discoveriesByBin, 0, end)),
    removed: ends.map((end) => perTrial(cell.removalsByBin, 0, end)),
  };
}

function longDuration({ durations }: CellTally, trials: number): Estimate {
  const months = [...durations].map(([steps, times]): [number, number] => [steps / STEPS_A_MONTH, times]);
  return quantileEstimate(
    months.sort((a, b) => a[0] - b[0]),
    trials,
    ON_TIME,
  );
}

function summariseCell({ study, measures }: Omit<Task, 'from' | 'count'>, cell: CellTally, design: number): CellResult {
  const { replicates, subgroups } = study;
  const { name, maxPatients } = study.designs[design]!;
  const scenario = study.scenarios[0]!;
  const sizes = [...cell.trialSizes].sort((a, b) => a[0] - b[0]);
  const perSubgroup = Object.keys(SUBGROUP_MEASURES).length;
  const milestones = (moments: Moments, length: number): Milestone[] =>
    Array.from({ length }, (_, at) => ({
      reached: rateEstimate(moments[3 * at]!, replicates),
      patients: meanEstimate(moments, at, { kind: 'patients' }),
    }));
  return {
    design: name,
    scenario: scenario.name,
    replicates,
    measures: Object.fromEntries(
      measures.map((measure, at) => [measure, meanEstimate(cell.measures, at, MEASURES[measure])]),
    ),
    subgroups: subgroups.map((subgroup, group) => ({
      name: subgroup.name,
      ...mapRecord(SUBGROUP_MEASURES, (measure, at) => meanEstimate(cell.subgroups, group * perSubgroup + at, measure)),
    })),
    populations: populationsOf(study).map((population, at) => ({
      name: population.name,
      claimed: rateEstimate(cell.populations[at]!, replicates),
    })),
    stopReasons: mapRecord(STOP_REASONS, (_, at) => rateEstimate(cell.reasons[at]!, replicates)),
    claimedSets: mostFrequent(cell.claimedSets, 10).map(([set, times]) => ({
      subgroups: namesIn(study, set),
      share: rateEstimate(times, replicates),
    })),
    patientQuantiles: QUANTILES.map((probability) => ({
      probability,
      ...quantileEstimate(sizes, replicates, probability),
    })),
    ...(cell.durations.size > 0 && { longDuration: longDuration(cell, replicates) }),
    discoveries: milestones(cell.discoveries, membersOf(new Truth(planOf(study), scenario).good).length),
    removals: milestones(cell.removals, subgroups.length),
    enrolment: enrolmentOf(cell, maxPatients, replicates),
    examples: mapRecord(
      cell.examples,
      (trials) => trials.toSorted((a, b) => a.patients - b.patients)[trials.length >> 1]?.replicate ?? null,
    ),
    hypotheses: cell.hypotheses.map(({ set, endpoint }, at) => ({
      population: populationLabel(study, set),
      endpoint,
      rejected: rateEstimate(cell.rejections[at]!, replicates),
      ...(study.earlyEndpoint && { suggestsHarm: rateEstimate(cell.signsOfHarm[at]!, replicates) }),
    })),
  };
}

/** Each design's mean is linearised over the trials in which it has a value, which also covers conditional means. */
function pairedSe(
  { cells, products }: Tally,
  name: MeasureName,
  measure: number,
  later: number,
  earlier: number,
): number | null {
  const x = momentsAt(cells[later]!.measures, measure);
  const y = momentsAt(cells[earlier]!.measures, measure);
  if (x.count < 2 || y.count < 2) return null;
  const at = 4 * (measure * pairCount(cells.length) + pairIndex(later, earlier));
  const [both = 0, sumX = 0, sumY = 0, sumXY = 0] = products.subarray(at, at + 4);
  const shared =
    x.deviations > 0 && y.deviations > 0 ? sumXY - x.mean * sumY - y.mean * sumX + both * x.mean * y.mean : 0;
  const [perX, perY] = [x, y].map(
    ({ mean, count }) => slopeOf(MEASURES[name], mean) / Math.sqrt(count * (count - 1)),
  ) as [number, number];
  const unpaired = perX ** 2 * x.deviations + perY ** 2 * y.deviations;
  const variance = unpaired - 2 * perX * perY * shared;
  return variance > 1e-9 * unpaired ? Math.sqrt(variance) : 0;
}

export function summarise(task: Omit<Task, 'from' | 'count'>, tally: Tally): ScenarioResult {
  const pairs = tally.cells.flatMap((_, later) =>
    Array.from({ length: later }, (_, earlier) => [later, earlier] as const),
  );
  return {
    cells: tally.cells.map((cell, design) => summariseCell(task, cell, design)),
    pairedSe: Object.fromEntries(
      task.measures.map((name, measure) => [name, pairs.map((pair) => pairedSe(tally, name, measure, ...pair))]),
    ),
  };
}

/** Scenario by scenario, and within each in the order of the designs. */
export const cellsOf = (result: RunResult): CellResult[] => result.scenarios.flatMap(({ cells }) => cells);

/** A design's figure minus the reference design's, with the standard error that their common patients give. */
export function pairedDifference(
  result: ScenarioResult,
  measure: MeasureName,
  design: number,
  reference: number,
): Estimate {
  const [own = null, other = null] = [design, reference].map((at) => result.cells[at]?.measures[measure]?.value);
  if (own === null || other === null) return { value: null, se: null };
  return {
    value: own - other,
    se: design === reference ? 0 : (result.pairedSe[measure]?.[pairIndex(design, reference)] ?? null),
  };
}
