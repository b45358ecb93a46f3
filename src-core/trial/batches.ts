import type { PairedOutcomes } from '../endpoints/types.ts';
import { BATCH } from '../numerics/random.ts';

/** For each subgroup, the batch of outcomes that its next patient is in. The patients at even places are treated. */
export class Batches {
  readonly sources: PairedOutcomes[];
  readonly drawn: Float64Array;

  constructor(sources: PairedOutcomes[]) {
    this.sources = sources;
    this.drawn = new Float64Array(sources.length * BATCH);
  }

  /** Where in `drawn` the outcome at this place is. Places are visited in order, so a batch is drawn at its first. */
  locate(group: number, place: number): number {
    const offset = place & (BATCH - 1);
    if (offset === 0) this.sources[group]!.fill(this.drawn, group * BATCH);
    return group * BATCH + offset;
  }
}
