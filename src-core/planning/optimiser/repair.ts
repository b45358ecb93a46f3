import type { Space } from './space.ts';

/** On the way to the limit on patients, as logarithms of factors; and as shares of the way to the cautious settings. */
const GROWTH = [0.08, 0.16, 0.32, 0.64, 1.28, 2.56, Infinity];
const CAUTION = [0.2, 0.5, 1];
const HALVINGS = 4;

/**
 * The nearest point to `from` that `meets`, by more patients and then more caution; or failing that in the other order,
 * as patients take time. It uses no slopes, whose noise is what leaves a search short. Null if neither way gets there.
 */
export async function repaired(
  space: Space,
  from: number[],
  meets: (point: number[]) => Promise<boolean>,
): Promise<number[] | null> {
  const larger = (point: number[]) => GROWTH.map((by) => space.within(point.with(0, point[0]! + by)));
  const warier = (point: number[]) => CAUTION.map((share) => space.cautious(point, share));
  const missed = new Set([from.join()]);
  for (const [first, second] of [
    [larger, warier],
    [warier, larger],
  ] as const) {
    let short = from;
    for (let enough of [...first(from), ...second(first(from).at(-1)!)]) {
      if (missed.has(enough.join()) || !(await meets(enough))) {
        missed.add((short = enough).join());
        continue;
      }
      for (let halving = 0; halving < HALVINGS; halving++) {
        const middle = short.map((value, at) => (value + enough[at]!) / 2);
        if (await meets(middle)) enough = middle;
        else short = middle;
      }
      return enough;
    }
  }
  return null;
}
