const DENSITY_AT_ZERO = 1 / Math.sqrt(2 * Math.PI);

export function normalDensity(x: number): number {
  return DENSITY_AT_ZERO * Math.exp(-0.5 * x * x);
}

/** P(Z > x), to about 13 significant digits however far out: a series near zero, Laplace's continued fraction beyond. */
export function normalTail(x: number): number {
  if (x < 0) return 1 - normalTail(-x);
  if (x > 38.5) return 0;
  if (x < 2.5) {
    let term = x;
    let sum = x;
    for (let divisor = 3; term > 1e-17 * sum; divisor += 2) {
      term *= (x * x) / divisor;
      sum += term;
    }
    return 0.5 - normalDensity(x) * sum;
  }
  let fraction = x;
  for (let depth = Math.ceil(12 + 400 / (x * x)); depth >= 1; depth--) fraction = x + depth / fraction;
  return normalDensity(x) / fraction;
}

export function normalCdf(x: number): number {
  return normalTail(-x);
}

/** The z with P(Z > z) = p. Starts from Abramowitz and Stegun's 26.2.23, then takes Newton steps on log P. */
export function normalUpperQuantile(p: number): number {
  if (p === 0.5) return 0;
  if (p > 0.5) return -normalUpperQuantile(1 - p);
  if (p < 1e-300) return p > 0 ? 37 : Infinity;
  const t = Math.sqrt(-2 * Math.log(p));
  let z = t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  for (let step = 0; step < 2; step++) {
    const tail = normalTail(z);
    z += (Math.log(tail / p) * tail) / normalDensity(z);
  }
  return z;
}

// Wichura (1988), Algorithm AS 241: numerator and denominator, from the highest power down.
const CENTRE = [
  [
    2509.0809287301227, 33430.57558358813, 67265.7709270087, 45921.95393154987, 13731.69376550946, 1971.5909503065513,
    133.14166789178438, 3.3871328727963665,
  ],
  [
    5226.495278852854, 28729.085735721943, 39307.89580009271, 21213.794301586597, 5394.196021424751, 687.1870074920579,
    42.31333070160091, 1,
  ],
] as const;
const TAIL = [
  [
    0.0007745450142783414, 0.022723844989269184, 0.2417807251774506, 1.2704582524523684, 3.6478483247632045,
    5.769497221460691, 4.630337846156546, 1.4234371107496835,
  ],
  [
    1.0507500716444169e-9, 0.0005475938084995345, 0.015198666563616457, 0.14810397642748008, 0.6897673349851,
    1.6763848301838038, 2.053191626637759, 1,
  ],
] as const;

function rational(parts: typeof CENTRE | typeof TAIL, x: number): number {
  let above = 0;
  let below = 0;
  for (let power = 0; power < 8; power++) {
    above = above * x + parts[0][power]!;
    below = below * x + parts[1][power]!;
  }
  return above / below;
}

/**
 * The same z, several times as fast, for the p-values of each simulated stage. It differs in the last digits, so
 * boundaries, which released studies have printed, stay with the function above.
 */
export function quickUpperQuantile(p: number): number {
  const offCentre = 0.5 - p;
  if (Math.abs(offCentre) <= 0.425) return offCentre * rational(CENTRE, 0.180625 - offCentre * offCentre);
  const depth = Math.sqrt(-Math.log(Math.min(p, 1 - p)));
  return depth <= 5 ? Math.sign(offCentre) * rational(TAIL, depth - 1.6) : normalUpperQuantile(p);
}
