import { z } from 'zod';
import { name, number, object } from '../model/fields.ts';
import type { Endpoint, Scenario } from '../model/types.ts';
import type { RandomStream } from '../numerics/random.ts';
import { Hazards } from './hazards.ts';
import { constantVariance, type EndpointKind, type Outcomes, type PlanningValues } from './types.ts';

export const shapeOf = (endpoint: Endpoint): number => (endpoint.type === 'survival' ? endpoint.shape : 1);

/** S(t) = exp(−(t / scale)^shape), with the control arm's median and proportional hazards. */
export function weibullScale(median: number, hazardRatio: number, shape: number): number {
  return median / (Math.LN2 * hazardRatio) ** (1 / shape);
}

class EventTimes implements Outcomes {
  private readonly stream: RandomStream;
  private readonly scales: Float64Array;
  private readonly power: number;

  constructor(stream: RandomStream, scales: number[], shape: number) {
    this.stream = stream;
    this.scales = Float64Array.from(scales);
    this.power = 1 / shape;
  }

  start(replicate: number): void {
    this.stream.start(replicate);
  }

  next(arm: number): number {
    const exponential = -Math.log(this.stream.uniform());
    return this.scales[arm]! * (this.power === 1 ? exponential : exponential ** this.power);
  }
}

/** Null where the times are plain Weibull, with one hazard ratio throughout. */
export function changingHazards(
  { endpoint, subgroups }: PlanningValues,
  scenario: Scenario,
  group: number,
): Hazards | null {
  if (!scenario.effectDelayMonths && !scenario.hazardPeriods && !scenario.cured) return null;
  return new Hazards(scenario, group, scenario.control?.[group] ?? subgroups[group]!.control, shapeOf(endpoint));
}

export const survival: EndpointKind = {
  label: 'Time to event',
  help: 'Months to an event such as progression or death, compared by the stratified log-rank score.',
  controlLabel: 'Control median (months)',
  effectLabel: 'Hazard ratio',
  minEffectLabel: 'Weakest relevant hazard ratio',
  noEffect: 1,
  defaults: { endpoint: { type: 'survival', shape: 1 }, control: 12, minEffect: 0.7 },
  schema: object({
    type: z.literal('survival'),
    name: name().optional(),
    shape: number({ what: 'a Weibull shape', min: 0.2, max: 10 }).optional(),
  }),
  controlRange: { what: 'a median in months', min: 0.01, max: 100_000 },
  minEffectRange: { what: 'a hazard ratio', min: 0.01, below: 1 },
  effectRange: () => ({ what: 'a hazard ratio', min: 0.001, max: 1000 }),

  // The variance of the log-rank score is its information.
  planning: () => constantVariance(1),

  outcomes(study, scenario, group, stream) {
    const hazards = changingHazards(study, scenario, group);
    if (hazards) {
      return {
        start: (replicate) => stream.start(replicate),
        next: (arm) => hazards.monthOf(arm, -Math.log(stream.uniform())),
      };
    }
    const { endpoint, subgroups } = study;
    const median = scenario.control?.[group] ?? subgroups[group]!.control;
    const shape = shapeOf(endpoint);
    const scales = [1, scenario.effects[group]!].map((hazardRatio) => weibullScale(median, hazardRatio, shape));
    return new EventTimes(stream, scales, shape);
  },

  wording({ endpoint }) {
    const shape = shapeOf(endpoint);
    return (
      `Times to the event are independent and ${shape === 1 ? 'exponential' : `Weibull with shape ${shape}`}, with the ` +
      "subgroup's median in the control arm. The scenario's hazard ratio holds at all times; below 1 is a benefit."
    );
  },
};
