import { fellShort, isDropped } from '../../design/grounds.ts';
import type { Ground } from '../../trial/track.ts';
export const WORST_OF_FUTILE: Ground = (decision) =>
  `${isDropped(decision)} as the least promising subgroup: the pooled ${fellShort(decision.plan, decision.pooled!)}.`;

export const WORST_FOR_BUDGET: Ground = (decision) =>
  `${isDropped(decision)} as the least promising subgroup: the patients left are unlikely to prove the present population.`;

export const OUTSIDE_THE_POPULATIONS: Ground = (decision) =>
  `${isDropped(decision)} too, so that only one of the study's populations can go on.`;
