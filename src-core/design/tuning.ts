import type { Goal } from '../model/goal.ts';
import type { Plan } from '../setting/plan.ts';

/** A number that a search may turn. */
export interface Dial {
  start: number;
  /** A change that matters, but that does not spoil a good design: one that costs it a percent or two. */
  step: number;
  min: number;
  max: number;
  /** Where it gives up next to no power, if there is such a place: a futility rule that seldom stops, say. */
  cautious?: number;
}

export type Dials = Record<string, Dial>;

/** Where each dial stands, by its name. */
export type Settings = (dial: string) => number;

/** Designs that differ only in numbers. */
export interface Family {
  /** Tells it from the method's other families. The same name with other looks is the same kind of design. */
  name: string;
  /** A dial that means something else with other looks has their number in its name. */
  dials: Dials;
  /** The design's options, rounded as a protocol would give them. */
  options(settings: Settings, maxPatients: number): Record<string, unknown>;
}

/** What may be tuned in a method, besides the maximum sample size. It offers no option that trades error for power. */
export interface Tuning {
  /** Of analyses, the final one included. The most is infinite for a method that can look all along. */
  fewestLooks: number;
  mostLooks: number;
  families(plan: Plan, looks: number, goal: Goal): Family[];
}

/** One aspect of a family. */
export type Part = Omit<Family, 'name'>;

export const familyOf = (name: string, ...parts: Part[]): Family => ({
  name,
  dials: Object.assign({}, ...parts.map(({ dials }) => dials)) as Dials,
  options: (settings, maxPatients) =>
    Object.assign({}, ...parts.map((part) => part.options(settings, maxPatients))) as Record<string, unknown>,
});

/** Options that no dial changes. */
export const given = (options: Record<string, unknown>): Part => ({ dials: {}, options: () => options });

/** To a multiple of `unit`. */
export const roundTo = (value: number, unit: number): number =>
  Number((unit * Math.round(value / unit)).toPrecision(12)) + 0;

/** An option that is a dial of its own. */
export const turned = (option: string, dial: Dial, unit: number): Part => ({
  dials: { [option]: dial },
  options: (settings) => ({ [option]: roundTo(settings(option), unit) }),
});
