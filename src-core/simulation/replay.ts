import { estimateOnly } from '../design/staged/tracks.ts';
import { estimateScale } from '../endpoints/scale.ts';
import { InputError } from '../model/input-error.ts';
import { LIMITS } from '../model/limits.ts';
import type { EndpointRole } from '../model/types.ts';
import { has, membersOf, sumOver, without, type SubgroupSet } from '../numerics/sets.ts';
import { hypothesisName, onMainEndpoint } from '../setting/hypothesis.ts';
import { planFor, type Plan } from '../setting/plan.ts';
import { namesIn, populationLabel } from '../setting/populations.ts';
import type { Study } from '../study/types.ts';
import { formatValue, inWords } from '../text/format.ts';
import type { Cohort } from '../trial/cohort.ts';
import { viewOf } from '../trial/layout.ts';
import type { Ground, PooledTrack, Track } from '../trial/track.ts';
import type { Recorder, Trial } from '../trial/trial.ts';
import type { PopulationTrack, Replay, ReplayStep, ReplayTrack } from './results.ts';
import { Simulator } from './simulator.ts';
import { orNull } from './trial-rows.ts';

/** A longer trial keeps every look with a decision, and an even sample of the others. */
const MOST_STEPS = 4000;

class StepRecorder implements Recorder {
  private readonly simulator: Simulator;
  private kept: { look: number; step: ReplayStep }[] = [];
  private stride = 1;
  private tracks: Track[] = [];
  private pooled: PooledTrack | null = null;
  private readonly tested = new Map<string, PopulationTrack>();

  constructor(simulator: Simulator) {
    this.simulator = simulator;
  }

  get steps(): ReplayStep[] {
    return this.kept.map(({ step }) => step);
  }

  private get step(): ReplayStep {
    return this.kept.at(-1)!.step;
  }

  private shown({ estimate, efficacy, futility }: Track, role: EndpointRole = 'main'): ReplayTrack {
    const effect = (gain: number): number | null =>
      Number.isFinite(gain) ? orNull(estimateScale(planFor(this.simulator.plan, role).endpoint).effect(gain)) : null;
    return { estimate: effect(estimate), efficacy: effect(efficacy), futility: effect(futility) };
  }

  look(): void {
    const { trial, procedure, plan } = this.simulator;
    const { cohort } = trial;
    const last = this.kept.at(-1);
    const worthKeeping = ({ look, step }: (typeof this.kept)[number]): boolean =>
      look % this.stride === 0 || step.decisions.length > 0;
    if (last && !worthKeeping(last)) this.kept.pop();
    if (this.kept.length >= MOST_STEPS) {
      this.stride *= 2;
      this.kept = this.kept.filter(worthKeeping);
    }
    const subgroups = plan.subgroups.map((_, group): ReplayStep['subgroups'][number] => ({
      enrolled: cohort.enrolled[group]!,
      inPlay: has(trial.active, group),
      status: has(trial.claimed, group) ? 'claimed' : has(trial.dropped, group) ? 'dropped' : 'open',
      ...this.shown({ ...procedure.track(trial, group), efficacy: NaN, futility: NaN }),
    }));
    const posterior = procedure
      .posterior?.()
      .map(({ set, chance }) => ({ name: set === 0 ? 'Nobody' : populationLabel(plan, set), chance }));
    const early = trial.look.data[viewOf('early')];
    const step = {
      patients: cohort.total,
      month: orNull(cohort.month),
      observed: cohort.observed,
      subgroups,
      pooled: null,
      ...(posterior && { posterior }),
      ...(early && {
        early: {
          observed: sumOver(plan.everyone, early.outcomes),
          estimates: plan.subgroups.map((_, group) => this.shown(estimateOnly(early.all, group), 'early').estimate),
        },
      }),
      decisions: [],
    };
    this.kept.push({ look: last ? last.look + 1 : 0, step });
    this.tested.clear();
    this.refresh();
  }

  refresh(): void {
    const { trial, procedure } = this.simulator;
    for (const group of membersOf(trial.active)) {
      this.tracks[group] = procedure.track(trial, group);
      Object.assign(this.step.subgroups[group]!, this.shown(this.tracks[group]));
    }
    this.pooled = procedure.pooledTrack(trial);
    this.step.pooled = this.pooled && this.population(this.pooled);
    this.refreshTested();
  }

  private population(track: PooledTrack): PopulationTrack {
    const { set, endpoint } = track;
    return { members: [...membersOf(set)], ...(endpoint === 'early' && { endpoint }), ...this.shown(track, endpoint) };
  }

  /** A decision can move the boundaries of the other populations. One that is rejected keeps the boundary that it passed. */
  private refreshTested(): void {
    const { trial, procedure } = this.simulator;
    if (!procedure.testedTracks) return;
    for (const track of procedure.testedTracks(trial))
      this.tested.set(`${track.set} ${track.endpoint}`, this.population(track));
    this.step.tested = [...this.tested.values()];
  }

  note(sentence: string): void {
    this.refreshTested();
    this.step.decisions.push(sentence);
  }

  claim(set: SubgroupSet, ground: Ground): void {
    this.decide(set, 'claimed', ground);
  }

  drop(set: SubgroupSet, ground: Ground): void {
    this.decide(set, 'dropped', ground);
  }

  private decide(set: SubgroupSet, status: 'claimed' | 'dropped', ground: Ground): void {
    for (const group of membersOf(set)) this.step.subgroups[group]!.status = status;
    const tracks = membersOf(set).map((group) => this.tracks[group]!);
    this.note(ground({ plan: this.simulator.plan, set, tracks, pooled: this.pooled }));
  }
}

function conclusionSentence(
  plan: Plan,
  { cohort, claimed, claims, earlyClaims, hasClaim, reason }: Trial<Cohort>,
  pools: boolean,
  falseClaim: boolean,
): string {
  const months = Number.isNaN(cohort.month) ? '' : ` and ${formatValue('months', cohort.month)} months`;
  const ending = { efficacy: 'ended', futility: 'stopped for futility', budget: 'ran to its end' }[reason];
  // Claims in several populations are no claim in their union.
  const sets = pools ? [...claims.set.subarray(0, claims.length)] : [claimed];
  const early = [...earlyClaims.set.subarray(0, earlyClaims.length)].map((set) => ({
    set,
    endpoint: 'early' as const,
  }));
  const where = inWords([...early, ...onMainEndpoint(sets)].map((one) => `in ${hypothesisName(plan, one)}`));
  const finding = hasClaim ? `claiming a benefit ${where}` : 'with no claim';
  const verdict = falseClaim ? ' This is a type I error: a claimed population has no benefit in this scenario.' : '';
  return `The trial ${ending} after ${formatValue('patients', cohort.total)} patients${months}, ${finding}.${verdict}`;
}

function coverageSentence(simulator: Simulator): string {
  const { plan, truth, trial } = simulator;
  if (simulator.trulyClaimed() === 0) return '';
  const [extra, missed] = [without(trial.claimed, truth.target), without(truth.target, trial.claimed)];
  const named = (set: SubgroupSet): string => inWords(namesIn(plan, set));
  const sentences = [
    extra !== 0 &&
      `Outside the scenario's target, ${named(extra)} rode along: ${formatValue('rate', truth.share(extra))} of eligible patients.`,
    missed !== 0 && `Of the scenario's target, the claim leaves out ${named(missed)}.`,
  ];
  return sentences.filter(Boolean).join(' ') || "That is exactly the scenario's target: nobody rode along.";
}

/** One simulated trial, look by look. The code that decided in the run decides here. */
export function replayTrial(study: Study, design: number, scenario: number, replicate: number): Replay {
  if (!Number.isInteger(replicate) || replicate < 0 || replicate >= LIMITS.replicates) {
    throw new InputError(
      `The replicate is ${replicate}; it must be a whole number from 0 to ${LIMITS.replicates - 1}.`,
    );
  }
  const simulator = new Simulator(study, design, scenario);
  const recorder = new StepRecorder(simulator);
  simulator.trial.recorder = recorder;
  const trial = simulator.run(replicate);
  const falseClaim = simulator.madeFalseClaim();
  return {
    design: study.designs[design]!.name,
    scenario: study.scenarios[scenario]!.name,
    replicate,
    steps: recorder.steps,
    reason: trial.reason,
    claimed: namesIn(study, trial.claimed),
    falseClaim,
    conclusion: conclusionSentence(simulator.plan, trial, simulator.procedure.pools, falseClaim),
    coverage: coverageSentence(simulator),
  };
}
