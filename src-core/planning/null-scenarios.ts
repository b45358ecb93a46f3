import { kindOf } from '../endpoints/index.ts';
import { plannedSd } from '../endpoints/normal.ts';
import { effectOf, hasTwoScales, minBenefit } from '../endpoints/scale.ts';
import { normalised, shifted } from '../endpoints/shares.ts';
import { findRoot } from '../numerics/root.ts';
import { firstSubgroups, has, sizeOf, sumOver, type SubgroupSet } from '../numerics/sets.ts';
import { departuresOf } from '../setting/departures.ts';
import { planOf, type Plan } from '../setting/plan.ts';
import { namesIn } from '../setting/populations.ts';
import { Truth } from '../setting/truth.ts';
import { effectsFor } from '../study/generators.ts';
import type { Scenario, Study } from '../study/types.ts';
import { formatNumber } from '../text/format.ts';
import { departingNulls } from './null-departures.ts';
import { partingNulls, withEarlyAlike } from './null-early.ts';

/** Every proper subset of a few subgroups; of more, one, half and all but one, from either end of the list. */
function splits({ groups, everyone }: Plan): SubgroupSet[] {
  if (groups <= 3) return Array.from({ length: 2 ** groups - 2 }, (_, index) => index + 1);
  const leading = [1, groups >> 1, groups - 1].map(firstSubgroups);
  return [...new Set([...leading, ...leading.map((set) => everyone & ~set)])];
}

function label(plan: Plan, set: SubgroupSet): string {
  const names = namesIn(plan, set).map((name) => (name.length > 40 ? `${name.slice(0, 39)}…` : name));
  return sizeOf(set) > 2 ? `${names[0]} to ${names.at(-1)}` : names.join(' and ');
}

function* globalNulls(plan: Plan): Generator<Scenario> {
  const effects = effectsFor(plan, () => 0);
  const each = (value: (group: number) => number): number[] => plan.subgroups.map((_, group) => value(group));
  yield { name: 'Global null', effects, rationale: 'No effect in any subgroup, with all else as planned.' };
  if (plan.endpoint.type === 'binary') {
    for (const rate of [0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.95, 0.98]) {
      yield {
        name: `Global null, control rate ${rate}`,
        effects,
        control: each(() => rate),
        rationale: 'The control rate is misjudged.',
      };
    }
  } else if (plan.endpoint.type === 'normal') {
    for (const factor of [0.5, 0.8, 1.25, 1.5, 2]) {
      yield {
        name: `Global null, SD × ${factor}`,
        effects,
        sd: each((group) => factor * plannedSd(plan, group)),
        rationale: 'The SD is misjudged.',
      };
    }
    const sd = each((group) => (group % 2 ? 0.5 : 2) * plannedSd(plan, group));
    yield { name: 'Global null, SD × 2 and × 0.5 in turn', effects, sd, rationale: 'The SD is misjudged both ways.' };
  } else if (plan.endpoint.type === 'ordinal') {
    for (const odds of [0.02, 0.2, 5, 50]) {
      yield {
        name: `Global null, control odds × ${odds}`,
        effects,
        shares: plan.subgroups.map(({ shares }) => shifted(normalised(shares!), odds)),
        rationale: 'The control shares are misjudged, and many outcomes tie.',
      };
    }
    const shares = plan.subgroups.map(({ shares }, group) => shifted(normalised(shares!), group % 2 ? 0.05 : 1));
    if (plan.groups > 1)
      yield {
        name: 'Global null, control odds × 1 and × 0.05 in turn',
        effects,
        shares,
        rationale: 'The subgroups share the information otherwise than planned.',
      };
  } else {
    for (const factor of [0.5, 2]) {
      const control = each((group) => factor * plan.subgroups[group]!.control);
      yield {
        name: `Global null, medians × ${factor}`,
        effects,
        control,
        rationale: 'The control medians are misjudged.',
      };
    }
  }
}

function* partialNulls(plan: Plan, set: SubgroupSet): Generator<Scenario> {
  for (const multiple of [-2, 1, 2]) {
    yield {
      name: `No effect in ${label(plan, set)}; ${multiple < 0 ? 'harm' : 'benefit'} of ${Math.abs(multiple)} × the relevant effect elsewhere`,
      effects: effectsFor(plan, (group) => (has(set, group) ? 0 : multiple)),
      rationale: 'The other subgroups leave the trial early, and their α or their patients go to the null ones.',
    };
  }
}

/** Ratios do not cancel as their logarithms do, so the side that outweighs the other is scaled down until they do. */
function balanced(plan: Plan, gains: number[]): number[] | null {
  const effects = (side: number, factor: number): number[] =>
    gains.map((gain, group) => {
      const { min, max } = kindOf(plan.endpoint).effectRange(plan.subgroups[group]!.control);
      return Math.min(max!, Math.max(min!, effectOf(plan.endpoint, gain * side > 0 ? gain * factor : gain)));
    });
  const overall = (side: number, factor: number): number =>
    new Truth(plan, { name: '', effects: effects(side, factor) }).gain(plan.everyone);
  const side = Math.sign(overall(1, 1));
  if (side === 0) return effects(1, 1);
  // A rate of 0 or 1 may leave the other side without any effect.
  if (side * overall(side, 0) >= 0) return null;
  return effects(
    side,
    findRoot((factor) => overall(side, factor), 0, 1, 1e-13),
  );
}

function* cancellingNulls(plan: Plan, helped: SubgroupSet): Generator<Scenario> {
  const share = sumOver(helped, plan.prevalence);
  const differences = plan.endpoint.type === 'binary' && !hasTwoScales(plan.endpoint);
  // The larger of benefit and harm is 1; together they average to zero.
  const shape = plan.prevalence.map(
    (_, group) => (has(helped, group) ? 1 - share : -share) / Math.max(share, 1 - share),
  );
  for (const multiple of [0.5, 1, 2]) {
    const size = Math.min(multiple * minBenefit(plan), differences ? 0.5 : Infinity);
    const gains = shape.map((part) => part * size);
    const effects = kindOf(plan.endpoint).contrast
      ? balanced(plan, gains)
      : gains.map((gain) => effectOf(plan.endpoint, gain));
    if (!effects) continue;
    const scenario: Scenario = {
      name: `Benefit in ${label(plan, helped)} cancelled by harm elsewhere, up to ${formatNumber(size / minBenefit(plan), 3)} × the relevant effect`,
      effects,
      rationale: 'The full population has no effect on average, though some of it benefits.',
    };
    if (differences) {
      // A control rate too near 0 or 1 for this effect is moved just far enough.
      const control = plan.subgroups.map((subgroup, group) =>
        Math.min(1 - effects[group]!, Math.max(-effects[group]!, subgroup.control)),
      );
      if (control.some((rate, group) => rate !== plan.subgroups[group]!.control)) scenario.control = control;
    }
    yield scenario;
  }
}

/** The configurations in which a false claim is most likely. */
export function nullScenarios(study: Study): Scenario[] {
  const plan = planOf(study);
  const labelled = splits(plan).map((set) => ({ set, label: label(plan, set) }));
  const ofMain = [
    ...globalNulls(plan),
    ...splits(plan).flatMap((set) => [...partialNulls(plan, set), ...cancellingNulls(plan, set)]),
    ...departingNulls(
      study,
      plan,
      labelled.map((split) => ({ ...split, cancelling: [...cancellingNulls(plan, split.set)] })),
    ),
  ];
  const all = [...ofMain.map((scenario) => withEarlyAlike(plan, scenario)), ...partingNulls(plan, labelled)];
  const distinct = new Map<string, Scenario>();
  const names = new Set<string>();
  for (const scenario of all) {
    const key = JSON.stringify([scenario.effects, scenario.earlyEffects, departuresOf(scenario)]);
    if (distinct.has(key)) continue;
    const name = names.has(scenario.name) ? `${scenario.name} (${distinct.size + 1})` : scenario.name;
    names.add(name);
    distinct.set(key, { ...scenario, name });
  }
  return [...distinct.values()];
}
