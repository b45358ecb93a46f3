import type { Plan } from '../../setting/plan.ts';
import { mostWaiting } from '../looks.ts';
import { familyOf, given, type Family, type Part } from '../tuning.ts';

/** On the log scale. */
const FUTILITY: Part = {
  dials: { futilityLevel: { start: Math.log(0.08), step: 0.6, min: Math.log(0.001), max: Math.log(0.5) } },
  options: (settings) => ({ futilityLevel: Number(Math.exp(settings('futilityLevel')).toPrecision(2)) }),
};

/** Batches just large enough to keep to so many looks, those during follow-up included. */
function pacing(plan: Plan, looks: number): Part {
  if (looks === Infinity) return given({});
  const { blockSize, survival } = plan;
  return {
    dials: {},
    options(_, maxPatients) {
      if (survival) return { lookEveryEvents: Math.ceil(maxPatients / (looks - 1)) };
      const waiting = Math.min(maxPatients, mostWaiting(plan));
      const batch = (enrolling: number): number =>
        Math.max(maxPatients / enrolling, waiting && waiting / (looks - enrolling));
      const least = Math.min(...Array.from({ length: Math.min(looks, 1000) }, (_, at) => batch(at + 1)));
      return { lookEvery: Math.min(maxPatients, blockSize * Math.ceil(least / blockSize)) };
    },
  };
}

/** The default bound and sharing of α stay unless `options` name others whose control is proved. */
export const monitoredFamily = (plan: Plan, looks: number, options: Record<string, unknown>): Family =>
  familyOf(JSON.stringify(options), FUTILITY, pacing(plan, looks), given(options));
