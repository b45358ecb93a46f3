// A design's limits on the estimate: a threshold, ε, a futility bound or a rule on the effect.
import { relevantGain, relevantGainIn } from '../endpoints/index.ts';
import { utilitiesOf } from '../endpoints/ordinal.ts';
import { estimateScale, hasTwoScales, typedScale } from '../endpoints/scale.ts';
import { onNumbers, UNCHANGED, type Conversion, type Option, type Setting } from '../model/option.ts';
import type { Problem } from '../model/types.ts';
import { formatNumber } from '../text/format.ts';

type Options = Record<string, Pick<Option<never>, 'convert'> | Pick<Option, 'convert'>>;

/** Each limit as the same multiple of the smallest relevant effect, in a setting that estimates something else. */
export function withLimitsCarried<Design extends object>(design: Design, options: Options, from: Setting, to: Setting) {
  const [before, after] = [estimateScale(from.endpoint), estimateScale(to.endpoint)];
  const factor = relevantGain(to) / relevantGain(from);
  const conversion: Conversion = {
    ...UNCHANGED,
    effect: onNumbers((limit) => Number(after.effect(factor * before.benefit(limit)).toPrecision(4))),
    distance: onNumbers((distance) => Number((factor * distance).toPrecision(3))),
  };
  const entries = Object.entries(design).map(([key, value]) => [
    key,
    value === null || value === undefined ? value : (options[key]?.convert?.(value as never, conversion) ?? value),
  ]);
  return Object.fromEntries(entries) as Design;
}

/** Where effects are typed as ratios, a limit of over half the outcome's range is most likely one too. */
export function* limitsLikeRatios({ endpoint }: Setting, design: object, options: Options): Generator<Problem> {
  if (!hasTwoScales(endpoint)) return;
  const utilities = utilitiesOf(endpoint) ?? [1, 0];
  for (const [key, value] of Object.entries(design)) {
    const limits: number[] = [];
    const effect = onNumbers((limit) => limits.push(limit));
    if (value !== null && value !== undefined) options[key]?.convert?.(value as never, { ...UNCHANGED, effect });
    const odd = limits.find((limit) => limit > (utilities[0]! - utilities.at(-1)!) / 2);
    if (odd === undefined) continue;
    const meant = estimateScale(endpoint).label.toLowerCase();
    yield {
      path: [key],
      message: `The limit of ${odd} is read as a ${meant}, for which it is very large. Only the scenarios and the smallest relevant effect are ${typedScale(endpoint).name}s.`,
    };
  }
}

/** A subgroup with less of the relevant difference than this share is dropped far more often than the futility level says. */
const FAR_SHORT = 0.8;

/** An always-valid futility rule holds every subgroup against one difference, and a ratio gives each its own. */
export function* futilityAgainstRatio(setting: Setting, design: object): Generator<Problem> {
  const { endpoint, subgroups, minEffect } = setting;
  if (!hasTwoScales(endpoint) || !('futilityLevel' in design && design.futilityLevel)) return;
  const gains = subgroups.map((_, group) => relevantGainIn(setting, group));
  const [least, relevant] = [Math.min(...gains), relevantGain(setting)];
  if (least >= FAR_SHORT * relevant) return;
  yield {
    path: ['futilityLevel'],
    message:
      `Futility is judged against a difference of ${relevant}, and in "${subgroups[gains.indexOf(least)]!.name}" the relevant ` +
      `${typedScale(endpoint).name} of ${minEffect} gives only ${formatNumber(least, 3)}. The futility level does not cap the chance of dropping it.`,
  };
}
