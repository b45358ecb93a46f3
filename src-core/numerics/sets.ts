/** A set of up to 32 subgroups: bit j says whether subgroup j is in it. With bit 31 set the number is negative. */
export type SubgroupSet = number;

export const firstSubgroups = (count: number): SubgroupSet => (count >= 32 ? -1 : ~(-1 << count));

export const has = (set: SubgroupSet, group: number): boolean => (set & (1 << group)) !== 0;

/** With `rest &= rest - 1`, walks a set in ascending order without allocating. */
export const lowest = (set: SubgroupSet): number => 31 - Math.clz32(set & -set);

/** Counts bits in pairs, then in fours, then in bytes. */
export function sizeOf(set: SubgroupSet): number {
  const pairs = (set - ((set >>> 1) & 0x55555555)) | 0;
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

const KEPT = 1024;
const keptSets = new Int32Array(KEPT);
const keptMembers = Array.from({ length: KEPT }, (): readonly number[] => []);

function listMembers(set: SubgroupSet, slot: number): readonly number[] {
  const members: number[] = [];
  for (let rest = set; rest !== 0; rest &= rest - 1) members.push(lowest(rest));
  keptSets[slot] = set;
  return (keptMembers[slot] = members);
}

/** In ascending order. Recent lists are kept, so that a rule can loop over one in every trial without allocating. */
export function membersOf(set: SubgroupSet): readonly number[] {
  const slot = (set ^ (set >>> 10) ^ (set >>> 20)) & (KEPT - 1);
  return keptSets[slot] === set ? keptMembers[slot]! : listMembers(set, slot);
}

/** The set of one subgroup. */
export const only = (group: number): SubgroupSet => 1 << group;

export const without = (set: SubgroupSet, removed: SubgroupSet): SubgroupSet => set & ~removed;

export const isSubset = (set: SubgroupSet, of: SubgroupSet): boolean => (set & ~of) === 0;

export const setOf = (groups: readonly number[]): SubgroupSet => groups.reduce((set, group) => set | only(group), 0);

export function sumOver(set: SubgroupSet, values: ArrayLike<number>): number {
  let sum = 0;
  for (let rest = set; rest !== 0; rest &= rest - 1) sum += values[lowest(rest)]!;
  return sum;
}

export function binomialCoefficient(n: number, k: number): number {
  let ways = 1;
  for (let i = 1; i <= k; i++) ways = (ways * (n - k + i)) / i;
  return ways;
}
