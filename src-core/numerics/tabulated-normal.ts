import { normalCdf, normalUpperQuantile } from './normal.ts';

/** Interpolates linearly in a table that is filled when first asked; constant beyond its ends. */
function tabulated(exact: (x: number) => number, low: number, high: number, steps: number): (x: number) => number {
  const perUnit = steps / (high - low);
  let table: Float64Array | undefined;
  return (x) => {
    table ??= new Float64Array(steps + 1).map((_, step) => exact(low + step / perUnit));
    const place = (x - low) * perUnit;
    if (place <= 0) return table[0]!;
    if (place >= steps) return table[steps]!;
    const step = Math.floor(place);
    return table[step]! + (place - step) * (table[step + 1]! - table[step]!);
  };
}

/** Φ to within 10⁻⁶, for the inner loop of an integral. */
export const quickCdf = tabulated(normalCdf, -8, 8, 4096);

/** The upper quantile is nearly linear in √(−2 ln p). */
const byDepth = tabulated((depth) => normalUpperQuantile(Math.exp(-0.5 * depth * depth)), 1, 37, 4096);

/** Φ⁻¹ to within 10⁻⁵, however far out. */
export const quickQuantile = (p: number): number =>
  p < 0.5 ? -byDepth(Math.sqrt(-2 * Math.log(p))) : byDepth(Math.sqrt(-2 * Math.log(1 - p)));
