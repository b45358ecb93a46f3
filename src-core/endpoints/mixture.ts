import { BATCH, type RandomStream } from '../numerics/random.ts';
import type { Outcomes, PairedOutcomes } from './types.ts';

/** The patients whom an assay puts in one subgroup. Each truly belongs to one of the `parts`, with these shares. */
export class MixedOutcomes implements PairedOutcomes {
  private readonly parts: Outcomes[];
  private readonly shares: number[];
  private readonly stream: RandomStream;
  private last: Outcomes | undefined;

  constructor(parts: Outcomes[], shares: number[], stream: RandomStream) {
    this.parts = parts.filter((_, at) => shares[at]! > 0);
    this.shares = shares.filter((share) => share > 0);
    this.stream = stream;
  }

  start(replicate: number): void {
    this.stream.start(replicate);
    for (const part of this.parts) part.start(replicate);
  }

  next(arm: number): number {
    return (this.last = this.parts[this.stream.choice(this.shares)]!).next(arm);
  }

  get early(): number | undefined {
    return this.last?.early;
  }

  fill(into: Float64Array, from: number): void {
    for (let place = 0; place < BATCH; place++) into[from + place] = this.next(1 - (place % 2));
  }
}
