import { normalTail, normalUpperQuantile } from '../../../src-core/numerics/normal.ts';
import { best, nonEmptySubsets, sum, without } from './lists.ts';
import { rulebook } from './rules.ts';
import { Stages } from './stages.ts';
import { combined, stratifiedZ } from './statistics.ts';
import { boundariesIfCutShort, observedBoundaries } from './timing.ts';
import { towardsBenefit } from './scales.ts';

/** The fixed design is the one with a single look. */
export function allComers(study, design, printed, site) {
  const stages = new Stages(study, design, printed, site);
  const ruled = rulebook(stages);
  const binding = design.bindingFutility && design.futility && !design.futility.effect;
  const again = design.timing && design.looks ? observedBoundaries : binding && boundariesIfCutShort;
  const observed = again && again(study, design, printed, stages.targets.at(-1));
  for (;;) {
    const { index, last, cutShort } = stages.next(site.groups);
    const boundary = observed
      ? observed({ index, last, cutShort }, site.dueCount(site.groups))
      : printed.efficacy[index];
    const z = stratifiedZ(stages.strata(site.groups, 'all'));
    if (z > boundary) return { reason: 'efficacy', claimed: site.groups, dropped: [] };
    if (last) return { reason: 'budget', claimed: [], dropped: [] };
    if (stages.isFutile(site.groups) || ruled('stop')) return { reason: 'futility', claimed: [], dropped: site.groups };
  }
}

/** Magnusson and Turnbull (2013). */
export function gsds(study, design, printed, site) {
  const stages = new Stages(study, design, printed, site);
  const history = [];
  const shares = site.survival ? printed.eventShares : site.prevalence;
  let kept = site.groups;
  for (;;) {
    const { index, last } = stages.next(kept);
    const first = history.length === 0;
    if (first) {
      const passing = kept.filter((group) => stratifiedZ(stages.strata([group], 'stage')) > printed.futility[0]);
      const inOrder = (group) => (study.ordered === 'best-last' ? group >= passing[0] : group <= passing.at(-1));
      kept = design.selection === 'each' ? passing : kept.filter(inOrder);
      if (kept.length === 0) return { reason: 'futility', claimed: [], dropped: site.groups };
    }
    const dropped = without(site.groups, kept);
    const fraction = design.looks[index];
    const boundary = printed.efficacyAfter(
      history.map((look) => look.index),
      index,
    );
    history.push({
      index,
      fraction,
      weight: first ? fraction * sum(kept, (group) => shares[group]) : fraction - history.at(-1).fraction,
      z: stratifiedZ(stages.strata(kept, 'stage')),
    });
    const z = combined(history);
    if (z > boundary) return { reason: 'efficacy', claimed: kept, dropped };
    if (last) return { reason: 'budget', claimed: [], dropped };
    if (!first && z < printed.futility[index]) return { reason: 'futility', claimed: [], dropped: site.groups };
  }
}

function intersectionP(pValues, rule) {
  const ordered = pValues.toSorted((a, b) => a - b);
  const m = ordered.length;
  return rule === 'simes' ? Math.min(...ordered.map((p, i) => (m * p) / (i + 1))) : Math.min(1, m * ordered[0]);
}

/** The closed combination test, written out over every intersection. */
export function combination(study, design, printed, site) {
  const stages = new Stages(study, design, printed, site);
  const names = study.subgroups.map(({ name }) => name);
  const populations = design.populations.map((members) => members.map((name) => names.indexOf(name)));
  if (!populations.some((members) => members.length === names.length)) populations.push(site.groups);
  const intersections = nonEmptySubsets(populations).map((members) => ({ members, history: [], rejected: false }));
  const union = (sets) => site.groups.filter((group) => sets.some((set) => set.includes(group)));
  const ruled = rulebook(stages);
  let selected = populations;

  function estimate(population) {
    const strata = stages.strata(population, 'all');
    const weight = sum(strata, (one) => one.weight);
    return weight > 0 ? sum(strata, (one) => one.score) / weight : 0;
  }

  function select() {
    const floor = design.threshold === null ? -Infinity : towardsBenefit(study.endpoint, design.threshold);
    const eligible = selected.filter(
      (groups) => !stages.isFutile(groups) && !ruled('close', { groups }) && estimate(groups) > floor,
    );
    if (['threshold', 'rules'].includes(design.selection) || eligible.length === 0) return eligible;
    if (design.selection === 'best') return [best(eligible, estimate, site.random)];
    const top = Math.max(...eligible.map(estimate));
    return eligible.filter((population) => estimate(population) >= top - design.epsilon);
  }

  for (;;) {
    const { index, last, weight } = stages.next(union(selected));
    const p = new Map(selected.map((one) => [one, normalTail(stratifiedZ(stages.strata(one, 'stage')))]));
    for (const intersection of intersections) {
      const pValues = intersection.members.filter((one) => p.has(one)).map((one) => p.get(one));
      if (pValues.length === 0) continue;
      intersection.history.push({ weight, z: normalUpperQuantile(intersectionP(pValues, design.intersection)) });
      if (combined(intersection.history) > printed.efficacy[index]) intersection.rejected = true;
    }
    const shown = selected.filter((one) => intersections.every((all) => all.rejected || !all.members.includes(one)));
    const dropped = without(site.groups, union(selected));
    if (shown.length > 0) return { reason: 'efficacy', claimed: union(shown), claims: shown, dropped };
    if (last) return { reason: 'budget', claimed: [], dropped };
    const isLost = (one) =>
      intersections.some((all) => all.members.includes(one) && !all.rejected && combined(all.history) === -Infinity);
    selected = selected.every(isLost) || ruled('stop') ? [] : select();
    if (selected.length === 0) return { reason: 'futility', claimed: [], dropped: site.groups };
    stages.reassess(ruled('reassess', { groups: union(selected) }), union(selected));
  }
}
