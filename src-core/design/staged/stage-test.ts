import { normalTail, quickUpperQuantile } from '../../numerics/normal.ts';
import { has, lowest, sizeOf } from '../../numerics/sets.ts';

export type Intersection = 'simes' | 'bonferroni';

/** A set of hypotheses, with a bit for each. */
export type Family = number;

/** Never +∞, so that it can be added to the −∞ of a p-value of 1. */
export const zOf = (p: number): number => quickUpperQuantile(Math.max(Math.min(p, 1), 1e-300));

/** The weighted tests of intersections of hypotheses, on one stage's data. Each is worked out when first asked for. */
export class StageTest {
  private readonly intersection: Intersection;
  private readonly z: Float64Array;
  private readonly p: Float64Array;
  private readonly weight: Float64Array;
  /** The hypotheses tested, by rising p-value. */
  private readonly ranked: Int32Array;
  private count = 0;
  private isRanked = false;
  private tested: Family = 0;
  /** By family: its z, and the data on which that was worked out. */
  private readonly known: Float64Array;
  private readonly knownAt: Int32Array;
  private data = 0;

  constructor(hypotheses: number, families: number, intersection: Intersection) {
    this.intersection = intersection;
    this.z = new Float64Array(hypotheses);
    this.p = new Float64Array(hypotheses);
    this.weight = new Float64Array(hypotheses);
    this.ranked = new Int32Array(hypotheses);
    this.known = new Float64Array(families);
    this.knownAt = new Int32Array(families);
  }

  /** `z` and `weights` are by hypothesis. The weights must be positive, and fixed before the stage's data are seen. */
  set(tested: readonly number[], z: Float64Array, weights: Float64Array | null): void {
    this.tested = this.count = 0;
    for (const hypothesis of tested) {
      this.tested |= 1 << hypothesis;
      this.ranked[this.count++] = hypothesis;
      this.z[hypothesis] = z[hypothesis]!;
      this.weight[hypothesis] = weights ? weights[hypothesis]! : 1;
    }
    this.isRanked = false;
    this.data++;
  }

  /** A tested hypothesis's part of the weight of all those tested. */
  shareOf(hypothesis: number): number {
    let total = 0;
    for (let place = 0; place < this.count; place++) total += this.weight[this.ranked[place]!]!;
    return this.weight[hypothesis]! / total;
  }

  private rank(): void {
    if (this.isRanked) return;
    const { ranked, p } = this;
    for (let next = 0; next < this.count; next++) {
      const hypothesis = ranked[next]!;
      p[hypothesis] = normalTail(this.z[hypothesis]!);
      let place = next;
      for (; place > 0 && p[ranked[place - 1]!]! > p[hypothesis]; place--) ranked[place] = ranked[place - 1]!;
      ranked[place] = hypothesis;
    }
    this.isRanked = true;
  }

  /** The z of a family's members that were tested; NaN if none was. */
  zOfFamily(family: Family): number {
    const members = family & this.tested;
    if (members === 0) return NaN;
    if (sizeOf(members) === 1) return this.z[lowest(members)]!;
    if (this.knownAt[members] !== this.data) {
      this.known[members] = zOf(this.pOfFamily(members));
      this.knownAt[members] = this.data;
    }
    return this.known[members]!;
  }

  private pOfFamily(members: Family): number {
    this.rank();
    const { ranked, weight, count } = this;
    let total = 0;
    for (let place = 0; place < count; place++) if (has(members, ranked[place]!)) total += weight[ranked[place]!]!;
    let smallest = 1;
    let upToHere = 0;
    for (let place = 0; place < count; place++) {
      const hypothesis = ranked[place]!;
      if (!has(members, hypothesis)) continue;
      upToHere += weight[hypothesis]!;
      const own = this.intersection === 'simes' ? upToHere : weight[hypothesis]!;
      smallest = Math.min(smallest, (this.p[hypothesis]! * total) / own);
    }
    return smallest;
  }

  /**
   * No family that holds this tested hypothesis has a lower z. Under Simes's test, a family's p-value is at most its
   * largest member's, and at most this one's own term, which members with smaller p-values can only lower.
   */
  floorOf(hypothesis: number): number {
    this.rank();
    const { ranked, p, weight, count } = this;
    const simes = this.intersection === 'simes';
    let rivals = 0;
    for (let place = 0; place < count; place++) {
      const other = ranked[place]!;
      if (simes ? p[other]! > p[hypothesis]! : other !== hypothesis) rivals += weight[other]!;
    }
    const term = p[hypothesis]! * (1 + rivals / weight[hypothesis]!);
    return zOf(simes ? Math.min(term, p[ranked[count - 1]!]!) : term);
  }
}
