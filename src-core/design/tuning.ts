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
  /** Where the design does without what the dial turns, and is the plainer for it. */
  idle?: number;
}

export type Dials = Record<string, Dial>;

/** Where each dial stands, by its name. */
export type Settings = (dial: string) => number;

/**
 * Which numbers are round: none; those of the `frame`, which a team plans by (looks, months, counts and weights); or
 * all, the thresholds of its decisions too.
 */
export type Round = boolean | 'frame';

/** Designs that differ only in numbers. */
export interface Family {
  /** Tells it from the method's other families. The same name with other looks is the same kind of design. */
  name: string;
  /** A dial that means something else with other looks has their number in its name. */
  dials: Dials;
  /** The design's options, with no more digits than a protocol would give; and with `round`, fewer still. */
  options(settings: Settings, maxPatients: number, round?: Round): Record<string, unknown>;
  /** Where its dials would stand for another design of the method, as far as that can be told. */
  read?(design: Record<string, unknown>): Record<string, number>;
  /** Whether the search starts with no more patients than it needs, and not with room to stop early in. */
  tight?: boolean;
  /** What to search in its place, if the study leaves its designs without error control. */
  otherwise?: Family;
}

/** What may be tuned in a method, besides the maximum sample size. It offers no option that trades error for power. */
export interface Tuning {
  /** Of analyses, the final one included. The most is infinite for a method that can look all along. */
  fewestLooks: number;
  mostLooks: number;
  families(plan: Plan, looks: number, goal: Goal): Family[];
  /** In a study that names its populations: whether a design can claim only those. Left out where all do. */
  fits?(plan: Plan, design: Record<string, unknown>): boolean;
}

/** One aspect of a family. */
export type Part = Omit<Family, 'name'>;

export const familyOf = (name: string, ...parts: Part[]): Family => ({
  name,
  dials: Object.assign({}, ...parts.map(({ dials }) => dials)) as Dials,
  options: (...given) => Object.assign({}, ...parts.map((part) => part.options(...given))) as Record<string, unknown>,
  read: (design) => Object.assign({}, ...parts.map((part) => part.read?.(design))) as Record<string, number>,
});

/** The same designs, searched from the tight end: with no patients to spare, and this share of the way to caution. */
export function fromTight(family: Family, caution: number): Family {
  const dials = Object.entries(family.dials).map(([name, dial]) => {
    const { start, cautious = start } = dial;
    return [name, { ...dial, start: start + caution * (cautious - start) }] as const;
  });
  return { ...family, name: `${family.name}, tight`, dials: Object.fromEntries(dials), tight: true };
}

/** Options that no dial changes. */
export const given = (options: Record<string, unknown>): Part => ({ dials: {}, options: () => options });

/** To a multiple of `unit`. */
export const roundTo = (value: number, unit: number): number =>
  Number((unit * Math.round(value / unit)).toPrecision(12)) + 0;

/** To a whole number; or for round numbers, from 100 on, to a multiple of 5 or of the most that keeps within a percent. */
export function roundCount(count: number, round: Round = false): number {
  const unit = round && count >= 100 ? ([500, 100, 50, 10].find((each) => each <= count / 50) ?? 5) : 1;
  return Math.max(1, roundTo(count, unit));
}

/** An option that is a dial of its own. Round numbers have five times the unit. */
export const turned = (option: string, dial: Dial, unit: number): Part => ({
  dials: { [option]: dial },
  options(settings, _, round) {
    const coarse = roundTo(settings(option), 5 * unit);
    return {
      [option]: round === true && coarse >= dial.min && coarse <= dial.max ? coarse : roundTo(settings(option), unit),
    };
  },
  read: (design) => (typeof design[option] === 'number' ? { [option]: design[option] } : {}),
});
