import { z } from 'zod';
import { name, number, object, oneOf, type Range } from '../model/fields.ts';
import type { Scenario } from '../model/types.ts';
import { BATCH, type RandomStream } from '../numerics/random.ts';
import { benefit, direction } from './scale.ts';
import { constantVariance, type EndpointKind, type PairedOutcomes, type PlanningValues } from './types.ts';

class NormalOutcomes implements PairedOutcomes {
  private readonly stream: RandomStream;
  // Under control, and under treatment.
  private readonly means: Float64Array;
  private readonly sds: Float64Array;

  constructor(stream: RandomStream, means: number[], sds: number[]) {
    this.stream = stream;
    this.means = Float64Array.from(means);
    this.sds = Float64Array.from(sds);
  }

  start(replicate: number): void {
    this.stream.start(replicate);
  }

  next(arm: number): number {
    return this.means[arm]! + this.sds[arm]! * this.stream.normal();
  }

  fill(into: Float64Array, from: number): void {
    const controlMean = this.means[0]!;
    const controlSd = this.sds[0]!;
    const treatedMean = this.means[1]!;
    const treatedSd = this.sds[1]!;
    this.stream.normals(into, from);
    for (let at = from, end = from + BATCH; at < end; at += 2) {
      into[at] = treatedMean + treatedSd * into[at]!;
      into[at + 1] = controlMean + controlSd * into[at + 1]!;
    }
  }
}

export const SD_RANGE: Range = { what: 'a standard deviation', min: 1e-9, max: 1e9 };

export function plannedSd({ endpoint, subgroups }: PlanningValues, group: number): number {
  return subgroups[group]!.sd ?? (endpoint.type === 'normal' ? endpoint.sd : NaN);
}

/** The true ones: under control, and under treatment. */
export function armSds(study: PlanningValues, { sd, treatedSd }: Scenario, group: number): number[] {
  const control = sd?.[group] ?? plannedSd(study, group);
  return [control, treatedSd?.[group] ?? control];
}

/**
 * The control mean as it is simulated. It cancels in every statistic, and would only cost precision, so it is 0 unless
 * an assay mixes subgroups: then their distances count.
 */
export function controlLevel({ endpoint, subgroups }: PlanningValues, scenario: Scenario, group: number): number {
  const mean = (of: number): number => scenario.control?.[of] ?? subgroups[of]!.control;
  return scenario.assay ? benefit(endpoint, mean(group) - mean(0)) : 0;
}

export const normal: EndpointKind = {
  label: 'Continuous (normal)',
  help: 'A measurement, such as a score or a change from baseline.',
  controlLabel: 'Control mean',
  effectLabel: 'Difference in means',
  minEffectLabel: 'Smallest relevant difference',
  noEffect: 0,
  analysis: 'means',
  defaults: { endpoint: { type: 'normal', better: 'higher', sd: 1 }, control: 0, minEffect: 0.3 },
  schema: object({
    type: z.literal('normal'),
    name: name().optional(),
    better: oneOf(['higher', 'lower']).optional(),
    sd: number(SD_RANGE).optional(),
  }),
  controlRange: { what: 'a number' },
  minEffectRange: { what: 'a positive difference in means', min: 1e-9, max: 1e9 },
  effectRange: () => ({ what: 'a difference in means', min: -1e9, max: 1e9 }),

  planning: (study, group) => constantVariance(plannedSd(study, group) ** 2),

  outcomes(study, scenario, group, stream) {
    const level = controlLevel(study, scenario, group);
    const means = [level, level + benefit(study.endpoint, scenario.effects[group]!)];
    return new NormalOutcomes(stream, means, armSds(study, scenario, group));
  },

  wording: ({ endpoint }) =>
    "Outcomes are independent and normal, with the subgroup's SD in both arms. The treated mean is the control mean " +
    `plus the scenario's effect. A ${direction(endpoint) > 0 ? 'higher' : 'lower'} mean is better.`,
};
