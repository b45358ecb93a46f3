/** A simulated figure. Results hold no NaN or Infinity, so they survive JSON. */
export interface Estimate {
  /** Null when the figure is undefined, such as the mean time to something that never happened. */
  value: number | null;
  /** Monte Carlo standard error. */
  se: number | null;
  /** For a rate: its exact (Clopper–Pearson) two-sided 95% interval. For a quantile: from order statistics. */
  interval?: [number, number];
}
