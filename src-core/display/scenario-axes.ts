import { kindOf } from '../endpoints/index.ts';
import { benefit, effectOf } from '../endpoints/scale.ts';
import { sizeOf } from '../numerics/sets.ts';
import { departuresOf } from '../setting/departures.ts';
import { planOf } from '../setting/plan.ts';
import { Truth } from '../setting/truth.ts';
import type { Study } from '../study/types.ts';

/** A way to lay scenarios along the horizontal axis of a chart. */
export interface ScenarioAxis {
  /** Tells it from the other axes of the study. */
  label: string;
  title: string;
  /** An `effect` is on the user's scale: treated minus control, or a hazard ratio. */
  scale: 'effect' | 'count';
  /** From the least benefit to the most. `scenario` is a place in the study. */
  points: { scenario: number; x: number }[];
  /** Whether there are several scenarios and each follows from the one before, so that lines between them mean something. */
  joined: boolean;
}

/** Effects are typed or generated to a few digits, so those of one sweep are proportional only to this share. */
const ROUNDING = 0.01;

/** Straight lines through fewer points than this would pass for a curve that is not known. */
const FEWEST_JOINED = 4;

const gainsOf = (study: Study, scenario: number): number[] =>
  study.scenarios[scenario]!.effects.map((effect) => benefit(study.endpoint, effect));

const sameCircumstances = (study: Study, one: number, other: number): boolean =>
  JSON.stringify(departuresOf(study.scenarios[one]!)) === JSON.stringify(departuresOf(study.scenarios[other]!));

/** Scenarios in order of `rank`. They are joined when each step raises the rank and lowers no subgroup's benefit. */
function ranked(study: Study, scenarios: number[], rank: (truth: Truth, everyone: number) => number) {
  const plan = planOf(study);
  const points = scenarios
    .map((scenario) => {
      const truth = new Truth(plan, study.scenarios[scenario]!);
      return { scenario, x: Number(rank(truth, plan.everyone).toFixed(12)) + 0 };
    })
    .sort((a, b) => a.x - b.x);
  const joined = points.slice(1).every(({ scenario, x }, place) => {
    const before = points[place]!;
    const earlier = gainsOf(study, before.scenario);
    return (
      x > before.x &&
      sameCircumstances(study, scenario, before.scenario) &&
      gainsOf(study, scenario).every((gain, group) => gain >= earlier[group]!)
    );
  });
  return { points, joined: joined && points.length >= FEWEST_JOINED };
}

export function goodSubgroupsAxis(study: Study, scenarios: number[]): ScenarioAxis {
  const title = 'Subgroups that benefit';
  return { label: title, title, scale: 'count', ...ranked(study, scenarios, ({ good }) => sizeOf(good)) };
}

/** The average is weighted by prevalence; for hazard ratios it is geometric. */
export function averageEffectAxis(study: Study, scenarios: number[]): ScenarioAxis {
  const { points, joined } = ranked(study, scenarios, (truth, everyone) => truth.typedGain(everyone));
  return {
    label: 'Average effect',
    title: `${kindOf(study.endpoint).effectLabel}, averaged over all patients`,
    scale: 'effect',
    points: points.map(({ scenario, x }) => ({ scenario, x: effectOf(study.endpoint, x) })),
    joined,
  };
}

/** Each set of scenarios that differ only in the size of one pattern of effects, starting from no effect if it is there. */
export function sweepAxes(study: Study, scenarios: number[]): ScenarioAxis[] {
  const shapes = scenarios.map((scenario) => {
    const gains = gainsOf(study, scenario);
    const size = Math.max(...gains);
    const x = study.scenarios[scenario]!.effects[gains.indexOf(size)]!;
    return { scenario, x, size, isZero: gains.every((gain) => gain === 0), pattern: gains.map((gain) => gain / size) };
  });
  const families: (typeof shapes)[] = [];
  for (const shape of shapes.filter(({ size }) => size > 0).sort((a, b) => a.size - b.size)) {
    const family = families.find(
      ([first]) =>
        sameCircumstances(study, first!.scenario, shape.scenario) &&
        first!.pattern.every((share, group) => Math.abs(share - shape.pattern[group]!) <= ROUNDING),
    );
    if (!family) families.push([shape]);
    else if (shape.size > family.at(-1)!.size) family.push(shape);
  }
  const { effectLabel } = kindOf(study.endpoint);
  return families
    .sort((a, b) => b.length - a.length)
    .map((family): ScenarioAxis => {
      const { scenario, pattern } = family.at(-1)!;
      const zero = shapes.filter((shape) => shape.isZero && sameCircumstances(study, shape.scenario, scenario));
      const common = pattern.every((share) => share >= 1 - ROUNDING);
      return {
        label: `Sweep up to "${study.scenarios[scenario]!.name}"`,
        title: `${effectLabel} in ${common ? 'every subgroup' : study.subgroups[pattern.indexOf(1)]!.name}`,
        scale: 'effect',
        points: [...zero.slice(0, 1), ...family].map(({ scenario, x }) => ({ scenario, x })),
        joined: true,
      };
    })
    .filter(({ points }) => points.length >= FEWEST_JOINED);
}

/** The axes on which to draw power curves, the best first: one that joins the most scenarios. */
export function powerAxes(study: Study, scenarios: number[]): ScenarioAxis[] {
  const joins = ({ joined, points }: ScenarioAxis): number => (joined ? points.length : 0);
  const [average, count] = [averageEffectAxis(study, scenarios), goodSubgroupsAxis(study, scenarios)];
  const general = count.joined ? [count, average] : [average, count];
  return [...sweepAxes(study, scenarios), ...general].sort((a, b) => joins(b) - joins(a));
}
