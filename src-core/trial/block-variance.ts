import { memo } from '../numerics/memo.ts';
import { binomialCoefficient } from '../numerics/sets.ts';

/**
 * For a block of binary outcomes with k events, k = 0 … size: the smallest sub-Gaussian variance of its difference in
 * rates, given k, when treatment makes no difference. At 1:1 it is 1 for a discordant pair and 0 otherwise.
 */
export const blockVariances = memo((treated: number, control: number): number[] =>
  Array.from({ length: treated + control + 1 }, (_, events) => {
    const splits = Array.from({ length: events + 1 }, (_, onTreatment) => ({
      difference: onTreatment / treated - (events - onTreatment) / control,
      chance:
        (binomialCoefficient(treated, onTreatment) * binomialCoefficient(control, events - onTreatment)) /
        binomialCoefficient(treated + control, events),
    })).filter(({ chance }) => chance > 0);

    let variance = splits.reduce((sum, { difference, chance }) => sum + chance * difference ** 2, 0);
    for (let tilt = -59.995; tilt < 60; tilt += 0.01) {
      const moment = splits.reduce((sum, { difference, chance }) => sum + chance * Math.expm1(tilt * difference), 0);
      variance = Math.max(variance, (2 * Math.log1p(moment)) / tilt ** 2);
    }
    return Math.ceil(variance * 1e4 - 1e-6) / 1e4 + 0;
  }),
);
