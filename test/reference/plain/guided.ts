import { normalTail, normalUpperQuantile } from '../../../src-core/numerics/normal.ts';
import { nonEmptySubsets, sum, without } from './lists.ts';
import { evidenceOf, oddsOf } from './posterior.ts';
import { rulebook } from './rules.ts';
import { Stages } from './stages.ts';
import { combined, stratifiedZ } from './statistics.ts';

const within = (population, groups) => population.every((group) => groups.includes(group));

/** The first item with the highest score. Sizes that are equal on paper may differ by a rounding error. */
function firstBest(items, score) {
  const top = Math.max(...items.map(score));
  return items.find((item) => score(item) >= top * (1 - 1e-12 * Math.sign(top)));
}

function weightedSimes(members) {
  const upTo = (p) => sum(members, (one) => (one.p <= p ? one.g : 0));
  return Math.min(...members.map(({ p }) => (p * upTo(1)) / upTo(p)));
}

function simesBound({ p, g }, open) {
  const above = sum(open, (one) => (one.p > p ? one.g : 0));
  return Math.min(Math.max(...open.map((one) => one.p)), p * (1 + above / g));
}

export function guided(study, design, printed, site) {
  const stages = new Stages(study, design, printed, site);
  const { populations, listsIntersections } = printed;
  const hypotheses = listsIntersections ? nonEmptySubsets(populations) : populations.map((one) => [one]);
  const tests = hypotheses.map((members) => ({ members, history: [], rejected: false }));
  const largest = (some) => firstBest(some, (one) => site.share(one));
  let odds = oddsOf(populations, design.fullPrior, () => 0);
  const ruled = rulebook(stages);
  let selected = site.groups;

  for (;;) {
    const open = populations.filter((one) => within(one, selected));
    const dropped = without(site.groups, selected);
    const { index, last, weight } = stages.next(selected);
    const top = Math.max(...open.map((one) => odds.get(one)));
    const stage = open.map((population) => ({
      population,
      p: normalTail(stratifiedZ(stages.strata(population, 'stage'))),
      g: Math.max((odds.get(population) / top) ** design.focus, 1e-100),
    }));
    for (const test of tests) {
      const members = stage.filter(({ population }) => test.members.includes(population));
      if (members.length === 0) continue;
      const q = listsIntersections ? weightedSimes(members) : simesBound(members[0], stage);
      test.history.push({ weight, z: normalUpperQuantile(q) });
      if (combined(test.history) > printed.efficacy[index]) test.rejected = true;
    }
    const rejected = open.filter((one) => tests.every((test) => test.rejected || !test.members.includes(one)));

    const evidence = evidenceOf(
      stages.strata(site.groups, 'all'),
      printed.delta,
      !site.survival && printed.plannedVariance,
    );
    odds = oddsOf(populations, design.fullPrior, (group) => evidence[group]);
    const anybody = sum([...odds.values()]);
    const chance = (group) => sum(populations, (one) => (one.includes(group) ? odds.get(one) : 0)) / anybody;
    const kept = [
      ...firstBest(open, (one) => odds.get(one)),
      ...selected.filter((group) => chance(group) > design.keepAbove),
    ];
    selected = firstBest(
      open.filter((one) => within(kept, one)),
      (one) => -site.share(one),
    );

    if (last) {
      const claimed = largest(rejected.filter((one) => within(one, selected))) ?? largest(rejected) ?? [];
      return { reason: claimed.length > 0 ? 'efficacy' : 'budget', claimed, dropped };
    }
    if (rejected.includes(selected)) return { reason: 'efficacy', claimed: selected, dropped };
    const [start, end] = design.futilityLogOdds ?? [];
    if (Math.log(anybody) < start + (end - start) * design.looks[index] || ruled('stop'))
      return { reason: 'futility', claimed: [], dropped: site.groups };
    stages.reassess(ruled('reassess', { groups: selected }), selected);
  }
}
