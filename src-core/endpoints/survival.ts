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

export class EventTimes implements Outcomes {
  private readonly stream: RandomStream;
  private readonly hazards: Hazards | null;
  private readonly scales: Float64Array;
  private readonly power: number;

  constructor(study: PlanningValues, scenario: Scenario, group: number, stream: RandomStream) {
    const shape = shapeOf(study.endpoint);
    const median = medianOf(study, scenario, group);
    this.stream = stream;
    this.hazards = changingHazards(study, scenario, group);
    this.scales = Float64Array.from([1, scenario.effects[group]!], (ratio) => weibullScale(median, ratio, shape));
    this.power = 1 / shape;
  }

  start(replicate: number): void {
    this.stream.start(replicate);
  }

  next(arm: number): number {
    return this.timeOf(arm, this.stream.exponential());
  }

  /** As a call of `next` for each place. `hazards` gets the cumulative hazards at which the events come. */
  times(arms: Uint8Array, into: Float64Array, from: number, to: number, hazards = into): void {
    const { scales } = this;
    this.stream.exponentials(hazards, from, to);
    if (this.hazards || this.power !== 1)
      for (let at = from; at < to; at++) into[at] = this.timeOf(arms[at]!, hazards[at]!);
    else for (let at = from; at < to; at++) into[at] = scales[arms[at]!]! * hazards[at]!;
  }

  private timeOf(arm: number, hazard: number): number {
    if (this.hazards) return this.hazards.monthOf(arm, hazard);
    return this.scales[arm]! * (this.power === 1 ? hazard : hazard ** this.power);
  }
}

const medianOf = ({ subgroups }: PlanningValues, { control }: Scenario, group: number): number =>
  control?.[group] ?? subgroups[group]!.control;

export const hazardsOf = (study: PlanningValues, scenario: Scenario, group: number): Hazards =>
  new Hazards(scenario, group, medianOf(study, scenario, group), shapeOf(study.endpoint));

/** Null where the times are plain Weibull, with one hazard ratio throughout. */
export const changingHazards = (study: PlanningValues, scenario: Scenario, group: number): Hazards | null =>
  scenario.effectDelayMonths || scenario.hazardPeriods || scenario.cured ? hazardsOf(study, scenario, group) : null;

export const survival: EndpointKind = {
  label: 'Time to event',
  help: 'Months to an event such as progression or death, compared by the stratified log-rank score.',
  controlLabel: 'Control median (months)',
  effectLabel: 'Hazard ratio',
  minEffectLabel: 'Weakest relevant hazard ratio',
  noEffect: 1,
  analysis: 'log-rank',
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

  outcomes: (study, scenario, group, stream) => new EventTimes(study, scenario, group, stream),

  wording({ endpoint }) {
    const shape = shapeOf(endpoint);
    return (
      `Times to the event are independent and ${shape === 1 ? 'exponential' : `Weibull with shape ${shape}`}, with the ` +
      "subgroup's median in the control arm. The scenario's hazard ratio holds at all times; below 1 is a benefit."
    );
  },
};
