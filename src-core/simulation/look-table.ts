import type { BoundaryTable } from '../design/description.ts';
import { reassesses } from '../design/staged/design.ts';
import { limitsOnEffect } from '../design/staged/futility.ts';
import { estimateScale } from '../endpoints/scale.ts';
import { hasPlannedInterims, hasPlannedLooks } from '../methods/index.ts';
import { normalTail } from '../numerics/normal.ts';
import { sumOver, type SubgroupSet } from '../numerics/sets.ts';
import { total } from '../numerics/total.ts';
import { planFor } from '../setting/plan.ts';
import { isNullScenario } from '../setting/truth.ts';
import { describeDesign } from '../study/describe-design.ts';
import type { Study } from '../study/types.ts';
import { endpointOf, viewOf } from '../trial/layout.ts';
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
  /** The same of the early endpoint, for a design that reads it. */
  earlyOutcomes?: number | null;
  stopsWithClaim: number;
  stopsForFutility: number;
  /** The trial drops a subgroup, and enrols more patients from the others. */
  enriches: number;
  claimsAndGoesOn: number;
  /** It drops a subgroup and goes on, but nobody is left to enrol. */
  narrows?: number;
  /** It is still running, but a later look comes first and takes this one's place. */
  skips?: number;
}

/** The trials that come to a look with just these subgroups open. */
export interface LookPath {
  open: SubgroupSet;
  looks: (PathAtLook | null)[];
}

export interface PathAtLook extends Pick<LookSummary, 'made' | 'month' | 'patients' | 'outcomes'> {
  /** Those of the open subgroups. */
  ownOutcomes: number | null;
  /** The `effect` of each of the table's boundaries, in these trials. */
  effects: (number | null)[];
}

/** The trials whose size a rule last set at a look, both from 0, and how they end on average. */
export interface SizePath {
  rule: number;
  look: number;
  share: number;
  patients: number;
  /** Events, or patients whose outcome is due. */
  outcomes: number;
  power: number;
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
  /** Only where a rule reassesses the size. */
  sizes?: SizePath[];
  boundaries: (Pick<Series, 'label' | 'kind'> & {
    /** What its effect is, on its own endpoint. */
    estimate?: string;
    /** Whether it is one population's, and not that of whoever is open. */
    ofPopulation?: boolean;
    looks: (LookBoundary | null)[];
  })[];
  /** The most frequent. */
  paths?: LookPath[];
}

const MOST_PATHS = 4;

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
  counts: { made: 0, stopsWithClaim: 0, stopsForFutility: 0, enriches: 0, claimsAndGoesOn: 0, narrows: 0, skips: 0 },
  month: new Mean(),
  patients: new Mean(),
  outcomes: new Mean(),
  ownOutcomes: new Mean(),
  earlyOutcomes: new Mean(),
  boundary: new Mean(),
  standardErrors: series.map(() => new Mean()),
});

type Tally = ReturnType<typeof newTally>;

class LookRecorder implements Recorder {
  /** By look: of all trials, and of those that come to it with each set open. */
  readonly tallies: Tally[];
  readonly paths = new Map<SubgroupSet, Tally[]>();
  /** Sums over their trials, with the count as `share`. */
  readonly sizes: SizePath[] = [];
  private readonly simulator: Simulator;
  private readonly series: Series[];
  /** The trial's looks so far, each as it stood before its decisions. */
  private made: { number: number; claims: number; drops: number; patients: number }[] = [];

  constructor(simulator: Simulator, { x, series }: BoundaryTable) {
    this.simulator = simulator;
    this.series = series;
    this.tallies = x.map(() => newTally(series));
  }

  look(): void {
    const { trial, procedure, plan } = this.simulator;
    const { cohort, look, active } = trial;
    const claims = trial.claims.length + trial.earlyClaims.length;
    this.made.push({ number: look.number, claims, drops: trial.drops.length, patients: cohort.total });
    if (!this.paths.has(active))
      this.paths.set(
        active,
        this.tallies.map(() => newTally(this.series)),
      );
    const standardErrors = this.series.map(({ set = active, view = 0 }) => {
      const strata = look.data[view]!.all;
      return Math.sqrt(strata.testVariance(set, procedure.assumedVariance ?? null)) / sumOver(set, strata.weight);
    });
    const early = look.data[viewOf('early')];
    for (const tally of [this.tallies[look.number]!, this.paths.get(active)![look.number]!]) {
      tally.counts.made++;
      tally.month.add(cohort.month);
      tally.patients.add(cohort.total);
      tally.outcomes.add(look.outcomes);
      tally.ownOutcomes.add(sumOver(active, look.data[0]!.outcomes));
      if (early) tally.earlyOutcomes.add(sumOver(plan.everyone, early.outcomes));
      tally.boundary.add(procedure.observedBoundary ?? NaN);
      standardErrors.forEach((error, at) => tally.standardErrors[at]!.add(error));
    }
  }

  private addSize(): void {
    const { size, cohort, look, hasClaim } = this.simulator.trial;
    if (!size) return;
    let path = this.sizes.find((one) => one.rule === size.rule && one.look === size.look);
    if (!path)
      this.sizes.push((path = { rule: size.rule, look: size.look, share: 0, patients: 0, outcomes: 0, power: 0 }));
    path.share++;
    path.patients += cohort.total;
    path.outcomes += look.outcomes;
    path.power += Number(hasClaim);
  }

  end(): void {
    this.addSize();
    const { reason, cohort } = this.simulator.trial;
    const { made, tallies } = this;
    made.forEach(({ number, claims, drops, patients }, at) => {
      const [{ counts }, next] = [tallies[number]!, made[at + 1]];
      for (let passed = (made[at - 1]?.number ?? -1) + 1; passed < number; passed++) tallies[passed]!.counts.skips++;
      if (next && next.claims > claims) counts.claimsAndGoesOn++;
      if (next && next.drops > drops) counts[cohort.total > patients ? 'enriches' : 'narrows']++;
      if (!next && reason !== 'budget') counts[reason === 'efficacy' ? 'stopsWithClaim' : 'stopsForFutility']++;
    });
    this.made = [];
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
  const limits = hasPlannedInterims(design) ? limitsOnEffect(design) : [];
  const boundaryAt = (at: number, { boundary, standardErrors }: Tally, look: number): LookBoundary | null => {
    const { kind, z: planned, view = 0 } = boundaries.series[at]!;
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
  const means = ({ month, patients, outcomes }: Tally) => ({
    month: orNull(month.value),
    patients: orNull(patients.value),
    outcomes: orNull(outcomes.value),
  });
  const pathAt = (tally: Tally, look: number): PathAtLook => ({
    made: tally.counts.made / replicates,
    ...means(tally),
    ownOutcomes: orNull(tally.ownOutcomes.value),
    effects: boundaries.series.map((_, at) => boundaryAt(at, tally, look)?.effect ?? null),
  });
  const visits = (path: Tally[]): number => total(path.map(({ counts }) => counts.made));
  const readsEarly = tallies.some(({ earlyOutcomes }) => earlyOutcomes.value >= 0);
  return {
    design: design.name,
    scenario: study.scenarios[scenarioIndex]!.name,
    replicates,
    survival: simulator.plan.survival,
    ...(simulator.plan.endpoint.type === 'ordinal' && { estimate: estimateScale(simulator.plan.endpoint).name }),
    meanBoundary,
    ...(reassesses(design) && {
      sizes: recorder.sizes
        .sort((a, b) => a.rule - b.rule || a.look - b.look)
        .map(({ share: trials, patients, outcomes, power, ...path }) => ({
          ...path,
          share: trials / replicates,
          patients: patients / trials,
          outcomes: outcomes / trials,
          power: power / trials,
        })),
    }),
    looks: tallies.map((tally) => ({
      ...(Object.fromEntries(
        Object.entries(tally.counts).map(([key, count]) => [key, count / replicates]),
      ) as Tally['counts']),
      ...means(tally),
      ...(readsEarly && { earlyOutcomes: orNull(tally.earlyOutcomes.value) }),
    })),
    boundaries: boundaries.series.map(({ label, kind, set, view = 0 }, at) => ({
      label,
      kind,
      estimate: estimateScale(planFor(simulator.plan, endpointOf(view)).endpoint).name,
      ofPopulation: set !== undefined,
      looks: tallies.map((tally, look) => boundaryAt(at, tally, look)),
    })),
    paths: [...recorder.paths]
      .sort(([, one], [, other]) => visits(other) - visits(one))
      .slice(0, MOST_PATHS)
      .map(([open, path]) => ({
        open,
        looks: path.map((tally, look) => (tally.counts.made > 0 ? pathAt(tally, look) : null)),
      })),
  };
}
