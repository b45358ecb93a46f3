import { normalTail, normalUpperQuantile } from '../../numerics/normal.ts';
import { has, lowest, sizeOf } from '../../numerics/sets.ts';

/** Inverse-normal combination tests of every intersection of a few hypotheses. A family is a bit set of hypotheses. */
export class ClosedTest {
  private readonly simes: boolean;
  /** By family: the weighted sum of its stages' z, and whether it has been rejected. */
  private readonly score: Float64Array;
  private readonly rejected: Uint8Array;
  private readonly stageZ: Float64Array;
  private readonly p: Float64Array;
  private weight = 0;

  constructor(hypotheses: number, simes: boolean) {
    this.simes = simes;
    this.score = new Float64Array(2 ** hypotheses);
    this.rejected = new Uint8Array(2 ** hypotheses);
    this.stageZ = new Float64Array(2 ** hypotheses);
    this.p = new Float64Array(hypotheses);
  }

  start(): void {
    this.score.fill(0);
    this.rejected.fill(0);
    this.weight = 0;
  }

  /** Adds a stage in which the `tested` hypotheses had these z, and rejects the families that pass `boundary`. */
  addStage(tested: number, z: Float64Array, weight: number, boundary: number): void {
    for (let rest = tested; rest !== 0; rest &= rest - 1) this.p[lowest(rest)] = normalTail(z[lowest(rest)]!);
    this.weight += weight;
    for (let family = 1; family < this.score.length; family++) {
      const seen = family & tested;
      if (seen === 0) continue;
      if (seen === family) {
        this.stageZ[family] =
          sizeOf(family) === 1 ? z[lowest(family)]! : normalUpperQuantile(this.intersectionP(family));
      }
      this.score[family]! += Math.sqrt(weight) * this.stageZ[seen]!;
      if (this.score[family]! > boundary * Math.sqrt(this.weight)) this.rejected[family] = 1;
    }
  }

  private intersectionP(family: number): number {
    let smallest = 1;
    for (let rest = family; rest !== 0; rest &= rest - 1) {
      const p = this.p[lowest(rest)]!;
      let rank = this.simes ? 0 : 1;
      if (this.simes)
        for (let other = family; other !== 0; other &= other - 1) rank += Number(this.p[lowest(other)]! <= p);
      smallest = Math.min(smallest, (p * sizeOf(family)) / rank);
    }
    return Math.max(smallest, 1e-300);
  }

  /** A hypothesis falls when every family that holds it has. */
  rejects(hypothesis: number): boolean {
    for (let family = 1; family < this.score.length; family++)
      if (has(family, hypothesis) && !this.rejected[family]) return false;
    return true;
  }

  /** Whether each of these hypotheses is in a family that had a p-value of 1, which no later stage can make up for. */
  isHopeless(hypotheses: number): boolean {
    let lost = 0;
    for (let family = 1; family < this.score.length; family++)
      if (!this.rejected[family] && this.score[family] === -Infinity) lost |= family;
    return (hypotheses & ~lost) === 0;
  }

  /** The smallest combined z among the hypothesis's families, leaving out any rejected earlier that has since sunk. */
  adjustedZ(hypothesis: number, boundary: number): number {
    let smallest = Infinity;
    for (let family = 1; family < this.score.length; family++) {
      const z = this.score[family]! / Math.sqrt(this.weight);
      if (has(family, hypothesis) && (!this.rejected[family] || z > boundary)) smallest = Math.min(smallest, z);
    }
    return smallest;
  }
}
