import { studentToNormal } from '../../../src-core/numerics/beta.ts';
import { mean, sum } from './lists.ts';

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

/** One subgroup's U, V and h. `assumed` is the variance of one outcome, when it is not to be estimated. */
export function stratum(patients, type, assumed) {
  const arm = (treated) => patients.filter((one) => one.treated === treated && !one.missing).map(({ value }) => value);
  const [treated, control] = [arm(true), arm(false)];
  const n = treated.length + control.length;
  if (treated.length === 0 || control.length === 0 || (type === 'normal' && n === 2))
    return { score: 0, variance: 0, weight: 0 };
  const weight = (treated.length * control.length) / n;
  const score = weight * (mean(treated) - mean(control));
  if (assumed !== undefined) return { score, variance: weight * assumed, weight };
  if (type === 'binary') {
    const rate = mean([...treated, ...control]);
    return { score, variance: (weight * rate * (1 - rate) * n) / (n - 1), weight };
  }
  const squares = (values, centre = mean(values)) => sum(values, (value) => (value - centre) ** 2);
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
  return endpoint.type === 'normal' ? (subgroups[group].sd ?? endpoint.sd) ** 2 : 1 / 4;
}
