import type { BoundName, Endpoint } from '../model/types.ts';
import { lilCurve, mixtureCurve, type Curve } from './curves.ts';

export interface Bound {
  label: string;
  help: string;
  /** Whether information is counted from the data, or from the variance assumed in planning. */
  observesVariance(endpoint: Endpoint, balanced: boolean): boolean;
  curve(level: number, rho: number): Curve;
  /** Whether the curve uses `rho`, and whether its efficacy levels are raised to spend all that they may. */
  tuned: boolean;
  calibrated: boolean;
  formula: string;
}

const MIXTURE_FORMULA = 'b(t, δ) = √( 2 (t + ρ) · ln( 1 + exp(4.5) · √((t + ρ) / ρ) / δ ) ) − 3√ρ';

export const BOUNDS: Record<BoundName, Bound> = {
  adaptive: {
    label: 'Mixture, observed variance',
    help: 'Tight, and follows the variance in the data: no known SD is needed, and rare events cost nothing extra.',
    observesVariance: () => true,
    curve: mixtureCurve,
    tuned: true,
    calibrated: false,
    formula: MIXTURE_FORMULA,
  },
  mixture: {
    label: 'Mixture, assumed variance',
    help: 'Tight if the SD is known, or response rates are near 50%. Wasteful for rare events.',
    observesVariance: () => false,
    curve: mixtureCurve,
    tuned: true,
    calibrated: false,
    formula: MIXTURE_FORMULA,
  },
  exact: {
    label: 'Exact, calibrated to the trial',
    help: 'Spends all of its level within this maximum sample size and these looks. A normal endpoint must have a known SD.',
    observesVariance: (endpoint, balanced) => endpoint.type === 'survival' || (endpoint.type === 'binary' && balanced),
    curve: mixtureCurve,
    tuned: true,
    calibrated: true,
    formula: MIXTURE_FORMULA,
  },
  lil: {
    label: 'As published (iterated logarithm)',
    help: 'The bound of Curth et al. Very cautious: about twice the patients of the others.',
    observesVariance: () => false,
    curve: lilCurve,
    tuned: false,
    calibrated: false,
    formula: 'b(t, δ) = √( 2t · ( ln(1/δ) + 3 ln ln(1/δ) + 1.5 ln ln(e t / 2) ) )',
  },
};
