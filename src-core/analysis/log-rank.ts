import type { Outcome } from './record.ts';

export type Timed = Pick<Outcome, 'event'> & { time: number; arm: number };

/** At each time with an event: those at risk and the events, under control and under treatment. */
function* eventTimes(patients: Timed[]): Generator<{ time: number; atRisk: number[]; events: number[] }> {
  const sorted = patients.toSorted((a, b) => a.time - b.time);
  const left = [0, 1].map((arm) => sorted.filter((patient) => patient.arm === arm).length);
  for (let at = 0; at < sorted.length;) {
    const { time } = sorted[at]!;
    const [atRisk, events] = [[...left], [0, 0]];
    for (; sorted[at]?.time === time; at++) {
      const { arm, event } = sorted[at]!;
      left[arm]!--;
      if (event) events[arm]!++;
    }
    if (events[0]! + events[1]! > 0) yield { time, atRisk, events };
  }
}

/** Expected minus observed events under treatment, with the hypergeometric variance and third cumulant, which allow for ties. */
export function logRank(patients: Timed[]) {
  let [score, information, skew] = [0, 0, 0];
  for (const { atRisk, events } of eventTimes(patients)) {
    const [n, d] = [atRisk[0]! + atRisk[1]!, events[0]! + events[1]!];
    const share = atRisk[1]! / n;
    const variance = d * share * (1 - share) * (d > 1 ? (n - d) / (n - 1) : 1);
    score += d * share - events[1]!;
    information += variance;
    skew += variance * (2 * share - 1) * (d > 1 && n > 2 ? (n - 2 * d) / (n - 2) : 1);
  }
  return { score, information, skew };
}

/** One arm's Kaplan–Meier curve: its level from each time on, up to the longest follow-up. */
export function kaplanMeier(patients: Timed[], arm: number): [time: number, surviving: number][] {
  const own = patients.filter((patient) => patient.arm === arm);
  const curve: [number, number][] = [[0, 1]];
  let surviving = 1;
  for (const { time, atRisk, events } of eventTimes(own))
    curve.push([time, (surviving *= 1 - events[arm]! / atRisk[arm]!)]);
  return [...curve, [own.reduce((longest, { time }) => Math.max(longest, time), 0), surviving]];
}
