import { z } from 'zod';
import { list, name, number, object } from '../model/fields.ts';
import { LIMITS } from '../model/limits.ts';
import type { Endpoint, Scenario } from '../model/types.ts';
import { BATCH, type RandomStream } from '../numerics/random.ts';
import { formatNumber, inWords } from '../text/format.ts';
import { logarithmicMean, meanOf, mixed, normalised, rankScores, shifted, sidesOf, varianceOf } from './shares.ts';
import type { Allocation, EndpointKind, PairedOutcomes, PlanningValues } from './types.ts';

class CategoryOutcomes implements PairedOutcomes {
  private readonly stream: RandomStream;
  /** Under control, and under treatment. */
  private readonly shares: number[][];
  private readonly scores: Float64Array;

  constructor(stream: RandomStream, shares: number[][], scores: number[]) {
    this.stream = stream;
    this.shares = shares;
    this.scores = Float64Array.from(scores);
  }

  start(replicate: number): void {
    this.stream.start(replicate);
  }

  next(arm: number): number {
    return this.scores[this.stream.choice(this.shares[arm]!)]!;
  }

  fill(into: Float64Array, from: number): void {
    for (let place = 0; place < BATCH; place++) into[from + place] = this.next(1 - (place % 2));
  }
}

export const categoriesOf = (endpoint: Endpoint): string[] => (endpoint.type === 'ordinal' ? endpoint.categories : []);

export const utilitiesOf = (endpoint: Endpoint): number[] | undefined =>
  endpoint.type === 'ordinal' ? endpoint.utilities : undefined;

/** The outcome of a patient in each category: its utility, or else the number of worse categories. */
export const scoresOf = (endpoint: Endpoint): number[] =>
  utilitiesOf(endpoint) ?? [...categoriesOf(endpoint).keys()].reverse();

/** A subgroup's true shares: under control, and under treatment. */
export function armShares(
  { subgroups }: Pick<PlanningValues, 'subgroups'>,
  scenario: Pick<Scenario, 'shares' | 'effects'>,
  group: number,
): number[][] {
  const control = normalised(scenario.shares?.[group] ?? subgroups[group]!.shares ?? []);
  return [control, shifted(control, scenario.effects[group]!)];
}

/** The arms at the smallest relevant effect, the two together, and how their variances enter that of a difference. */
function asPlanned(study: PlanningValues, group: number, allocation: Allocation) {
  const effects = study.subgroups.map(() => study.minEffect);
  const [control, treated] = armShares(study, { effects }, group) as [number[], number[]];
  const [a, b] = allocation;
  const ofDifference = (underTreatment: number, underControl: number): number =>
    (b * underTreatment + a * underControl) / (a + b);
  return { control, treated, pooled: mixed([treated, control], allocation), ofDifference };
}

/** The same for patients who come from the true subgroups in these parts, with the odds ratio that these scores give. */
function compared(
  study: PlanningValues,
  scenario: Scenario,
  origins: number[],
  scores: (pooled: number[]) => number[],
) {
  const arms = origins.map((_, group) => armShares(study, scenario, group));
  const [control, treated] = [0, 1].map((arm) =>
    mixed(
      arms.map((shares) => shares[arm]!),
      origins,
    ),
  ) as [number[], number[]];
  const [ahead, behind] = sidesOf(treated, control, scores(mixed([treated, control], [1, 1])));
  return { ahead, behind, effect: origins.includes(1) ? scenario.effects[origins.indexOf(1)]! : ahead / behind };
}

const RANKIN = ['0', '1', '2', '3', '4', '5', '6'];

/** Without utilities. */
export const ordinal: EndpointKind = {
  label: 'Ordinal',
  help: 'Ordered categories, such as the modified Rankin scale, compared by ranks or by mean utilities.',
  controlLabel: 'Control shares',
  effectLabel: 'Common odds ratio',
  minEffectLabel: 'Smallest relevant odds ratio',
  noEffect: 1,
  analysis: 'ranks',
  defaults: {
    endpoint: { type: 'ordinal', categories: RANKIN },
    control: 3.7,
    shares: [0.05, 0.1, 0.1, 0.15, 0.25, 0.15, 0.2],
    minEffect: 1.5,
  },
  schema: object({
    type: z.literal('ordinal'),
    name: name().optional(),
    categories: list(name(), 'names, from the best category to the worst', 2, LIMITS.categories),
    utilities: list(
      number({ what: 'a utility', min: -1000, max: 1000 }),
      'numbers, one for each category',
      2,
      LIMITS.categories,
    ).optional(),
  }),
  controlRange: { what: 'a number' },
  minEffectRange: { what: 'an odds ratio', above: 1, max: 100 },
  effectRange: () => ({ what: 'an odds ratio', min: 0.001, max: 1000 }),

  planning(study, group, allocation) {
    const { control, treated, pooled, ofDifference } = asPlanned(study, group, allocation);
    const tied = (shares: number[]): number => varianceOf(shares, rankScores(shares));
    return {
      assumedVariance: 1 / 3,
      // A patient is ranked among the other arm.
      expectedVariance: ofDifference(
        varianceOf(treated, rankScores(control)),
        varianceOf(control, rankScores(treated)),
      ),
      testVariance: tied(pooled),
      nullVariance: tied(control),
      slope: logarithmicMean(...sidesOf(treated, control, rankScores(pooled))),
    };
  },

  contrast(study, scenario, origins) {
    const { ahead, behind, effect } = compared(study, scenario, origins, rankScores);
    return { effect, gain: Math.log(effect), slope: logarithmicMean(ahead, behind) };
  },

  outcomes: (study, scenario, group, stream) =>
    new CategoryOutcomes(stream, armShares(study, scenario, group), scoresOf(study.endpoint)),

  wording({ endpoint }) {
    const utilities = utilitiesOf(endpoint)?.map((utility) => formatNumber(utility));
    return (
      `Outcomes are independent and fall into the categories ${inWords(categoriesOf(endpoint))}, from best to worst, ` +
      "with the subgroup's shares in the control arm. In the treated arm, the odds of each category or a better one " +
      "are multiplied by the scenario's odds ratio (proportional odds), so above 1 is a benefit." +
      (utilities ? ` The categories' utilities are ${inWords(utilities)}.` : '')
    );
  },
};

export const ordinalByUtilities: EndpointKind = {
  ...ordinal,
  analysis: 'utilities',

  planning(study, group, allocation) {
    const { control, treated, pooled, ofDifference } = asPlanned(study, group, allocation);
    const utilities = scoresOf(study.endpoint);
    return {
      assumedVariance: (utilities[0]! - utilities.at(-1)!) ** 2 / 4,
      expectedVariance: ofDifference(varianceOf(treated, utilities), varianceOf(control, utilities)),
      testVariance: varianceOf(pooled, utilities),
      nullVariance: varianceOf(control, utilities),
      slope: 1,
    };
  },

  contrast(study, scenario, origins) {
    const { ahead, behind, effect } = compared(study, scenario, origins, () => scoresOf(study.endpoint));
    return { effect, gain: effect === 1 ? 0 : ahead - behind, slope: 1 };
  },
};

/** What a subgroup's `control` holds beside its shares: the mean category, counting the best as 0. */
export const meanCategory = (shares: number[]): number => Number(meanOf(shares, [...shares.keys()]).toFixed(6));
