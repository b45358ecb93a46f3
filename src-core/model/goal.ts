import { z } from 'zod';
import { AIMED_MEASURES } from './aim.ts';
import { flag, list, name, number, object, oneOf, wholeNumber } from './fields.ts';
import { LIMITS } from './limits.ts';

/** Means that a requirement may limit, besides the rates. */
const AMOUNTS = ['patients', 'durationMonths', 'patientsScreened', 'treatedWithoutBenefit'] as const;
export const GOAL_MEASURES = [...AIMED_MEASURES, 'familywiseError', ...AMOUNTS] as const;
export const OBJECTIVES = ['patients', 'durationMonths', 'maxPatients', 'missedPower', 'cost'] as const;
export const GOAL_SPENDING = ['obrien-fleming', 'pocock', 'linear', 'none'] as const;

export type GoalMeasure = (typeof GOAL_MEASURES)[number];
export type Objective = (typeof OBJECTIVES)[number];

/** It has either a measure or a population, for the chance of a claim in just that one; and either of the two levels. */
export interface Requirement {
  scenario: string;
  measure?: GoalMeasure;
  population?: string;
  atLeast?: number;
  atMost?: number;
}

/** In any one currency. One that is left out is 0. */
export interface Prices {
  patient?: number;
  screening?: number;
  month?: number;
}

/** The mean that each price is paid for. */
export const PRICED = { patient: 'patients', screening: 'patientsScreened', month: 'durationMonths' } as const;

/** What a design must achieve, within which limits, and what makes one such design better than another. */
export interface Goal {
  /** Patients, months and cost are means over the scenarios. Missed power is 1 less the mean of the `atLeast` figures. */
  minimise: Objective;
  prices?: Prices;
  /** By scenario. One that is left out has a weight of 1. */
  weights?: Record<string, number>;
  require: Requirement[];
  maxPatients?: number;
  /** In every scenario, `ON_TIME` of the trials end within this. */
  maxMonths?: number;
  /** The final analysis counts. */
  maxLooks?: number;
  /** As planned fractions of the patients, or events. */
  earliestLook?: number;
  leastGap?: number;
  /** The search's own choice, if these are left out. */
  spending?: (typeof GOAL_SPENDING)[number];
  roundNumbers?: boolean;
  /** Those to search; all if left out. */
  methods?: string[];
}

/** With events, a trial's length has no maximum to speak of, so a limit on it holds for this share of trials. */
export const ON_TIME = 0.95;

/** Looks that a committee would be convened for. A new goal starts with these. */
export const USUAL_SPACING = { earliestLook: 0.2, leastGap: 0.1 };

export const MOST_REQUIREMENTS = 30;

export const isAmount = (measure: string | undefined): boolean => AMOUNTS.some((amount) => amount === measure);

export const weightOf = ({ weights = {} }: Pick<Goal, 'weights'>, scenario: string): number =>
  Object.hasOwn(weights, scenario) ? weights[scenario]! : 1;

/** The prices above 0, each with the mean that it is paid for. */
export const pricesOf = ({ prices = {} }: Goal) =>
  (Object.keys(PRICED) as (keyof Prices)[]).flatMap((item) =>
    prices[item] ? { item, measure: PRICED[item], price: prices[item] } : [],
  );

const price = number({ what: 'a price', min: 0, max: 1e12 }).optional();
const level = number({ what: 'a number', above: 0 });

export const goalSchema = (methods: string[]) =>
  object({
    minimise: oneOf(OBJECTIVES).optional(),
    prices: object({ patient: price, screening: price, month: price }).optional(),
    weights: z
      .record(z.string(), number({ what: 'a weight', min: 0, max: 1_000_000 }), {
        error: 'an object that gives weights by the names of scenarios',
      })
      .optional(),
    require: list(
      object({
        scenario: name(),
        measure: oneOf(GOAL_MEASURES).optional(),
        population: name().optional(),
        atLeast: level.optional(),
        atMost: level.optional(),
      }),
      'requirements',
      1,
      MOST_REQUIREMENTS,
    ),
    maxPatients: wholeNumber(2, LIMITS.patients).optional(),
    maxMonths: number({ what: 'a number of months', above: 0, max: 1200 }).optional(),
    maxLooks: wholeNumber(1, LIMITS.patients).optional(),
    earliestLook: number({ what: 'a fraction', min: 0.01, max: 0.9 }).optional(),
    leastGap: number({ what: 'a fraction', min: 0.01, max: 0.9 }).optional(),
    spending: oneOf(GOAL_SPENDING).optional(),
    roundNumbers: flag().optional(),
    methods: list(oneOf(methods), 'methods', 1, methods.length).optional(),
  });
