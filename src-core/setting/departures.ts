import type { Scenario } from '../model/types.ts';

export type Departures = Omit<Scenario, 'name' | 'effects' | 'earlyEffects' | 'target' | 'rationale'>;

/** All that a scenario changes in the data besides its effects, always in the same order. */
export function departuresOf(scenario: Scenario): Departures {
  const { control, sd, treatedSd, prevalence, assay, effectDelayMonths, hazardPeriods, cured, conduct } = scenario;
  const all = { control, sd, treatedSd, prevalence, assay, effectDelayMonths, hazardPeriods, cured, conduct };
  const { earlyControl, tau, shares } = scenario;
  return Object.fromEntries(
    Object.entries({ ...all, earlyControl, tau, shares }).filter(([, value]) => value !== undefined),
  );
}
