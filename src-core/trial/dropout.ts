import type { Conduct } from '../model/types.ts';
import { PURPOSE, RandomStream } from '../numerics/random.ts';

/** Loss to follow-up is exponential; `dropout` is its chance within 12 months. */
export const lossHazard = ({ dropout }: Conduct): number => -Math.log1p(-dropout) / 12;

/** Who is lost. Ask once for each patient of a subgroup, in order of entry. */
export class Dropout {
  private readonly streams: RandomStream[];
  private readonly chance: number;
  private readonly hazard: number;

  constructor(groups: number, conduct: Conduct, key: Int32Array) {
    this.streams = Array.from({ length: groups }, (_, group) => new RandomStream(key, PURPOSE.dropout(group)));
    this.chance = conduct.dropout;
    this.hazard = lossHazard(conduct);
  }

  start(replicate: number): void {
    if (this.chance > 0) for (const stream of this.streams) stream.start(replicate);
  }

  isMissing(group: number): boolean {
    return this.chance > 0 && this.streams[group]!.uniform() < this.chance;
  }

  /** The months to the event; or, if the patient is lost before it, minus the months to the loss. */
  censor(group: number, event: number): number {
    if (this.chance === 0) return event;
    const loss = -Math.log(this.streams[group]!.uniform()) / this.hazard;
    return event <= loss ? event : -loss;
  }
}
