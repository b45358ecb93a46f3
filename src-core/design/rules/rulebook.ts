import { estimateScale } from '../../endpoints/scale.ts';
import { sumOver, without, type SubgroupSet } from '../../numerics/sets.ts';
import type { Hypothesis } from '../../setting/hypothesis.ts';
import { planFor, type Plan } from '../../setting/plan.ts';
import { viewOf } from '../../trial/layout.ts';
import type { Look } from '../../trial/look.ts';
import type { Trial } from '../../trial/trial.ts';
import { reassesses, type RuledDesign } from '../staged/design.ts';
import { expectedOutcomes } from '../staged/expected-looks.ts';
import { atRelevantEffect, zAtPower, zAtPrediction, type Forecast } from '../staged/forecast.ts';
import { efficacyOf } from '../staged/options.ts';
import { DEFAULT_FULL_PRIOR, Posterior } from '../staged/posterior.ts';
import { setCalled } from '../staged/timing.ts';
import { Reassessment } from './reassessment.ts';
import { isForecast, isPosterior, looksOfRule, type Action, type DecisionRule, type RuleTest } from './rule.ts';
import { estimateIn, Threshold, zIn, type Reading } from './threshold.ts';
import { appliedInWords, sizeInWords } from './wording.ts';

/** The subgroups that a test reads. */
export const setRead = (plan: Plan, { population }: DecisionRule, { of, without: rest }: RuleTest): SubgroupSet =>
  without(
    setCalled(plan, of ?? (rest === undefined ? population : undefined)),
    rest === undefined ? 0 : setCalled(plan, rest),
  );

/** Neither end leaves anything to forecast from, or for. */
const inside = (time: number): number => Math.min(0.99, Math.max(0.01, time || 0));

/** As for a single test of these subgroups at α, without selection. */
export function forecastOf(plan: Plan, design: RuledDesign, test: RuleTest, set: SubgroupSet, look: number): Forecast {
  const { endpoint = 'main', assuming } = test;
  const counts = expectedOutcomes(plan, design, viewOf(endpoint), false).map((each) => sumOver(set, each));
  // A graph with its own hypotheses or limits goes by the counts that it expects, and not by the design's fractions.
  const asPlanned = endpoint === 'main' && !design.enrolment && !design.hypotheses;
  return {
    time: asPlanned ? design.looks[look]! : inside(Math.round((100 * counts[look]!) / counts.at(-1)!) / 100),
    boundary: efficacyOf(plan, design).at(-1)!,
    assumed:
      assuming === 'relevant-effect' ? atRelevantEffect(planFor(plan, endpoint), set, counts.at(-1)!) : undefined,
  };
}

/** What a test's limit comes to at a look: a z for a forecast, and a benefit for an effect. */
export function limitOf(plan: Plan, design: RuledDesign, test: RuleTest, set: SubgroupSet, look: number): number {
  const limit = test.shortOf ?? test.reaches!;
  if (test.statistic === 'effect') return estimateScale(planFor(plan, test.endpoint ?? 'main').endpoint).benefit(limit);
  if (!isForecast(test)) return limit;
  return (test.statistic === 'conditionalPower' ? zAtPower : zAtPrediction)(
    forecastOf(plan, design, test, set, look),
    limit,
  );
}

interface Ready {
  rule: DecisionRule;
  /** Whom it is about. */
  set: SubgroupSet;
  tests: { threshold: Threshold; set: SubgroupSet; short: boolean }[];
}

function allHold(tests: Ready['tests'], look: Look): boolean {
  for (const { threshold, set, short } of tests)
    if (!(short ? threshold.isShort(look, set) : threshold.isReached(look, set))) return false;
  return true;
}

/** A design's own rules, ready to be asked at each look. */
export class Rulebook {
  private readonly plan: Plan;
  private readonly rules: Ready[];
  /** By action and then by look: the places of the rules that apply. */
  private readonly places: Partial<Record<Action, number[][]>> = {};
  private readonly reassessment: Reassessment | null;
  /** By prior and weight. Each is worked out once a look, if it is read. */
  private readonly beliefs = new Map<string, { posterior: Posterior; at: Look | null; trial: number }>();
  private trial = 0;

  /** `fullPrior` is for a posterior that names none. */
  constructor(plan: Plan, design: RuledDesign, fullPrior = DEFAULT_FULL_PRIOR) {
    this.plan = plan;
    this.reassessment = reassesses(design) ? new Reassessment(plan, design) : null;
    this.rules = (design.rules ?? []).map((rule) => ({
      rule,
      set: setCalled(plan, rule.population),
      tests: rule.when.map((test) => {
        const set = setRead(plan, rule, test);
        const used = looksOfRule(rule, design.looks.length);
        const limits = design.looks.map((_, look) =>
          used.includes(look) ? limitOf(plan, design, test, set, look) : -Infinity,
        );
        const threshold = new Threshold(this.readingOf({ fullPrior, ...test }), limits, test.statistic === 'effect');
        return { threshold, set, short: test.shortOf !== undefined };
      }),
    }));
    for (const [at, { rule }] of this.rules.entries()) {
      const byLook = (this.places[rule.action] ??= design.looks.map(() => []));
      for (const look of looksOfRule(rule, design.looks.length)) byLook[look]!.push(at);
    }
  }

  start(): void {
    this.trial++;
  }

  private readingOf(test: RuleTest): Reading {
    const { statistic, endpoint = 'main', earlyWeight = 0, fullPrior } = test;
    if (!isPosterior(test)) return (statistic === 'effect' ? estimateIn : zIn)(viewOf(endpoint));
    const key = `${fullPrior} ${earlyWeight}`;
    const belief = this.beliefs.get(key) ?? { posterior: new Posterior(this.plan, fullPrior!), at: null, trial: 0 };
    this.beliefs.set(key, belief);
    const { posterior } = belief;
    return (look, set) => {
      if (belief.at !== look || belief.trial !== this.trial) posterior.update(look, earlyWeight);
      belief.at = look;
      belief.trial = this.trial;
      if (statistic === 'posteriorAny') return posterior.chanceOfAny;
      return statistic === 'posterior'
        ? posterior.chanceOfBenefit(set)
        : posterior.chance[posterior.populations.indexOf(set)]!;
    };
  }

  /** The place of the first rule that calls for this action; −1 if none does. */
  private first(action: Action, look: Look, about?: Hypothesis): number {
    const places = this.places[action]?.[look.number];
    if (!places) return -1;
    for (const at of places) {
      const { rule, set, tests } = this.rules[at]!;
      const named = about && rule.population !== undefined;
      if (named && (about.set !== set || (rule.endpoint ?? about.endpoint) !== about.endpoint)) continue;
      if (allHold(tests, look)) return at;
    }
    return -1;
  }

  /** Why a rule calls for this action, if one does. A stop is about no hypothesis. */
  finds(action: Action, look: Look, about?: Hypothesis): (() => string) | undefined {
    const at = this.first(action, look, about);
    return at < 0 ? undefined : () => this.explain(at, look);
  }

  /** Once it is settled who goes on: sets the size, if a rule calls for that. */
  reassess(trial: Trial): void {
    const { look, active } = trial;
    if (!this.reassessment || active === 0) return;
    const at = this.first('reassess', look, { set: active, endpoint: 'main' });
    if (at < 0) return;
    trial.size = { ...this.reassessment.sizeBy(this.rules[at]!.rule, trial), rule: at, look: look.number };
    trial.recorder?.note(`${this.explain(at, look)} The trial goes on to ${sizeInWords(trial.size)}.`);
  }

  /** Whether a rule stops the trial at its present look, which it then does. */
  stops(trial: Trial): boolean {
    const ground = !trial.ignoresFutility && this.finds('stop', trial.look);
    if (ground) trial.end(ground);
    return Boolean(ground);
  }

  private explain(at: number, look: Look): string {
    const { rule, tests } = this.rules[at]!;
    const values = tests.map(({ threshold, set }) => threshold.read(look, set));
    return appliedInWords(this.plan, rule, at, values);
  }
}
