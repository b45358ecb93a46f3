import type { Scenario } from '../model/types.ts';

export type Departures = Omit<Scenario, 'name' | 'effects' | 'target' | 'rationale'>;

/** All that a scenario changes in the data besides its effects, always in the same order. */
export function departuresOf(scenario: Scenario): Departures {
  const { control, sd, treatedSd, prevalence, assay, effectDelayMonths, hazardPeriods, cured, conduct } = scenario;
  const all = { control, sd, treatedSd, prevalence, assay, effectDelayMonths, hazardPeriods, cured, conduct };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}
