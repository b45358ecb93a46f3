import { z } from 'zod';
import { name, object, oneOf } from '../model/fields.ts';
import type { EffectScale, Endpoint, Scenario } from '../model/types.ts';
import type { RandomStream } from '../numerics/random.ts';
import { sizeOf } from '../numerics/sets.ts';
import { total } from '../numerics/total.ts';
import { direction } from './scale.ts';
import { withOdds } from './shares.ts';
import type { EndpointKind, PairedOutcomes, PlanningValues } from './types.ts';

const RESOLUTION = 2 ** 30;
/** So that no subgroup is planned to be without information. */
const RAREST = 0.01;

class BinaryOutcomes implements PairedOutcomes {
  private readonly stream: RandomStream;
  // By arm: the chance of a good outcome, the present 32 outcomes, and the patients so far.
  private readonly thresholds: Int32Array;
  private readonly flips = new Int32Array(2);
  private readonly used = new Int32Array(2);

  constructor(stream: RandomStream, goodRates: number[]) {
    this.stream = stream;
    this.thresholds = Int32Array.from(goodRates, (rate) => Math.round(rate * RESOLUTION));
  }

  start(replicate: number): void {
    this.stream.start(replicate);
    this.used[0] = this.used[1] = 0;
  }

  next(arm: number): number {
    const place = this.used[arm]!++ & 31;
    if (place === 0) this.flips[arm] = this.stream.flips(this.thresholds[arm]!);
    return (this.flips[arm]! >>> place) & 1;
  }

  fill(into: Float64Array, from: number): void {
    const treated = this.stream.flips(this.thresholds[1]!);
    const control = this.stream.flips(this.thresholds[0]!);
    for (let pair = 0; pair < 32; pair++) {
      into[from + 2 * pair] = (treated >>> pair) & 1;
      into[from + 2 * pair + 1] = (control >>> pair) & 1;
    }
  }

  count(arm: number): number {
    return sizeOf(this.stream.flips(this.thresholds[arm]!));
  }
}

const goodRate = (endpoint: Endpoint, rate: number): number => (direction(endpoint) > 0 ? rate : 1 - rate);

export const binary: EndpointKind = {
  label: 'Binary',
  help: 'Each patient has the event or does not, such as a response or a complication.',
  controlLabel: 'Control rate',
  effectLabel: 'Difference in rates',
  minEffectLabel: 'Smallest relevant difference',
  noEffect: 0,
  analysis: 'rates',
  defaults: { endpoint: { type: 'binary', better: 'higher' }, control: 0.4, minEffect: 0.2 },
  schema: object({
    type: z.literal('binary'),
    name: name().optional(),
    better: oneOf(['higher', 'lower']).optional(),
    effectScale: oneOf(['difference', 'odds-ratio', 'risk-ratio']).optional(),
  }),
  controlRange: { what: 'a rate', min: 0, max: 1 },
  minEffectRange: { what: 'a difference in rates', above: 0, max: 1 },
  effectRange: (control) => ({
    what: `a difference that keeps the treated rate between 0 and 1, so at a control rate of ${control},`,
    min: -control,
    max: Number((1 - control).toFixed(12)),
  }),

  planning({ endpoint, subgroups, minEffect }, group, [treated, control]) {
    const low = Math.min(Number(goodRate(endpoint, subgroups[group]!.control).toFixed(12)), 1 - minEffect);
    const high = low + minEffect;
    const mixed = (high * (1 - high) * control + low * (1 - low) * treated) / (treated + control);
    const pooled = (high * treated + low * control) / (treated + control);
    const rate = subgroups[group]!.control;
    return {
      assumedVariance: 0.25,
      expectedVariance: Math.max(mixed, minEffect / 4),
      testVariance: pooled * (1 - pooled),
      nullVariance: Math.max(rate * (1 - rate), RAREST * (1 - RAREST)),
      slope: 1,
    };
  },

  outcomes({ endpoint, subgroups }, scenario, group, stream) {
    const control = scenario.control?.[group] ?? subgroups[group]!.control;
    const rates = [control, control + scenario.effects[group]!];
    return new BinaryOutcomes(
      stream,
      rates.map((rate) => goodRate(endpoint, rate)),
    );
  },

  wording: ({ endpoint }) =>
    "Outcomes are independent Bernoulli variables, with the subgroup's control rate in the control arm and that rate " +
    `plus the scenario's effect in the treated arm. A ${direction(endpoint) > 0 ? 'higher' : 'lower'} rate is better.`,
};

/** What each is a ratio of, and the treated rate that it gives. */
const RATIOS = {
  'odds-ratio': { measure: (rate: number) => rate / (1 - rate), treatedRate: withOdds },
  'risk-ratio': { measure: (rate: number) => rate, treatedRate: (control: number, ratio: number) => control * ratio },
};

/** The same effect on another scale, to four digits and as far as that scale reaches. */
export function retyped(effect: number, control: number, from: EffectScale, to: EffectScale): number {
  if (effect === BINARY_SCALES[from].noEffect) return BINARY_SCALES[to].noEffect;
  const rate = from === 'difference' ? control + effect : RATIOS[from].treatedRate(control, effect);
  const treated = Math.min(1, Math.max(0, rate));
  const value = to === 'difference' ? treated - control : RATIOS[to].measure(treated) / RATIOS[to].measure(control);
  const { min, max } = BINARY_SCALES[to].effectRange(control);
  return Math.min(max!, Math.max(min!, Number(value.toPrecision(4))));
}

/** Effects that are typed as ratios. Each stands for a difference in rates, and all else goes by that. */
function byRatio(scale: keyof typeof RATIOS, effectRange: EndpointKind['effectRange']): EndpointKind {
  const name = scale.replace('-', ' ');
  const { treatedRate, measure } = RATIOS[scale];
  const differences = ({ subgroups }: PlanningValues, { control, effects }: Scenario): number[] =>
    subgroups.map((subgroup, group) => {
      const rate = control?.[group] ?? subgroup.control;
      return Math.min(1, treatedRate(rate, effects[group]!)) - rate;
    });
  return {
    ...binary,
    effectLabel: name[0]!.toUpperCase() + name.slice(1),
    minEffectLabel: `Weakest relevant ${name}`,
    noEffect: 1,
    minEffectRange: { what: 'a ratio', min: 0.01, max: 100 },
    effectRange,

    planning(study, group, allocation) {
      const effects = study.subgroups.map(() => study.minEffect);
      // Even a rate that no ratio can move is planned to give some information.
      const minEffect = Math.max(1e-6, Math.abs(differences(study, { name, effects })[group]!));
      return binary.planning({ ...study, minEffect }, group, allocation);
    },

    contrast(study, scenario, origins) {
      const mean = (values: number[]): number => total(values.map((value, group) => origins[group]! * value));
      const control = mean(scenario.control ?? study.subgroups.map((subgroup) => subgroup.control));
      const difference = mean(differences(study, scenario));
      const ratio = difference === 0 ? 1 : measure(control + difference) / measure(control);
      const effect = origins.includes(1) ? scenario.effects[origins.indexOf(1)]! : ratio;
      return { effect, gain: direction(study.endpoint) * difference + 0, slope: 1 };
    },

    outcomes: (study, scenario, group, stream) =>
      binary.outcomes(study, { ...scenario, effects: differences(study, scenario) }, group, stream),

    wording: ({ endpoint }) =>
      "Outcomes are independent Bernoulli variables, with the subgroup's control rate in the control arm. The treated " +
      `rate follows from it and the scenario's ${name}. A ${direction(endpoint) > 0 ? 'higher' : 'lower'} rate is better.`,
  };
}

export const BINARY_SCALES: Record<EffectScale, EndpointKind> = {
  difference: binary,
  'odds-ratio': byRatio('odds-ratio', () => ({ what: 'an odds ratio', min: 0.001, max: 1000 })),
  'risk-ratio': byRatio('risk-ratio', (control) => ({
    what: `a risk ratio that keeps the treated rate within 1, so at a control rate of ${control},`,
    min: 0.001,
    max: Math.min(1000, Number((1 / control).toFixed(12))),
  })),
};
