// Turns a random study of a binary endpoint into one of ratios or of ordered categories, and keeps its design.
import { range, sum } from './plain/lists.ts';

/** The log odds ratio for each unit of a difference in rates near a half. */
const LOGITS = 4;

export const OTHER_ENDPOINTS = ['ranks', 'utilities', 'odds-ratio', 'risk-ratio'];

const onNumbers = (value, change) =>
  Array.isArray(value)
    ? value.map((each) => onNumbers(each, change))
    : typeof value === 'number'
      ? change(value)
      : value;

/** With each limit on an estimate, and each distance between two, on another scale. */
const withLimits = (design, limit, distance) =>
  JSON.parse(JSON.stringify(design), function (key, value) {
    const ofRule = (key === 'shortOf' || key === 'reaches') && this.statistic === 'effect';
    if (ofRule || key === 'effect' || key === 'threshold') return onNumbers(value, limit);
    return key === 'epsilon' ? distance * value : value;
  });

export function withOtherEndpoint({ pick, between }, file, kind) {
  const sign = file.endpoint.better === 'lower' ? -1 : 1;
  const ratio = (difference, per = LOGITS) => Number(Math.exp(per * difference).toFixed(4));
  if (kind.endsWith('ratio')) {
    const effect = (difference, control) =>
      kind === 'odds-ratio' ? ratio(difference) : Math.min(ratio(difference, 2), Math.floor(100 / control) / 100);
    return {
      ...file,
      endpoint: { ...file.endpoint, effectScale: kind },
      minEffect: effect(sign * file.minEffect, 0.1),
      scenarios: file.scenarios.map((scenario) => ({
        ...scenario,
        effects: scenario.effects.map((each, group) =>
          effect(each, scenario.control?.[group] ?? file.subgroups[group].control),
        ),
      })),
    };
  }
  const categories = range(pick(2, 3, 5, 7)).map((at) => `Grade ${at}`);
  const shares = () => {
    const parts = categories.map((_, at) =>
      at === 1 && categories.length > 2 && pick(true, false, false) ? 0 : between(0.3, 3),
    );
    return parts.map((part) => part / sum(parts));
  };
  // Sixteenths add up without rounding, so both implementations meet the same ties.
  const utilities = categories.map((_, at) => Math.round(16 * (1 - at / (categories.length - 1)) ** 0.7) / 16);
  const key = pick('control', 'shares');
  return {
    ...file,
    endpoint: { type: 'ordinal', categories, ...(kind === 'utilities' && { utilities }) },
    subgroups: file.subgroups.map(({ name, prevalence }) => ({ name, prevalence, [key]: shares() })),
    minEffect: ratio(file.minEffect),
    scenarios: file.scenarios.map(({ control, ...scenario }) => ({
      ...scenario,
      effects: scenario.effects.map((effect) => ratio(sign * effect)),
      ...(control && { [key]: control.map(shares) }),
    })),
    designs: file.designs.map((design) =>
      kind === 'ranks'
        ? withLimits(design, (limit) => ratio(sign * limit), LOGITS)
        : withLimits(design, (limit) => sign * limit, 1),
    ),
  };
}
