import { MEASURES, measuresOf, type MeasureName, type Study, type TrialRow } from '../../../src-core/index.ts';
import type { Machine } from '../machine.ts';
import { SET_SEPARATOR } from './summaries.ts';
import type { CsvTable, Field } from './text.ts';

const BATCH = 2000;

/** A trial adds a square to these. */
const SQUARED: Partial<Record<MeasureName, string>> = { rmse: 'squaredError', adjustedRmse: 'adjustedSquaredError' };

const columnOf = (name: MeasureName): string => SQUARED[name] ?? name;

export const measureOfColumn = (column: string): MeasureName | undefined =>
  (Object.keys(MEASURES) as MeasureName[]).find((name) => columnOf(name) === column);

/** The measures of release 1.1.0, in its order. Any other follows the subgroups' patients, so that no column moves. */
const LEADING: MeasureName[] = [
  ...(['success', 'familywiseError', 'patients', 'selectedSubgroups', 'goodSubgroupsMissed'] as const),
  ...(['claimedWithoutBenefit', 'patientsToFirstGood', 'patientsToFirstRemoval', 'treatedWithoutBenefit'] as const),
  ...(['durationMonths', 'patientsScreened', 'patientsPending', 'events', 'bias', 'rmse', 'coverage'] as const),
  ...(['naiveCoverage', 'trueClaim', 'reach', 'exactClaim', 'rideAlong', 'adjustedBias', 'adjustedRmse'] as const),
  ...(['adjustedCoverage', 'adjustedMiss', 'naiveMiss', 'adjustedWidth', 'naiveWidth'] as const),
];

type Batch = [design: number, scenario: number, from: number, count: number];

function* batchesOf({ scenarios, designs, replicates }: Study): Generator<Batch> {
  for (const scenario of scenarios.keys()) {
    for (const design of designs.keys()) {
      for (let from = 0; from < replicates; from += BATCH) {
        yield [design, scenario, from, Math.min(BATCH, replicates - from)];
      }
    }
  }
}

/** One row for each simulated trial. The trials are run again, one batch a worker at a time, so memory stays level. */
export function trialsTable(study: Study, { workers, signal, progress }: Machine): CsvTable {
  const measures = measuresOf(study);
  const leading = LEADING.filter((name) => measures.includes(name));
  const trailing = measures.filter((name) => !LEADING.includes(name));
  const total = study.scenarios.length * study.designs.length * study.replicates;
  const fields = ([design, scenario]: Batch, trial: TrialRow): Field[] => [
    ...[study.designs[design]!.name, study.scenarios[scenario]!.name, trial.replicate + 1, trial.reason],
    ...[trial.claimed.join(SET_SEPARATOR), trial.dropped.join(SET_SEPARATOR)],
    ...leading.map((name) => trial.measures[name] ?? null),
    ...trial.patientsBySubgroup,
    ...trailing.map((name) => trial.measures[name] ?? null),
  ];

  async function* batches(): AsyncGenerator<Field[][]> {
    const underWay: Promise<Field[][]>[] = [];
    let done = 0;
    const next = async () => {
      const rows = await underWay.shift()!;
      progress((done += rows.length), total, 'Listing the trials');
      return rows;
    };
    for (const batch of batchesOf(study)) {
      const rows = workers
        .call('trialRows', [study, ...batch], { signal })
        .then((trials) => trials.map((trial) => fields(batch, trial)));
      // A failure surfaces when its turn comes; until then it must not count as unhandled.
      rows.catch(() => undefined);
      if (underWay.push(rows) > workers.size) yield await next();
    }
    while (underWay.length > 0) yield await next();
  }

  const columns = [
    ...['design', 'scenario', 'trial', 'stopReason', 'claimed', 'dropped'],
    ...leading.map(columnOf),
    ...study.subgroups.map((_, index) => `patients${index + 1}`),
    ...trailing.map(columnOf),
  ];
  return { columns, keys: 3, batches: batches() };
}
