import { memo } from './memo.ts';
import { normalTail } from './normal.ts';
import { quickCdf, quickQuantile } from './tabulated-normal.ts';
import { total } from './total.ts';

const POINTS = 1021;
/** Of a rank-1 lattice, chosen one by one to minimise the criterion P₂ with the weight 1 / (2 d²) for dimension d, up to 30. */
const GENERATORS = [
  1, 374, 428, 311, 251, 76, 140, 240, 193, 115, 211, 183, 291, 206, 347, 467, 45, 493, 158, 287, 332, 121, 65, 394,
  470, 415, 350, 179, 49, 226,
];
/** Korobov's lattice of 61 points, from the powers of 17. It is good to about a percent. */
const COARSE_POINTS = 61;
const COARSE_GENERATORS = GENERATORS.map((_, power) => Number(17n ** BigInt(power) % BigInt(COARSE_POINTS)));
/** A variance that is left, and a coefficient, count as 0 below these. */
const NO_VARIANCE = 1e-10;
const NO_COEFFICIENT = 1e-7;

/** By dimension. The points are shifted off the edges, and folded, which makes the integrand periodic. */
const latticeOf = memo((points: number, generators: number[]): Float64Array[] =>
  generators.map((generator) =>
    new Float64Array(points).map((_, point) => Math.abs((2 * (((point * generator) % points) + 0.25)) / points - 1)),
  ),
);

/** A variable, as a sum of independent standard normal factors. It limits the last factor on which it depends. */
interface Row {
  variable: number;
  loadings: number[];
}

/** Cholesky's factors, in the given order. A variable that follows from earlier ones adds no factor. */
function rowsByFactor(correlation: number[][], order: number[]): Row[][] {
  const byFactor: Row[][] = [];
  for (const variable of order) {
    const loadings: number[] = [];
    for (const [factor, [pivot]] of byFactor.entries()) {
      const explained = total(loadings.map((loading, at) => loading * pivot!.loadings[at]!));
      loadings.push((correlation[variable]![pivot!.variable]! - explained) / pivot!.loadings[factor]!);
    }
    const left = 1 - total(loadings.map((loading) => loading * loading));
    if (left > NO_VARIANCE) byFactor.push([{ variable, loadings: [...loadings, Math.sqrt(left)] }]);
    else
      byFactor[loadings.findLastIndex((loading) => Math.abs(loading) > NO_COEFFICIENT)]!.push({ variable, loadings });
  }
  return byFactor;
}

/**
 * The chance that the first variable is above its limit and the others are below theirs, by Genz's separation of
 * variables. The first factor is drawn from the tail, so the error is relative, however rare the event.
 */
function chanceOfOnlyFirst(byFactor: Row[][], limits: number[], uniform: Float64Array[]): number {
  const points = uniform[0]!.length;
  const [first, ...twins] = byFactor[0]!;
  const outside = normalTail(Math.min(...twins.map(({ variable }) => limits[variable]!)));
  const tail = normalTail(limits[first!.variable]!) - outside;
  if (!(tail > 0)) return 0;
  const drawn = new Float64Array(byFactor.length);
  let sum = 0;
  for (let point = 0; point < points; point++) {
    drawn[0] = -quickQuantile(outside + tail * uniform[0]![point]!);
    let chance = 1;
    for (let factor = 1; factor < byFactor.length && chance > 0; factor++) {
      let low = 0;
      let high = 1;
      for (const { variable, loadings } of byFactor[factor]!) {
        let room = limits[variable]!;
        for (let earlier = 0; earlier < factor; earlier++) room -= loadings[earlier]! * drawn[earlier]!;
        const edge = quickCdf(room / loadings[factor]!);
        if (loadings[factor]! > 0) high = Math.min(high, edge);
        else low = Math.max(low, edge);
      }
      chance *= Math.max(0, high - low);
      if (factor + 1 < byFactor.length) drawn[factor] = quickQuantile(low + (high - low) * uniform[factor]![point]!);
    }
    sum += chance;
  }
  return (tail * sum) / points;
}

/**
 * For standard normal variables: the chance, as a function of their limits, that one from `from` on is above its limit
 * while all before `from` are below theirs. No correlation may be negative; the matrix may be singular.
 */
export function chanceOfFirstCrossing(correlation: number[][], from = 0, coarse = false): (limits: number[]) => number {
  const uniform = coarse ? latticeOf(COARSE_POINTS, COARSE_GENERATORS) : latticeOf(POINTS, GENERATORS);
  const terms = [...correlation.keys()].slice(from).map((crossing) => {
    const own = correlation[crossing]!;
    const before = [...own.keys()].slice(0, crossing).sort((a, b) => own[b]! - own[a]!);
    return rowsByFactor(correlation, [crossing, ...before]);
  });
  return (limits) => total(terms.map((byFactor) => chanceOfOnlyFirst(byFactor, limits, uniform)));
}
