// Looks that wait for patients, events or a month, and the boundaries of a trial that spends α at what it observes.

import { normalDensity, normalTail, normalUpperQuantile } from '../../../src-core/numerics/normal.ts';
import { range, sum } from './lists.ts';

/** As far as the patients enrolled so far show it: infinite while it depends on one who has not entered. */
export function monthOfLook(timing, { planned, dates, previous, design, site }) {
  const { patients, month, minFollowUpMonths, minGapMonths } = timing;
  const entryOf = (count) =>
    site.patients
      .flat()
      .map(({ entry }) => entry)
      .sort((a, b) => a - b)[count - 1] ?? Infinity;
  const followUp = minFollowUpMonths ? minFollowUpMonths + (site.survival ? site.conduct.delayMonths : 0) : 0;
  const count = timing.events ?? timing.outcomes;
  const months = [
    ...(patients ? [entryOf(patients) + followUp] : []),
    ...(count ? [dates()[count - 1] ?? Infinity] : []),
    ...(month ? [month] : []),
  ];
  const triggered =
    months.length === 0 ? planned() : (timing.whichever === 'earliest' ? Math.min : Math.max)(...months);
  return Math.max(
    triggered,
    followUp && !patients
      ? entryOf(site.closed ? site.enrolled : (design.plannedPatients ?? design.maxPatients)) + followUp
      : 0,
    previous + (minGapMonths ?? 0),
  );
}

const SPENT = {
  'obrien-fleming': (alpha, t) => 2 * normalTail(normalUpperQuantile(alpha / 2) / Math.sqrt(t)),
  pocock: (alpha, t) => alpha * Math.log(1 + (Math.E - 1) * t),
  linear: (alpha, t) => alpha * t,
  'hwang-shih-decani': (alpha, t, gamma) => (alpha * (1 - Math.exp(-gamma * t))) / (1 - Math.exp(-gamma)),
  none: () => 0,
};
const POINTS = 300;

/** Typed levels stand whatever the information, and a look to which they give nothing makes no claim. */
function spentBy(alpha, { spending, gamma, alphaSpent, futilityOnly }, index, fraction) {
  if (futilityOnly?.includes(index + 1)) return 0;
  if (!alphaSpent) return SPENT[spending](alpha, fraction, gamma);
  return alphaSpent[index] > (alphaSpent[index - 1] ?? 0) ? (alpha * alphaSpent[index]) / alphaSpent.at(-1) : 0;
}

/** The fraction of a look that is made at this share of the planned information. */
export const observedFraction = (before, share) => Math.max(before + 0.01, Math.round(100 * share) / 100);

/**
 * Gives each look's boundary in turn, by the midpoint rule on the score of the trials still running. A look has the
 * information `t`, and spends α as at `fraction`.
 */
export function spendingBoundaries(alpha, design) {
  let running = [{ score: 0, mass: 1 }];
  let before = 0;
  let spent = 0;
  return ({ index, last }, t, fraction, futility = -6) => {
    const spread = Math.sqrt(t - before);
    const share = Math.max(0, (last ? alpha : spentBy(alpha, design, index, fraction)) - spent);
    let [low, high] = [-8, 40];
    while (high - low > 1e-5) {
      const z = (low + high) / 2;
      const crossing = sum(running, ({ score, mass }) => mass * normalTail((z * Math.sqrt(t) - score) / spread));
      [low, high] = crossing > share ? [z, high] : [low, z];
    }
    const from = Math.max(-6, futility) * Math.sqrt(t);
    const step = Math.max(0, Math.min(high, 8) * Math.sqrt(t) - from) / POINTS;
    running = range(last ? 0 : POINTS).map((point) => {
      const at = from + step * (point + 0.5);
      return {
        score: at,
        mass: (step / spread) * sum(running, ({ score, mass }) => mass * normalDensity((at - score) / spread)),
      };
    });
    [before, spent] = [t, spent + share];
    return high;
  };
}

export function observedBoundaries({ alpha }, design, printed, plannedInAll) {
  const next = spendingBoundaries(alpha, design);
  const binding = design.bindingFutility && !design.futility?.effect;
  let t = 0;
  return (look, outcomes) => {
    t = observedFraction(t, outcomes / plannedInAll);
    return next(look, t, Math.min(t, 0.99), binding ? printed.futility[look.index] : undefined);
  };
}

/** Without `timing`, binding futility leaves the boundaries as printed, but for the last of a trial that is cut short. */
export function boundariesIfCutShort({ alpha }, design, printed, plannedInAll) {
  const next = spendingBoundaries(alpha, design);
  let t = 0;
  return (look, outcomes) => {
    if (look.cutShort) return next(look, observedFraction(t, outcomes / plannedInAll), 1);
    t = design.looks[look.index];
    next(look, t, t, printed.futility[look.index]);
    return printed.efficacy[look.index];
  };
}
