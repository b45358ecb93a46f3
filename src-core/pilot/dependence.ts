// Kendall's τ between death and an early outcome. Death hides later progression, and follow-up hides both, so τ cannot
// be counted off the pairs. It is the τ at which the engine's own patients, with the pilot's rates and censoring, have
// the pilot's correlation of residuals. That is the correlation of the two tests, which is what a design feels.
import { TwoEndpoints } from '../endpoints/two-endpoints.ts';
import type { PlanningValues } from '../endpoints/types.ts';
import { keyFromSeed, PURPOSE, RandomStream } from '../numerics/random.ts';
import { total } from '../numerics/total.ts';
import { countBelow } from './bands.ts';
import { cumulativeHazard, survivalCurve, type Sample } from './survival.ts';
import type { Dependence, EarlyType } from './types.ts';

/** The same patients, of one subgroup and arm, on both endpoints. */
export interface Paired {
  main: Sample;
  early: Sample;
}

const TAUS = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.95];
const SIMULATED = 20_000;
const Z = 1.959964;

const eventsIn = ({ events }: Sample): number => events.filter(Boolean).length;

/** Expected less observed events, so that above 0 is good on either endpoint. */
function timeResiduals(sample: Sample): number[] {
  const hazard = cumulativeHazard(sample);
  return sample.values.map((time, patient) => hazard(time) - Number(sample.events[patient]));
}

function responseResiduals(sample: Sample): number[] {
  const rate = eventsIn(sample) / sample.values.length;
  return sample.values.map((response) => response - rate);
}

/** Of values whose means are 0, with its standard error by the delta method. */
function correlation(one: number[], other: number[]): { value: number; se: number } {
  const [x, y] = [one, other].map((values) => {
    const size = Math.sqrt(total(values.map((value) => value * value)));
    return values.map((value) => value / size);
  }) as [number[], number[]];
  const value = total(x.map((each, at) => each * y[at]!));
  const influences = x.map((each, at) => each * y[at]! - (value * (each * each + y[at]! ** 2)) / 2);
  return { value, se: Math.sqrt(total(influences.map((influence) => influence * influence))) };
}

const joined = (samples: Sample[]): Sample => ({
  values: samples.flatMap(({ values }) => values),
  events: samples.flatMap(({ events }) => events),
});

/** The correlation that the engine gives at each of `TAUS`. Time runs as the hazard of death, which makes it constant. */
function correlationsByTau(cells: Paired[], type: EarlyType): number[] {
  const all = joined(cells.map(({ main }) => main));
  const clock = cumulativeHazard(all);
  const rateIn = (sample: Sample): number => (eventsIn(sample) || 0.5) / (total(sample.values.map(clock)) || 1);
  const followed = survivalCurve({ values: all.values.map(clock), events: all.events.map((event) => !event) });
  const lost = Float64Array.from(followed, ({ surviving }) => 1 - surviving);
  const key = keyFromSeed('dependence');
  const streamFor = (purpose: number) => new RandomStream(key, purpose);
  const side = (
    endpoint: PlanningValues['endpoint'],
    control: number,
    effect: number,
  ): ConstructorParameters<typeof TwoEndpoints>[0] => [
    { endpoint, subgroups: [{ name: '', prevalence: 1, control }], minEffect: effect },
    { name: '', effects: [effect] },
  ];
  const timed = (rate: number) => side({ type: 'survival', shape: 1 }, Math.LN2 / rate, 1);
  const rates = cells.map(({ main, early }) => {
    const dying = rateIn(main);
    return {
      dying,
      rate: type === 'survival' ? Math.max(dying, rateIn(early)) : eventsIn(early) / early.values.length,
    };
  });

  return TAUS.map((tau) => {
    const [ofMain, ofEarly]: [number[], number[]] = [[], []];
    for (const [cell, { dying, rate }] of rates.entries()) {
      const early = type === 'survival' ? timed(rate) : side({ type, better: 'higher' }, rate, 0);
      const patients = new TwoEndpoints(timed(dying), early, tau, 0, [
        streamFor(PURPOSE.outcome(0)),
        streamFor(PURPOSE.early(0)),
      ]);
      const ends = streamFor(PURPOSE.outcome(1));
      patients.start(cell);
      ends.start(cell);
      for (let left = (SIMULATED * cells[cell]!.main.values.length) / all.values.length; left > 0; left--) {
        const end = followed[countBelow(lost, ends.uniform())]?.time ?? Infinity;
        const residual = (time: number, hazard: number) => hazard * Math.min(time, end) - Number(time <= end);
        ofMain.push(residual(patients.next(0), dying));
        ofEarly.push(type === 'survival' ? residual(patients.early, rate) : patients.early - rate);
      }
    }
    return correlation(ofMain, ofEarly).value;
  });
}

/** Null where the data hold no death, no variety in the early outcome, or no progression before death: any τ fits that. */
export function dependenceOf(paired: Paired[], type: EarlyType): Dependence | null {
  const cells = paired.filter(({ main }) => main.values.length > 1);
  const { value, se } = correlation(
    cells.flatMap(({ main }) => timeResiduals(main)),
    cells.flatMap(({ early }) => (type === 'survival' ? timeResiduals : responseResiduals)(early)),
  );
  if (cells.length === 0 || !Number.isFinite(value)) return null;
  const curve = correlationsByTau(cells, type);
  if (curve[0]! > 1 - 1e-9) return null;
  const tauAt = (wanted: number): number => {
    const above = curve.findIndex((each) => each >= wanted);
    if (above <= 0) return TAUS.at(above)!;
    const part = (wanted - curve[above - 1]!) / (curve[above]! - curve[above - 1]!);
    return Number((TAUS[above - 1]! + part * (TAUS[above]! - TAUS[above - 1]!)).toFixed(2));
  };
  return { tau: tauAt(value), lower: tauAt(value - Z * se), upper: tauAt(value + Z * se), correlation: value };
}
