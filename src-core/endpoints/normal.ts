import { z } from 'zod';
import { number, object, oneOf, type Range } from '../model/fields.ts';
import { BATCH, type RandomStream } from '../numerics/random.ts';
import { benefit, direction } from './scale.ts';
import type { EndpointKind, PairedOutcomes, PlanningValues } from './types.ts';

/** The control mean is left out: it cancels in every statistic, and would only cost precision. */
class NormalOutcomes implements PairedOutcomes {
  private readonly stream: RandomStream;
  private readonly gain: number;
  private readonly sd: number;

  constructor(stream: RandomStream, gain: number, sd: number) {
    this.stream = stream;
    this.gain = gain;
    this.sd = sd;
  }

  start(replicate: number): void {
    this.stream.start(replicate);
  }

  next(arm: number): number {
    return arm * this.gain + this.sd * this.stream.normal();
  }

  fill(into: Float64Array, from: number): void {
    const { gain, sd } = this;
    this.stream.normals(into, from);
    for (let at = from, end = from + BATCH; at < end; at += 2) {
      into[at] = gain + sd * into[at]!;
      into[at + 1]! *= sd;
    }
  }
}

export const SD_RANGE: Range = { what: 'a standard deviation', min: 1e-9, max: 1e9 };

export function plannedSd({ endpoint, subgroups }: PlanningValues, group: number): number {
  return subgroups[group]!.sd ?? (endpoint.type === 'normal' ? endpoint.sd : NaN);
}

export const normal: EndpointKind = {
  label: 'Continuous (normal)',
  help: 'A measurement, such as a score or a change from baseline.',
  controlLabel: 'Control mean',
  effectLabel: 'Difference in means',
  minEffectLabel: 'Smallest relevant difference',
  noEffect: 0,
  defaults: { endpoint: { type: 'normal', better: 'higher', sd: 1 }, control: 0, minEffect: 0.3 },
  schema: object({
    type: z.literal('normal'),
    better: oneOf(['higher', 'lower']).optional(),
    sd: number(SD_RANGE).optional(),
  }),
  controlRange: { what: 'a number' },
  minEffectRange: { what: 'a positive difference in means', min: 1e-9, max: 1e9 },
  effectRange: () => ({ what: 'a difference in means', min: -1e9, max: 1e9 }),

  planning(study, group) {
    const variance = plannedSd(study, group) ** 2;
    return { assumedVariance: variance, expectedVariance: variance };
  },

  outcomes: (study, scenario, group, stream) =>
    new NormalOutcomes(
      stream,
      benefit(study.endpoint, scenario.effects[group]!),
      scenario.sd?.[group] ?? plannedSd(study, group),
    ),

  wording: ({ endpoint }) =>
    "Outcomes are independent and normal, with the subgroup's SD in both arms. The treated mean is the control mean " +
    `plus the scenario's effect. A ${direction(endpoint) > 0 ? 'higher' : 'lower'} mean is better.`,
};
