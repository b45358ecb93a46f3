/** The measures that a sizing or a goal can aim at. */
export const AIMED_MEASURES = ['success', 'trueClaim', 'reach', 'exactClaim', 'rideAlong'] as const;

export type AimedMeasure = (typeof AIMED_MEASURES)[number];

/** A measure, or the chance of a claim in just one population. With neither, it is the power. */
export interface Aim {
  measure?: AimedMeasure;
  population?: string;
}

export const aimsAtPower = ({ measure = 'success', population }: Aim): boolean =>
  measure === 'success' && population === undefined;

/** Less of it is better, so its level is an upper limit. */
export const isHarm = ({ measure }: Aim): boolean => measure === 'rideAlong';

const NOUNS: Record<AimedMeasure, string> = {
  success: 'power',
  trueClaim: 'chance of a true claim',
  reach: 'reach',
  exactClaim: 'chance of an exact claim',
  rideAlong: 'ride-along',
};

/** As it stands after "its" or "80%". */
export const aimNoun = ({ measure = 'success', population }: Aim): string =>
  population === undefined ? NOUNS[measure] : `chance of a claim in just "${population}"`;

/** The same, as a heading. */
export const aimLabel = (aim: Aim): string => aimNoun(aim).replace(/^./, (first) => first.toUpperCase());
