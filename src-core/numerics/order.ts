// Sorting and selecting by counting values into equal bins. For a few hundred smoothly spread times that is several
// times as fast as comparing them, as no branch depends on a value.

const FEW = 24;
let counts = new Int32Array(1024);
let spare = new Float64Array(1024);

function insertionSort(values: Float64Array, length: number): void {
  for (let next = 1; next < length; next++) {
    const value = values[next]!;
    let at = next;
    for (; at > 0 && values[at - 1]! > value; at--) values[at] = values[at - 1]!;
    values[at] = value;
  }
}

/** The bin of a value is (value − least) × scale, rounded down. */
const bins = new Float64Array(2);

/** Fills `counts` and `bins`. False if the values are all equal. */
function countIntoBins(values: Float64Array, length: number, binCount: number): boolean {
  if (counts.length <= binCount) counts = new Int32Array(2 * binCount);
  let least = Infinity;
  let most = -Infinity;
  for (let at = 0; at < length; at++) {
    const value = values[at]!;
    if (value < least) least = value;
    if (value > most) most = value;
  }
  if (least === most) return false;
  const scale = (binCount - 0.5) / (most - least);
  const tally = counts.fill(0, 0, binCount);
  for (let at = 0; at < length; at++) tally[((values[at]! - least) * scale) | 0]!++;
  bins[0] = least;
  bins[1] = scale;
  return true;
}

/** Sorts the first `length` values, which must be finite. */
export function sortFirst(values: Float64Array, length: number): void {
  if (length <= FEW) return insertionSort(values, length);
  const binCount = 2 * length;
  if (!countIntoBins(values, length, binCount)) return;
  if (spare.length < length) spare = new Float64Array(2 * length);
  const [starts, unsorted, least, scale] = [counts, spare, bins[0]!, bins[1]!];
  let crowding = 0;
  for (let bin = 0, before = 0; bin < binCount; bin++) {
    const count = starts[bin]!;
    starts[bin] = before;
    before += count;
    crowding += count * count;
  }
  if (crowding > FEW * length) return void values.subarray(0, length).sort();
  for (let at = 0; at < length; at++) unsorted[at] = values[at]!;
  for (let at = 0; at < length; at++) values[starts[((unsorted[at]! - least) * scale) | 0]!++] = unsorted[at]!;
  insertionSort(values, length);
}

/** The `rank`-th smallest, from 1, of the first `length` values, which must be finite. It overwrites them. */
export function nthSmallest(values: Float64Array, length: number, rank: number): number {
  if (length <= FEW) {
    insertionSort(values, length);
    return values[rank - 1]!;
  }
  if (!countIntoBins(values, length, length >> 2)) return values[0]!;
  const [tally, least, scale] = [counts, bins[0]!, bins[1]!];
  let bin = 0;
  let rankInBin = rank;
  while (rankInBin > tally[bin]!) rankInBin -= tally[bin++]!;
  let kept = 0;
  for (let at = 0; at < length; at++) if ((((values[at]! - least) * scale) | 0) === bin) values[kept++] = values[at]!;
  return nthSmallest(values, kept, rankInBin);
}
