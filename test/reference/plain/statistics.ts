import { studentToNormal } from '../../../src-core/numerics/beta.ts';
import { mean, sum } from './lists.ts';
import { isRanked } from './scales.ts';

/** Expected minus observed events under treatment, and its variance, with follow-up cut at `now`. */
export function logRank(patients, now) {
  // Whoever entered together with the patient whose event brings the look is still at risk, whatever the rounding.
  const seen = patients.map(({ treated, entry, time, missing }) =>
    entry + time <= now + 1e-9
      ? { treated, time, event: !missing }
      : { treated, time: now - entry + 1e-12, event: false },
  );
  const result = { score: 0, variance: 0, skew: 0, events: 0 };
  let atRisk = 0;
  let treatedAtRisk = 0;
  for (const { treated, event } of seen.sort((a, b) => b.time - a.time)) {
    atRisk++;
    treatedAtRisk += Number(treated);
    if (!event) continue;
    const share = treatedAtRisk / atRisk;
    result.score += share - Number(treated);
    result.variance += share * (1 - share);
    result.skew += share * (1 - share) * (2 * share - 1);
    result.events++;
  }
  return result;
}

/** Van Elteren's test from the midranks, and the weight of the protocol's estimate. A larger value is better. */
function ranked(treated, control) {
  const all = [...treated, ...control];
  const n = all.length;
  const count = (values, test) => values.filter(test).length;
  const values = [...new Set(all)].sort((a, b) => a - b);
  if (values.length === 1) return { score: 0, variance: 0, weight: 0 };
  const tied = (value) => count(all, (each) => each === value);
  const centred = new Map(values.map((value) => [value, 2 * count(all, (each) => each < value) + tied(value) - n]));
  const score = sum(treated, (value) => centred.get(value)) / (n + 1);
  const variance =
    (treated.length * control.length * sum(all, (value) => (centred.get(value) / (n + 1)) ** 2)) / n / (n - 1);
  const side = (above, below) =>
    sum(values.slice(1), (value) => {
      const pairs = count(above, (each) => each >= value) * count(below, (each) => each < value);
      return ((tied(value) + tied(values[values.indexOf(value) - 1])) * pairs) / n / (n + 1);
    }) +
    1 / 12;
  const [ahead, behind] = [side(treated, control), side(control, treated)];
  return { score, variance, weight: score === 0 ? ahead : score / Math.log(ahead / behind) };
}

/** One subgroup's U, V and h. `assumed` is the variance of one outcome, when it is not to be estimated. */
export function stratum(patients, endpoint, assumed) {
  const { type } = endpoint;
  const arm = (treated) => patients.filter((one) => one.treated === treated && !one.missing).map(({ value }) => value);
  const [treated, control] = [arm(true), arm(false)];
  const n = treated.length + control.length;
  if (treated.length === 0 || control.length === 0 || (type === 'normal' && n === 2))
    return { score: 0, variance: 0, weight: 0 };
  if (isRanked(endpoint)) return ranked(treated, control);
  const weight = (treated.length * control.length) / n;
  const score = weight * (mean(treated) - mean(control));
  if (assumed !== undefined) return { score, variance: weight * assumed, weight };
  if (type === 'binary') {
    const rate = mean([...treated, ...control]);
    return { score, variance: (weight * rate * (1 - rate) * n) / (n - 1), weight };
  }
  const squares = (values, centre = mean(values)) => sum(values, (value) => (value - centre) ** 2);
  if (type === 'ordinal') return { score, variance: (weight * squares([...treated, ...control])) / (n - 1), weight };
  return { score, variance: (weight * (squares(treated) + squares(control))) / (n - 2), weight, freedom: n - 2 };
}

export function stratifiedZ(strata) {
  const variance = sum(strata, (one) => one.variance);
  if (variance <= 0) return 0;
  const z = sum(strata, (one) => one.score) / Math.sqrt(variance);
  const g =
    Math.max(
      -variance,
      Math.min(
        variance,
        sum(strata, (one) => one.skew ?? 0),
      ),
    ) /
    variance ** 1.5;
  if (g !== 0) return z - (g * z ** 2) / 6 + (g ** 2 * z ** 3) / 108;
  const spread = sum(strata, (one) => (one.freedom ? one.variance ** 2 / one.freedom : 0));
  return spread > 0 ? studentToNormal(z, variance ** 2 / spread) : z;
}

/** The inverse-normal combination of the stages so far. */
export function combined(stages) {
  return sum(stages, ({ weight, z }) => Math.sqrt(weight) * z) / Math.sqrt(sum(stages, ({ weight }) => weight));
}

export function assumedVariance({ endpoint, subgroups }, group) {
  if (endpoint.utilities) return (Math.max(...endpoint.utilities) - Math.min(...endpoint.utilities)) ** 2 / 4;
  return endpoint.type === 'normal' ? (subgroups[group].sd ?? endpoint.sd) ** 2 : 1 / 4;
}
