import { normalTail } from '../../../src-core/numerics/normal.ts';
import { nonEmptySubsets, range, sum, without } from './lists.ts';
import { rulebook } from './rules.ts';
import { Stages } from './stages.ts';
import { combined, stratifiedZ } from './statistics.ts';
import { observedFraction, spendingBoundaries } from './timing.ts';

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

/** The full population and each that has a hypothesis, if the design has limits or can close one. */
function intakesOf(design, { hypotheses, groupsOf }) {
  if (!design.enrolment && !design.rules?.some(({ action }) => action === 'close')) return [];
  const sets = new Map([...hypotheses, { groups: groupsOf() }].map(({ groups }) => [String(groups), groups]));
  return [...sets].map(([key, groups]) => ({
    groups,
    ...design.enrolment?.find(({ population }) => String(groupsOf(population)) === key),
  }));
}

/** Gives each hypothesis's z at a look, and then its boundary at any weight, by the planned information. */
function plannedTests(stages) {
  const { study, design, printed } = stages;
  const { hypotheses, levels, information } = printed;
  const plannedAt = (one, look) => sum(hypotheses[one].groups, (group) => information[group][look]);
  const histories = hypotheses.map(() => []);
  return {
    hasLookAfter: () => true,

    z(one) {
      const { groups, endpoint } = hypotheses[one];
      if (design.hypotheses || design.enrolment || !design.timing || design.looks.length === 1)
        return stratifiedZ(stages.strataIn(groups, stages.viewOf(groups, endpoint)));
      const weight = plannedAt(one, stages.index) - sum(histories[one], (stage) => stage.weight);
      histories[one].push({ weight, z: stratifiedZ(stages.strata(groups, 'stage')) });
      return combined(histories[one]);
    },

    /** From the printed table, or worked out where that lists only some of the weights. */
    boundary(hypothesis, weight) {
      const listed = levels.find((row) => row.hypothesis === hypothesis && Math.abs(row.weight / weight - 1) < 1e-4);
      if (listed) return listed.boundaries[stages.index];
      const next = spendingBoundaries(weight * study.alpha, design);
      const boundaries = design.looks.map((fraction, index) => {
        const t = design.looks.length === 1 ? 1 : plannedAt(hypothesis, index);
        return next({ index, last: fraction === 1 }, t, fraction);
      });
      levels.push({ hypothesis, weight, boundaries });
      return boundaries[stages.index];
    },
  };
}

/** The same, where each hypothesis has its own looks, and spends at the information that it has at them. */
function observedTests(stages) {
  const { study, printed, site } = stages;
  const { hypotheses, ownLooks } = printed;
  const made = hypotheses.map(() => []);
  const latest = hypotheses.map(() => -Infinity);
  return {
    hasLookAfter: (one) => ownLooks[one].looks.at(-1) > stages.index,

    z(one) {
      const { groups, endpoint } = hypotheses[one];
      const { looks, planned } = ownLooks[one];
      const [before = { index: -1, t: 0 }] = made[one].slice(-1);
      const index = looks.filter((look) => look <= stages.index).length - 1;
      if (index === before.index) return latest[one];
      const view = stages.viewOf(groups, endpoint);
      const t = observedFraction(before.t, site.dueCount(groups, view) / planned);
      made[one].push({ index, last: index === looks.length - 1, t });
      return (latest[one] = stratifiedZ(stages.strataIn(groups, view)));
    },

    boundary(one, weight) {
      // No boundary lies below that of a single test, which saves most of the integration.
      if (normalTail(latest[one]) > weight * study.alpha) return Infinity;
      const next = spendingBoundaries(weight * study.alpha, ownLooks[one]);
      return made[one].map((look) => next(look, look.t, Math.min(look.t, 0.99))).at(-1);
    },
  };
}

/** Maurer and Bretz (2013). */
export function graphical(study, design, printed, site) {
  const { hypotheses, graph, levels, ownLooks } = printed;
  const stages = new Stages(study, design, printed, site, intakesOf(design, printed));
  const tests = ownLooks.length > 0 ? observedTests(stages) : plannedTests(stages);
  const ruled = rulebook(stages);
  const all = range(hypotheses.length);
  const weightsOf = (left) => without(all, left).reduce(takeOut, graph).weights;
  const [closed, claims] = [[], []];
  const setsOn = (role) => claims.flatMap((one) => (hypotheses[one].endpoint === role ? [hypotheses[one].groups] : []));
  let [left, enrolled, dropped] = [all, site.groups, []];

  function bonferroni(z) {
    for (;;) {
      const weights = weightsOf(left);
      const passing = without(left, closed).find(
        (one) => weights[one] > 0 && z[one] > tests.boundary(one, weights[one]),
      );
      if (passing === undefined) return;
      left = without(left, [passing]);
    }
  }

  function parametric(z) {
    const crossed = levels.filter(
      ({ hypothesis, boundaries }) => !closed.includes(hypothesis) && z[hypothesis] > boundaries[stages.index],
    );
    const standing = nonEmptySubsets(left).filter(
      (some) => !crossed.some(({ members }) => String(members) === String(some)),
    );
    left = left.filter((one) => closed.includes(one) || standing.some((members) => members.includes(one)));
  }

  function staysOpen({ groups }) {
    const own = all.filter((one) => String(hypotheses[one].groups) === String(groups));
    return !own.some((one) => closed.includes(one)) || without(own, [...closed, ...claims]).length > 0;
  }

  for (;;) {
    const { last } = stages.next(enrolled);
    (design.test === 'parametric' ? parametric : bonferroni)(all.map(tests.z));
    const unclaimed = without(all, [...left, ...claims]);
    const held = unclaimed.filter((one) => ruled('withhold', hypotheses[one]));
    const claimsNow = held.length < unclaimed.length;
    claims.push(...without(unclaimed, held));
    const claimed = site.groups.filter((group) => setsOn('main').flat().includes(group));
    const drop = (groups) => (dropped = [...dropped, ...without(groups, claimed)]);
    const ending = (reason = claims.length > 0 ? 'efficacy' : 'futility') => {
      const viewOf = (groups, endpoint) =>
        hypotheses.some((one) => String(one.groups) === String(groups) && one.endpoint === endpoint)
          ? stages.viewOf(groups, endpoint)
          : { endpoint };
      return { reason, claims: setsOn('main'), earlyClaims: setsOn('early'), claimed, dropped, viewOf };
    };
    if (last) return ending(claimsNow ? 'efficacy' : 'budget');
    if (design.stopOnFullClaim && setsOn('main').some(({ length }) => length === site.groups.length)) return ending();

    const holding = () => without(left, closed).filter((one) => weightsOf(left)[one] > 0 && tests.hasLookAfter(one));
    const isOver = () => holding().length + held.length === 0;
    if (!isOver()) {
      const futile = holding().length > 0 && holding().every((one) => stages.isFutile(hypotheses[one].groups));
      if (futile || ruled('stop')) {
        drop(enrolled);
        return ending();
      }
      closed.push(...without(left, closed).filter((one) => ruled('close', hypotheses[one])));
      if (closed.length > 0) {
        const open = stages.intakes.filter(staysOpen);
        const turnedAway = without(
          enrolled,
          open.flatMap(({ groups }) => groups),
        );
        site.keepOpen(open);
        drop(turnedAway);
        enrolled = without(enrolled, turnedAway);
      }
    }
    if (isOver()) {
      if (!claimsNow) drop(enrolled);
      return ending();
    }
  }
}
