import { categoriesOf } from '../../endpoints/ordinal.ts';
import { logarithmicMean, mixed, normalised, rankScores, sidesOf, varianceOf } from '../../endpoints/shares.ts';
import type { Outcomes } from '../../endpoints/types.ts';
import { conductOf, dropoutByArm } from '../../model/conduct.ts';
import type { Conduct, EndpointRole, Scenario } from '../../model/types.ts';
import { memo } from '../../numerics/memo.ts';
import { keyFromSeed } from '../../numerics/random.ts';
import { earlyScenario } from '../../setting/early.ts';
import { followedAs, type Plan } from '../../setting/plan.ts';
import { outcomesOf } from '../create-cohort.ts';
import { Dropout } from '../dropout.ts';

/** The integral, up to so many months after entry, of something that a patient has given by then. */
export type Area = (months: number) => number;

/** What one patient of a subgroup is expected to add to an analysis. All of it adds up over patients. */
export interface Yield {
  /** What a cut counts: the event, or the outcome's falling due. */
  counted: Area;
  score: Area;
  weight: Area;
  /** The third cumulant of a log-rank score. */
  skew?: Area;
  /** Of the score, for each unit of weight: as it is, and as a test takes it. */
  variance: number;
  nullVariance: number;
}

/** For each arm. Both meet the same random numbers, so their difference is far more exact than either. */
const SAMPLE = 40_000;
const BINS = 1000;

/** Under control, and under treatment. */
const sharesOf = ({ conduct, blockSize }: Plan): number[] =>
  conduct.allocation.map((part) => part / blockSize).reverse();

/** Each arm's shares of the categories, from the best. */
function categoriesDrawn({ endpoint }: Plan, outcomes: Outcomes): number[][] {
  return [0, 1].map((arm) => {
    const counts = categoriesOf(endpoint).map(() => 0);
    outcomes.start(0);
    for (let patient = 0; patient < 4 * SAMPLE; patient++) counts[outcomes.next(arm)]!++;
    return normalised(counts.reverse());
  });
}

function yieldOfRanks(plan: Plan, conduct: Conduct, outcomes: Outcomes): Yield {
  const [control, treated] = categoriesDrawn(plan, outcomes) as [number[], number[]];
  const [b, a] = sharesOf(plan).map((share, arm) => share * (1 - dropoutByArm(conduct)[arm]!)) as [number, number];
  const pooled = mixed([treated, control], [a, b]);
  const [ahead, behind] = sidesOf(treated, control, rankScores(pooled));
  const slope = logarithmicMean(ahead + 1e-9, behind + 1e-9);
  const counted: Area = (months) => Math.max(0, months);
  const spread = b * varianceOf(treated, rankScores(control)) + a * varianceOf(control, rankScores(treated));
  return {
    counted,
    score: (months) => ((a * b) / (a + b)) * (ahead - behind) * counted(months),
    weight: (months) => ((a * b) / (a + b)) * slope * counted(months),
    variance: spread / (a + b) / slope,
    nullVariance: varianceOf(pooled, rankScores(pooled)) / slope,
  };
}

function yieldOfOutcome(plan: Plan, conduct: Conduct, outcomes: Outcomes): Yield {
  if (plan.analysis === 'ranks') return yieldOfRanks(plan, conduct, outcomes);
  const [control, treated] = [0, 1].map((arm): Arm => {
    // Outcomes with few values gain less from the common numbers, and are quicker to draw.
    const size = plan.analysis === 'means' ? SAMPLE : 16 * SAMPLE;
    let [sum, squares] = [0, 0];
    outcomes.start(0);
    for (let patient = 0; patient < size; patient++) {
      const outcome = outcomes.next(arm);
      sum += outcome;
      squares += outcome * outcome;
    }
    const share = sharesOf(plan)[arm]! * (1 - dropoutByArm(conduct)[arm]!);
    return { mean: sum / size, variance: Math.max(0, squares / size - (sum / size) ** 2), share };
  }) as [Arm, Arm];
  const seen = control.share + treated.share;
  const weight = (control.share * treated.share) / seen;
  const gain = treated.mean - control.mean;
  const pooled = (control.share * control.variance + treated.share * treated.variance) / seen;
  const counted: Area = (months) => Math.max(0, months);
  return {
    counted,
    score: (months) => weight * gain * counted(months),
    weight: (months) => weight * counted(months),
    variance: (treated.share * control.variance + control.share * treated.variance) / seen,
    nullVariance: pooled + (plan.analysis === 'means' ? 0 : (weight * gain ** 2) / seen),
  };
}

interface Arm {
  mean: number;
  variance: number;
  share: number;
}

/** From what is added in each bin of `width` months. Nothing more is added after the last. */
function areaOf(added: Float64Array, width: number): Area {
  const areas = new Float64Array(BINS + 1);
  let given = 0;
  added.forEach((more, bin) => (areas[bin + 1] = areas[bin]! + width * ((given += more) - more / 2)));
  return (months) => {
    if (months <= 0) return 0;
    const bin = Math.floor(months / width);
    if (bin >= BINS) return areas[BINS]! + given * (months - BINS * width);
    return areas[bin]! + (areas[bin + 1]! - areas[bin]!) * (months / width - bin);
  };
}

/** The arms' shares of those at risk do not depend on when patients enter, so even the log-rank score adds up. */
function yieldOfEvent(plan: Plan, outcomes: Outcomes, dropout: Dropout, group: number): Yield {
  const samples = [0, 1].map((arm) => {
    outcomes.start(0);
    dropout.start(0);
    return new Float64Array(SAMPLE).map(() => dropout.censor(group, arm, outcomes.next(arm)));
  });
  const longest = Math.max(...samples.map((times) => times.reduce((a, b) => (b > a && b < Infinity ? b : a), 0.01)));
  const width = Math.min(longest, 300) / BINS;
  const atRisk = sharesOf(plan);
  const [controls, treated] = samples.map((times, arm) => {
    const [events, leaving] = [new Float64Array(BINS), new Float64Array(BINS)];
    for (const time of times) {
      const bin = Math.floor(Math.abs(time) / width);
      if (bin >= BINS) continue;
      leaving[bin]! += atRisk[arm]! / SAMPLE;
      if (time >= 0) events[bin]! += atRisk[arm]! / SAMPLE;
    }
    return { events, leaving };
  });
  const bins = () => new Float64Array(BINS);
  const [counted, score, weight, skew] = [bins(), bins(), bins(), bins()];
  for (let bin = 0; bin < BINS; bin++) {
    const [left, leftTreated] = [controls!, treated!].map(({ leaving }, arm) => {
      return Math.max(1e-12, (atRisk[arm]! -= leaving[bin]!) + leaving[bin]! / 2);
    }) as [number, number];
    const share = leftTreated / (left + leftTreated);
    counted[bin] = controls!.events[bin]! + treated!.events[bin]!;
    score[bin] = share * counted[bin]! - treated!.events[bin]!;
    weight[bin] = share * (1 - share) * counted[bin]!;
    skew[bin] = (2 * share - 1) * weight[bin]!;
  }
  const areas = { counted: areaOf(counted, width), score: areaOf(score, width), weight: areaOf(weight, width) };
  return { ...areas, skew: areaOf(skew, width), variance: 1, nullVariance: 1 };
}

const KEY = keyFromSeed('yields');

/** No yield depends on when follow-up ends, so designs that differ in that share them. */
const anyFollowUp = (plan: Plan): Plan => followedAs(plan, { followUpMonths: 0 });

const measuredYields = memo((plan: Plan, scenario: Scenario): Yield[] => {
  const conduct = conductOf(plan, scenario);
  const dropout = new Dropout(plan.groups, conduct, KEY);
  return outcomesOf(plan, scenario, KEY).map((outcomes, group) =>
    plan.survival ? yieldOfEvent(plan, outcomes, dropout, group) : yieldOfOutcome(plan, conduct, outcomes),
  );
}, 512);

/** By subgroup. They are measured on the engine's own patients, and so follow whatever a scenario can say of those. */
export const yieldsOf = (plan: Plan, scenario: Scenario, role: EndpointRole): Yield[] =>
  role === 'main'
    ? measuredYields(anyFollowUp(plan), scenario)
    : measuredYields(plan.early!, earlyScenario(plan.early!.endpoint, scenario));

const measuredLinks = memo((plan: Plan, scenario: Scenario): number[] =>
  outcomesOf(plan, scenario, KEY, true).map((outcomes, group) => {
    const [median, patients] = [plan.subgroups[group]!.control, SAMPLE / 10];
    let [x, y, xx, yy, xy] = [0, 0, 0, 0, 0];
    outcomes.start(0);
    for (let patient = 0; patient < patients; patient++) {
      const main = Math.min(median, outcomes.next(0));
      const early = plan.early!.survival ? Math.min(median, outcomes.early!) : outcomes.early!;
      [x, y, xx, yy, xy] = [x + main, y + early, xx + main * main, yy + early * early, xy + main * early];
    }
    const link = (patients * xy - x * y) / Math.sqrt((patients * xx - x * x) * (patients * yy - y * y));
    return Number.isFinite(link) ? Math.max(-1, Math.min(1, link)) : 0;
  }),
);

/** By subgroup: the correlation of the two endpoints' scores, taken as that of a patient's outcomes within one median. */
export const linksOf = (plan: Plan, scenario: Scenario): number[] => measuredLinks(anyFollowUp(plan), scenario);
