import { nonEmptySubsets, range, sum, without } from './lists.ts';
import { Stages } from './stages.ts';
import { combined, stratifiedZ } from './statistics.ts';
import { spendingBoundaries } from './timing.ts';

function takeOut({ weights: w, transitions: g }, r) {
  const passed = (i, j) => {
    const divisor = 1 - g[i][r] * g[r][i];
    return i === j || i === r || j === r || divisor === 0 ? 0 : (g[i][j] + g[i][r] * g[r][j]) / divisor;
  };
  return {
    weights: w.map((_, i) => (i === r ? 0 : w[i] + w[r] * g[r][i])),
    transitions: g.map((row, i) => row.map((_, j) => passed(i, j))),
  };
}

/** Maurer and Bretz (2013). */
export function graphical(study, design, printed, site) {
  const stages = new Stages(study, design, printed, site);
  const { populations, graph, levels, information } = printed;
  const all = range(populations.length);
  const weightsOf = (left) => without(all, left).reduce(takeOut, graph).weights;
  const plannedAt = (hypothesis, look) => sum(populations[hypothesis], (group) => information[group][look]);
  const histories = all.map(() => []);
  let left = all;

  function zOf(hypothesis, look) {
    const [population, history] = [populations[hypothesis], histories[hypothesis]];
    if (!design.timing || design.looks.length === 1) return stratifiedZ(stages.strata(population, 'all'));
    const weight = plannedAt(hypothesis, look) - sum(history, (stage) => stage.weight);
    history.push({ weight, z: stratifiedZ(stages.strata(population, 'stage')) });
    return combined(history);
  }

  /** From the printed table, or worked out where that lists only some of the weights. */
  function boundariesAt(hypothesis, weight) {
    const listed = levels.find((row) => row.hypothesis === hypothesis && Math.abs(row.weight / weight - 1) < 1e-4);
    if (listed) return listed.boundaries;
    const next = spendingBoundaries(weight * study.alpha, design);
    const boundaries = design.looks.map((fraction, index) => {
      const t = design.looks.length === 1 ? 1 : plannedAt(hypothesis, index);
      return next({ index, last: fraction === 1 }, t, fraction);
    });
    levels.push({ hypothesis, weight, boundaries });
    return boundaries;
  }

  function bonferroni(z, look) {
    for (;;) {
      const weights = weightsOf(left);
      const passing = left.find((one) => weights[one] > 0 && z[one] > boundariesAt(one, weights[one])[look]);
      if (passing === undefined) return;
      left = without(left, [passing]);
    }
  }

  function parametric(z, look) {
    const falls = (members) =>
      levels.some((row) => String(row.members) === String(members) && z[row.hypothesis] > row.boundaries[look]);
    const standing = nonEmptySubsets(left).filter((members) => !falls(members));
    left = left.filter((one) => standing.some((members) => members.includes(one)));
  }

  for (;;) {
    const { index, last } = stages.next(site.groups);
    const before = left.length;
    const z = all.map((one) => zOf(one, index));
    if (design.test === 'parametric') parametric(z, index);
    else bonferroni(z, index);
    const claims = without(all, left).map((one) => populations[one]);
    const claimed = site.groups.filter((group) => claims.flat().includes(group));
    const ending = (reason, dropped = []) => ({ reason, claims, claimed, dropped });
    const holding = left.filter((one) => weightsOf(left)[one] > 0);
    if (holding.length === 0 || (design.stopOnFullClaim && !left.includes(all.at(-1)))) return ending('efficacy');
    if (last) return ending(left.length < before ? 'efficacy' : 'budget');
    if (holding.every((one) => stages.isFutile(populations[one])))
      return ending(claims.length > 0 ? 'efficacy' : 'futility', without(site.groups, claimed));
  }
}
