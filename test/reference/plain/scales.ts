// What an effect comes to, for the endpoints whose effects depend on the control values.

import { sum } from './lists.ts';

export const isRanked = ({ type, utilities }) => type === 'ordinal' && !utilities;

/** A limit on an estimate, as a benefit. */
export function towardsBenefit(endpoint, limit) {
  if (endpoint.type === 'survival') return -Math.log(limit);
  if (isRanked(endpoint)) return Math.log(limit);
  return endpoint.better === 'lower' ? -limit : limit;
}

const withOdds = (chance, ratio) => 1 / (1 + (1 - chance) / chance / ratio);

/** Under control, and under treatment. */
function armsOf(study, scenario, group) {
  const given = scenario.shares?.[group] ?? study.subgroups[group].shares;
  const upTo = (count) => Math.min(1, sum(given.slice(0, count)) / sum(given));
  return [1, scenario.effects[group]].map((ratio) =>
    given.map((_, at) => withOdds(upTo(at + 1), ratio) - withOdds(upTo(at), ratio)),
  );
}

/**
 * The benefit in patients who come from the true subgroups in these parts, times the sum of the parts. For ranks it is
 * the chance of faring better than a control less that of faring worse, which has the sign of the effect.
 */
export function benefitIn(study, scenario, parts) {
  const { endpoint, subgroups } = study;
  const over = (value) => sum([...parts.keys()], (group) => parts[group] * value(group));
  if (endpoint.type === 'ordinal') {
    const places = [...endpoint.categories.keys()];
    const [control, treated] = [0, 1].map((arm) =>
      places.map((at) => over((group) => armsOf(study, scenario, group)[arm][at])),
    );
    if (endpoint.utilities) return sum(places, (at) => (treated[at] - control[at]) * endpoint.utilities[at]);
    return (
      sum(places, (one) => sum(places, (other) => treated[one] * control[other] * Math.sign(other - one))) / sum(parts)
    );
  }
  return over((group) => {
    const effect = scenario.effects[group];
    if (!endpoint.effectScale?.endsWith('ratio')) return towardsBenefit(endpoint, effect);
    const rate = scenario.control?.[group] ?? subgroups[group].control;
    const treated = endpoint.effectScale === 'odds-ratio' ? withOdds(rate, effect) : Math.min(1, rate * effect);
    return towardsBenefit(endpoint, treated - rate);
  });
}

/** The smallest relevant effect of a design that is monitored all along. */
export function relevantBenefit(study) {
  const { endpoint, subgroups, minEffect } = study;
  if (endpoint.type === 'survival') return -Math.log(minEffect);
  if (!endpoint.utilities && !endpoint.effectScale?.endsWith('ratio')) return minEffect;
  const parts = subgroups.map(({ prevalence }) => prevalence);
  return Number((benefitIn(study, { effects: parts.map(() => minEffect) }, parts) / sum(parts)).toPrecision(4));
}
