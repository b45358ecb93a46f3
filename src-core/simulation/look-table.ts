import type { BoundaryTable } from '../design/description.ts';
import { atEachInterim, scaleOf } from '../design/staged/futility.ts';
import { estimateScale } from '../endpoints/scale.ts';
import { hasPlannedLooks } from '../methods/index.ts';
import { normalTail } from '../numerics/normal.ts';
import { sumOver } from '../numerics/sets.ts';
import { planFor } from '../setting/plan.ts';
import { isNullScenario } from '../setting/truth.ts';
import { describeDesign } from '../study/describe-design.ts';
import type { Study } from '../study/types.ts';
import { endpointOf } from '../trial/layout.ts';
import type { Recorder } from '../trial/trial.ts';
import { Simulator } from './simulator.ts';
import { Cancelled } from './task.ts';
import { orNull } from './trial-rows.ts';

type Series = BoundaryTable['series'][number];

export interface LookBoundary {
  z: number;
  /** One-sided and nominal. */
  p: number;
  /** The estimate that lies on the boundary, at the mean standard error; null if no trial has one there. */
  effect: number | null;
}

/** Shares are of all trials. Means are over the trials that make the look, and null if none does. */
export interface LookSummary {
  made: number;
  month: number | null;
  patients: number | null;
  /** Events, or patients whose outcome is due. */
  outcomes: number | null;
  stopsWithClaim: number;
  stopsForFutility: number;
  /** The trial goes on, with fewer subgroups or with a claim. */
  enriches: number;
  claimsAndGoesOn: number;
}

/** What happens at each planned look of one design, in one scenario. */
export interface LookTable {
  design: string;
  scenario: string;
  replicates: number;
  survival: boolean;
  /** What a boundary's effect is, where that is neither a plain difference nor a hazard ratio. */
  estimate?: string;
  /** Whether the efficacy boundary follows the course of each trial, so that its mean is given. */
  meanBoundary: boolean;
  looks: LookSummary[];
  boundaries: (Pick<Series, 'label' | 'kind'> & { looks: (LookBoundary | null)[] })[];
}

class Mean {
  private sum = 0;
  private count = 0;

  add(value: number): void {
    if (!Number.isFinite(value)) return;
    this.sum += value;
    this.count++;
  }

  get value(): number {
    return this.sum / this.count;
  }
}

const newTally = (series: Series[]) => ({
  counts: { made: 0, stopsWithClaim: 0, stopsForFutility: 0, enriches: 0, claimsAndGoesOn: 0 },
  month: new Mean(),
  patients: new Mean(),
  outcomes: new Mean(),
  boundary: new Mean(),
  standardErrors: series.map(() => new Mean()),
});

class LookRecorder implements Recorder {
  readonly tallies: ReturnType<typeof newTally>[];
  private readonly simulator: Simulator;
  private readonly series: Series[];
  /** The counts of the trial's latest look, and how many decisions came before it. */
  private latest: (typeof this.tallies)[number]['counts'] | null = null;
  private claims = 0;
  private drops = 0;

  constructor(simulator: Simulator, { x, series }: BoundaryTable) {
    this.simulator = simulator;
    this.series = series;
    this.tallies = x.map(() => newTally(series));
  }

  look(): void {
    const { trial, procedure } = this.simulator;
    const { cohort } = trial;
    const claims = trial.claims.length + trial.earlyClaims.length;
    if (this.latest && claims > this.claims) this.latest.claimsAndGoesOn++;
    if (this.latest && trial.drops.length > this.drops) this.latest.enriches++;
    this.claims = claims;
    this.drops = trial.drops.length;
    const tally = this.tallies[trial.look.number]!;
    this.latest = tally.counts;
    tally.counts.made++;
    tally.month.add(cohort.month);
    tally.patients.add(cohort.total);
    tally.outcomes.add(trial.look.outcomes);
    tally.boundary.add(procedure.observedBoundary ?? NaN);
    for (const [at, { set = trial.active, view = 0 }] of this.series.entries()) {
      const strata = trial.look.data[view]!.all;
      const variance = strata.testVariance(set, procedure.assumedVariance ?? null);
      tally.standardErrors[at]!.add(Math.sqrt(variance) / sumOver(set, strata.weight));
    }
  }

  end(): void {
    const { reason } = this.simulator.trial;
    if (reason !== 'budget') this.latest![reason === 'efficacy' ? 'stopsWithClaim' : 'stopsForFutility']++;
    this.latest = null;
  }

  refresh(): void {}
  note(): void {}
  claim(): void {}
  drop(): void {}
}

/** Patients simulated for one table, which so takes a fraction of a second. Without a calendar they cost less. */
const WORK = { timed: 5_000_000, instant: 40_000_000 };
const REPLICATES = [10_000, 5000, 2000, 1000, 500];
const FEWEST = 200;

/** The scenario that a table is for unless another is chosen: the first with a benefit. */
export const usualScenario = (study: Study, among = [...study.scenarios.keys()]): number =>
  among.find((index) => !isNullScenario(study, study.scenarios[index]!)) ?? among[0]!;

/** From the first trials of the study's own run. Null for a design without planned looks. */
export function lookTable(
  study: Study,
  designIndex: number,
  scenarioIndex: number,
  cancelled: () => boolean = () => false,
): LookTable | null {
  const { boundaries } = describeDesign(study, designIndex);
  const design = study.designs[designIndex]!;
  if (!hasPlannedLooks(design)) return null;
  const simulator = new Simulator(study, designIndex, scenarioIndex);
  const recorder = (simulator.trial.recorder = new LookRecorder(simulator, boundaries));
  const work = study.conduct || study.scenarios[scenarioIndex]!.conduct ? WORK.timed : WORK.instant;
  const replicates = Math.min(
    study.replicates,
    REPLICATES.find((count) => count * design.maxPatients <= work) ?? FEWEST,
  );
  for (let replicate = 0; replicate < replicates; replicate++) {
    if (replicate % 16 === 0 && cancelled()) throw new Cancelled();
    simulator.run(replicate);
    recorder.end();
  }

  const { tallies } = recorder;
  const { endpoint } = study;
  const meanBoundary = tallies.some(
    ({ boundary }, look) => Math.abs(boundary.value - boundaries.series[0]!.z[look]!) > 1e-9,
  );
  const effect = 'futility' in design ? scaleOf(design.futility).effect : undefined;
  const limits = 'looks' in design && effect !== undefined ? atEachInterim(design, effect) : [];
  const boundaryAt = ({ kind, z: planned, view = 0 }: Series, at: number, look: number): LookBoundary | null => {
    const { boundary, standardErrors } = tallies[look]!;
    const standardError = standardErrors[at]!.value;
    const futility = kind === 'futility';
    const limit = futility ? (limits[look] ?? null) : null;
    const observed =
      limit !== null
        ? estimateScale(endpoint).benefit(limit) / standardError
        : meanBoundary && !futility
          ? boundary.value
          : NaN;
    const z = Number.isFinite(observed) ? observed : (planned[look] ?? null);
    if (z === null || (futility && look === tallies.length - 1)) return null;
    return {
      z,
      p: normalTail(z),
      effect:
        limit ?? orNull(estimateScale(planFor(simulator.plan, endpointOf(view)).endpoint).effect(z * standardError)),
    };
  };
  return {
    design: design.name,
    scenario: study.scenarios[scenarioIndex]!.name,
    replicates,
    survival: simulator.plan.survival,
    ...(simulator.plan.endpoint.type === 'ordinal' && { estimate: estimateScale(simulator.plan.endpoint).name }),
    meanBoundary,
    looks: tallies.map(({ counts, month, patients, outcomes }) => ({
      ...(Object.fromEntries(Object.entries(counts).map(([key, count]) => [key, count / replicates])) as typeof counts),
      month: orNull(month.value),
      patients: orNull(patients.value),
      outcomes: orNull(outcomes.value),
    })),
    boundaries: boundaries.series.map((series, at) => ({
      label: series.label,
      kind: series.kind,
      looks: tallies.map((_, look) => boundaryAt(series, at, look)),
    })),
  };
}
