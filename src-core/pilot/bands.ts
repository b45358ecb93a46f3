import { InputError } from '../model/input-error.ts';
import { LIMITS } from '../model/limits.ts';
import type { PilotCut } from '../study/types.ts';
import { straddles, type Range } from './ranges.ts';
import type { Cut } from './types.ts';

const LONGEST_NAME = 60;

/** How many of the sorted values are below `cut`. */
export function countBelow(sorted: ArrayLike<number>, cut: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < cut) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** R's default quantile, with no more digits than it takes to divide the patients as the exact one does. */
function quantileCut(sorted: Float64Array, share: number): number {
  const position = Number(((sorted.length - 1) * share).toPrecision(14));
  const [below, above] = [sorted[Math.floor(position)]!, sorted[Math.ceil(position)]!];
  const exact = below + (position % 1) * (above - below);
  if (exact === below) return exact;
  const roundings = Array.from({ length: 13 }, (_, more) => Number(exact.toPrecision(3 + more)));
  return roundings.find((cut) => cut > below && cut <= above) ?? exact;
}

function quantileCuts(
  name: string,
  sorted: Float64Array,
  shares: number[],
  ranges: Range[],
  warnings: string[],
): number[] {
  const second = sorted.find((value) => value > sorted[0]!);
  if (second === undefined) throw new InputError(`${name} is ${sorted[0]} for every patient, so it cannot be cut.`);
  const exact = shares.map((share) => quantileCut(sorted, share));
  // Nobody is below the lowest value, which many patients can share.
  const raised = exact.map((cut) => (cut > sorted[0]! ? cut : second));
  // Those with "<1" cannot be parted either.
  const limits = ranges.filter(({ open, to }) => open && Number.isFinite(to));
  const cuts = raised.map((cut) =>
    Math.max(cut, ...limits.filter((range) => straddles(range, cut)).map(({ to }) => to)),
  );
  const distinct = [...new Map(cuts.map((cut) => [countBelow(sorted, cut), cut])).values()];
  if (distinct.length < shares.length || exact.join() !== cuts.join()) {
    warnings.push(`Many patients have the same ${name}, so its bands are not the shares that were asked for.`);
  }
  return distinct;
}

/** Cuts a measured column into ordered bands. A band holds its lower cut, and not its upper one. */
export function cutIntoBands(
  name: string,
  values: Float64Array,
  ranges: Range[],
  unit: string,
  cut: Cut,
  warnings: string[],
) {
  const ascending = (numbers: number[] = []) => [...new Set(numbers)].sort((a, b) => a - b);
  const [given, quantiles] = [ascending(cut.at), ascending(cut.quantiles)];
  if (given.length > 0 === quantiles.length > 0) {
    throw new InputError(`Cut ${name} either at values or at quantiles (--cut N, --quantile SHARE).`);
  }
  if (given.length + quantiles.length >= LIMITS.subgroups) {
    throw new InputError(`The cuts of ${name} go past the limit of ${LIMITS.subgroups} subgroups.`);
  }
  const odd = quantiles.find((share) => !(share > 0 && share < 1));
  if (odd !== undefined) throw new InputError(`A quantile of ${name} is ${odd}; it must be above 0 and below 1.`);
  const sorted = values.toSorted();
  const at = given.length > 0 ? given : quantileCuts(name, sorted, quantiles, ranges, warnings);

  const short = name.slice(0, LONGEST_NAME);
  const show = (value: number) => `${Number(value.toPrecision(15))}${unit}`;
  const shown = at.map(show);
  const names = [
    `${short} < ${shown[0]}`,
    ...shown.map((from, index) =>
      index + 1 < at.length ? `${from} ≤ ${short} < ${shown[index + 1]}` : `${short} ≥ ${from}`,
    ),
  ];
  const bounds = [0, ...at.map((value) => countBelow(sorted, value)), sorted.length];
  const empty = names.find((_, band) => bounds[band] === bounds[band + 1]);
  if (empty) {
    throw new InputError(
      `No patient has ${empty}. The values run from ${show(sorted[0]!)} to ${show(sorted.at(-1)!)}.`,
    );
  }
  const record: PilotCut = { column: name, at, ...(quantiles.length > 0 && { quantiles }) };
  return { record, names, of: (patient: number) => at.findLastIndex((value) => values[patient]! >= value) + 1 };
}
