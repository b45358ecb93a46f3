// A design's further rules. Each statistic is worked out on its own scale, by the formula that the protocol prints.

import { normalTail } from '../../../src-core/numerics/normal.ts';
import { sum, without } from './lists.ts';
import { evidenceOf, oddsOf } from './posterior.ts';
import { stratifiedZ } from './statistics.ts';
import { towardsBenefit } from './scales.ts';

function forecast({ statistic, assuming }, z, { t, c, d, s }) {
  const mean =
    statistic === 'predictiveProbability'
      ? z - c * Math.sqrt(t)
      : assuming === 'relevant-effect'
        ? (z * Math.sqrt(t) + d * (1 - t) - c) / s
        : z / Math.sqrt(t) - c;
  return normalTail(-mean / Math.sqrt(1 - t));
}

function posterior(stages, { statistic, earlyWeight = 0, fullPrior }, groups) {
  const { candidates, usualPrior, models } = stages.printed.ruleModel;
  const evidenceOn = (endpoint, { delta, plannedVariance }) =>
    evidenceOf(stages.strataIn(stages.site.groups, { endpoint }), delta, plannedVariance);
  const [main, early] = [evidenceOn('main', models[0]), earlyWeight > 0 && evidenceOn('early', models[1])];
  const odds = oddsOf(
    candidates,
    fullPrior ?? usualPrior,
    (group) => main[group] + (early && earlyWeight * early[group]),
  );
  const anybody = sum([...odds.values()]);
  if (statistic === 'posteriorAny') return anybody / (1 + anybody);
  const counts = (one) =>
    without(groups, one).length === 0 && (statistic === 'posterior' || one.length === groups.length);
  return sum(candidates.filter(counts), (one) => odds.get(one)) / anybody;
}

/** Gives a function that finds the first rule that calls for an action at the present look; but for a stop, about a hypothesis. */
export function rulebook(stages) {
  const { study, design, printed } = stages;
  const { groupsOf } = printed;

  function holds(rule, test, forecasts) {
    const { statistic, endpoint = 'main', shortOf, reaches } = test;
    const groups = test.without
      ? without(groupsOf(test.of), groupsOf(test.without))
      : groupsOf(test.of ?? rule.population);
    const meets = (value, limit = shortOf ?? reaches) => (shortOf === undefined ? value >= limit : value < limit);
    if (statistic.startsWith('posterior')) return meets(posterior(stages, test, groups));
    const strata = stages.strataIn(groups, { endpoint });
    if (statistic === 'z') return meets(stratifiedZ(strata));
    if (statistic !== 'effect') return meets(forecast(test, stratifiedZ(strata), forecasts.get(test)(stages.index)));
    const limit = towardsBenefit(endpoint === 'early' ? study.earlyEndpoint : study.endpoint, shortOf ?? reaches);
    return meets(sum(strata, (one) => one.score) / sum(strata, (one) => one.weight), limit);
  }

  return (action, { groups, endpoint } = {}) =>
    (design.rules ?? []).find(
      (rule) =>
        rule.action === action &&
        (rule.looks?.includes(stages.index + 1) ?? true) &&
        (!rule.population || String(groupsOf(rule.population)) === String(groups)) &&
        (!rule.endpoint || !endpoint || rule.endpoint === endpoint) &&
        rule.when.every((test) => holds(rule, test, printed.forecasts)),
    );
}
