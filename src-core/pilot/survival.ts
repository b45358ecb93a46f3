import { countBelow } from './bands.ts';

/** Times and events of one arm of one subgroup. */
export interface Sample {
  values: number[];
  events: boolean[];
}

export const emptyArms = (): Record<'control' | 'treated', Sample> => ({
  control: { values: [], events: [] },
  treated: { values: [], events: [] },
});

export function addPatient(sample: Sample, from: Record<keyof Sample, ArrayLike<number>>, patient: number): void {
  sample.values.push(from.values[patient]!);
  sample.events.push(from.events[patient] === 1);
}

/** A time at which events happen, with the patients at risk and the events in control (0) and treated (1). */
interface EventTime {
  time: number;
  atRisk0: number;
  atRisk1: number;
  events0: number;
  events1: number;
}

/** Steps through a sample in order of time. */
function riskSet({ values, events }: Sample) {
  const all = new Float64Array(values).sort();
  const failures = new Float64Array(values).map((time, index) => (events[index] ? time : Infinity)).sort();
  let [gone, counted] = [0, 0];
  return {
    nextEvent: () => failures[counted] ?? Infinity,
    atRisk(time: number) {
      while (all[gone]! < time) gone++;
      return all.length - gone;
    },
    events(time: number) {
      const before = counted;
      while (failures[counted] === time) counted++;
      return counted - before;
    },
  };
}

function eventTimes(control: Sample, treated: Sample): EventTime[] {
  const [from, to] = [riskSet(control), riskSet(treated)];
  const times: EventTime[] = [];
  for (;;) {
    const time = Math.min(from.nextEvent(), to.nextEvent());
    if (time === Infinity) return times;
    times.push({
      time,
      atRisk0: from.atRisk(time),
      atRisk1: to.atRisk(time),
      events0: from.events(time),
      events1: to.events(time),
    });
  }
}

const timesOf = (sample: Sample): EventTime[] => eventTimes(sample, { values: [], events: [] });

/** Kaplan and Meier's, after each time of an event. */
export function survivalCurve(sample: Sample): { time: number; surviving: number }[] {
  let surviving = 1;
  return timesOf(sample).map(({ time, atRisk0, events0 }) => ({
    time,
    surviving: (surviving *= 1 - events0 / atRisk0),
  }));
}

/** Nelson and Aalen's, up to and with a time. */
export function cumulativeHazard(sample: Sample): (time: number) => number {
  const steps = timesOf(sample);
  let sum = 0;
  const sums = [0, ...steps.map(({ atRisk0, events0 }) => (sum += events0 / atRisk0))];
  const times = Float64Array.from(steps, ({ time }) => time);
  return (time) => {
    const earlier = countBelow(times, time);
    return sums[earlier + Number(times[earlier] === time)]!;
  };
}

/** The Kaplan–Meier median. Where the curve stays at exactly one half, the middle of that stretch. */
export function medianTime(sample: Sample): number | null {
  const times = survivalCurve(sample);
  for (const [index, { time, surviving }] of times.entries()) {
    if (Math.abs(surviving - 0.5) < 1e-9) return (time + (times[index + 1]?.time ?? time)) / 2;
    if (surviving < 0.5) return time;
  }
  return null;
}

/** Score and information of Cox's partial likelihood, with Efron's treatment of ties. */
function derivatives(times: EventTime[], logRatio: number) {
  const ratio = Math.exp(logRatio);
  let score = 0;
  let information = 0;
  for (const { atRisk0, atRisk1, events0, events1 } of times) {
    const tied = events0 + events1;
    score += events1;
    for (let rank = 0; rank < tied; rank++) {
      const treated = ratio * (atRisk1 - (events1 * rank) / tied);
      const share = treated / (treated + atRisk0 - (events0 * rank) / tied);
      score -= share;
      information += share * (1 - share);
    }
  }
  return { score, information };
}

/** Cox's estimate of the log hazard ratio, stratified by the pairs of arms given. Null where it is infinite. */
export function logHazardRatio(strata: { control: Sample; treated: Sample }[]) {
  const times = strata.flatMap(({ control, treated }) => eventTimes(control, treated));
  if (!times.some((at) => at.events0 > 0 && at.atRisk1 > 0) || !times.some((at) => at.events1 > 0 && at.atRisk0 > 0))
    return null;
  // The score falls as the estimate grows, so a Newton step that leaves the bracket gives way to bisection.
  let [low, high, value] = [-30, 30, 0];
  for (let iteration = 0; ; iteration++) {
    const { score, information } = derivatives(times, value);
    const step = score / information;
    if (Math.abs(step) < 1e-9 || iteration === 100) return { value, variance: 1 / information };
    [low, high] = score > 0 ? [value, high] : [low, value];
    value = value + step > low && value + step < high ? value + step : (low + high) / 2;
  }
}
