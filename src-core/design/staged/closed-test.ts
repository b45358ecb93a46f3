import type { SubgroupSet } from '../../numerics/sets.ts';
import type { Look } from '../../trial/look.ts';
import { RepeatedInterval } from '../estimation/repeated-interval.ts';
import { StageTest, type Family, type Intersection } from './stage-test.ts';

/** The closure doubles its work with each hypothesis. Beyond so many, a cautious shortcut takes its place. */
export const MOST_IN_CLOSURE = 11;

/**
 * Closed testing of a few hypotheses by inverse-normal combination tests. The hypotheses tested in a stage must be
 * among those of the stage before.
 */
export class ClosedTest {
  /** One more than the family of all hypotheses; 0 where the shortcut is taken. */
  private readonly families: number;
  private readonly stages: StageTest[];
  // By stage: the root of its weight, and what the weighted sum of z must pass.
  private readonly rootOfWeight: Float64Array;
  private readonly hurdle: Float64Array;
  private length = 0;
  private weight = 0;
  /** The weighted sum of z over all stages, of the family last combined. */
  private sum = 0;

  constructor(hypotheses: number, looks: number, intersection: Intersection) {
    this.families = hypotheses > MOST_IN_CLOSURE ? 0 : 2 ** hypotheses;
    this.stages = Array.from({ length: looks }, () => new StageTest(hypotheses, this.families, intersection));
    this.rootOfWeight = new Float64Array(looks);
    this.hurdle = new Float64Array(looks);
  }

  start(): void {
    this.length = this.weight = 0;
  }

  /** Adds a stage of this `weight`, in which the `tested` hypotheses had these z and, unless equal, these `shares`. */
  addStage(
    tested: readonly number[],
    z: Float64Array,
    shares: Float64Array | null,
    weight: number,
    boundary: number,
  ): void {
    this.weight += weight;
    this.rootOfWeight[this.length] = Math.sqrt(weight);
    this.hurdle[this.length] = boundary * Math.sqrt(this.weight);
    this.stages[this.length++]!.set(tested, z, shares);
  }

  /** Whether a family has passed the boundary at any look. One with no member left is tested no further. */
  private isRejected(family: Family): boolean {
    let rejected = false;
    this.sum = 0;
    for (let stage = 0; stage < this.length; stage++) {
      const z = this.stages[stage]!.zOfFamily(family);
      if (Number.isNaN(z)) break;
      this.sum += this.rootOfWeight[stage]! * z;
      rejected ||= this.sum > this.hurdle[stage]!;
    }
    return rejected;
  }

  /** The same for the lowest z that any family of the hypothesis has in each stage. If so, they all have. */
  private isFloorRejected(hypothesis: number): boolean {
    let rejected = false;
    this.sum = 0;
    for (let stage = 0; stage < this.length; stage++) {
      this.sum += this.rootOfWeight[stage]! * this.stages[stage]!.floorOf(hypothesis);
      rejected ||= this.sum > this.hurdle[stage]!;
    }
    return rejected;
  }

  /** A hypothesis that is still tested falls when every family that holds it has. */
  rejects(hypothesis: number): boolean {
    if (this.families === 0) return this.isFloorRejected(hypothesis);
    const alone = 1 << hypothesis;
    // Two quick answers settle most trials.
    if (!this.isRejected(alone)) return false;
    if (this.isFloorRejected(hypothesis)) return true;
    for (let family = this.families - 1; family > alone; family--)
      if (family & alone && !this.isRejected(family)) return false;
    return true;
  }

  /** Whether the hypothesis is in a family that had a p-value of 1, which no later stage can make up for. */
  isHopeless(hypothesis: number): boolean {
    if (this.isFloorRejected(hypothesis) || this.sum > -Infinity) return false;
    for (let family = this.families - 1; family > 0; family--)
      if (family & (1 << hypothesis) && !this.isRejected(family) && this.sum === -Infinity) return true;
    return this.families === 0;
  }

  /** For the reader: a family's z in each stage that tested it, and those combined. Past the closure's limit, ask for single hypotheses only. */
  standing(family: Family): { stages: number[]; z: number; rejected: boolean } {
    const stages = this.stages.slice(0, this.length).map((stage) => stage.zOfFamily(family));
    const rejected = this.isRejected(family);
    const z = stages.some(Number.isNaN) ? NaN : this.sum / Math.sqrt(this.weight);
    return { stages: stages.filter((each) => !Number.isNaN(each)), z, rejected };
  }

  /** For a hypothesis that is still tested, about `set`, at the latest look with a boundary. */
  intervalOf(hypothesis: number, set: SubgroupSet, { history }: Look): RepeatedInterval {
    let last = this.length - 1;
    while (last > 0 && this.hurdle[last] === Infinity) last--;
    const stages = [];
    let total = 0;
    for (let stage = 0; stage <= last; stage++) {
      const weight = this.rootOfWeight[stage]! ** 2;
      stages.push({ data: history[stage]!.stage, weight, share: this.stages[stage]!.shareOf(hypothesis) });
      total += weight;
    }
    return new RepeatedInterval(set, stages, this.hurdle[last]! / Math.sqrt(total));
  }

  /** The smallest combined z among the hypothesis's families, leaving out any rejected earlier that has since sunk. */
  adjustedZ(hypothesis: number): number {
    if (this.families === 0) {
      this.isFloorRejected(hypothesis);
      return this.sum / Math.sqrt(this.weight);
    }
    let smallest = Infinity;
    for (let family = 1; family < this.families; family++) {
      if (family & (1 << hypothesis) && (!this.isRejected(family) || this.sum > this.hurdle[this.length - 1]!))
        smallest = Math.min(smallest, this.sum);
    }
    return smallest / Math.sqrt(this.weight);
  }
}
