import { formula, text, type Block } from '../protocol.ts';
/** How the stages' p-values q(k) become one statistic. */
export const COMBINATION_WORDING: Block[] = [
  text('The stages so far are combined, with the weights w(k) = t(k) − t(k − 1), as'),
  formula('Z = Σ √w(k) · Φ⁻¹(1 − q(k)) / √( Σ w(k) )'),
];
