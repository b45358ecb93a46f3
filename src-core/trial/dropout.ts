import { dropoutByArm, losesPatients } from '../model/conduct.ts';
import type { Conduct } from '../model/types.ts';
import { PURPOSE, RandomStream } from '../numerics/random.ts';

/** Under control, and under treatment. Loss to follow-up is exponential; the dropout is its chance within 12 months. */
export const lossHazards = (conduct: Conduct): number[] =>
  dropoutByArm(conduct).map((chance) => Math.abs(Math.log1p(-chance)) / 12);

/** Who is lost. Ask once for each patient of a subgroup, in order of entry. */
export class Dropout {
  private readonly streams: RandomStream[];
  readonly happens: boolean;
  private readonly chances: Float64Array;
  private readonly hazards: Float64Array;

  constructor(groups: number, conduct: Conduct, key: Int32Array) {
    this.streams = Array.from({ length: groups }, (_, group) => new RandomStream(key, PURPOSE.dropout(group)));
    this.happens = losesPatients(conduct);
    this.chances = Float64Array.from(dropoutByArm(conduct));
    this.hazards = Float64Array.from(lossHazards(conduct));
  }

  start(replicate: number): void {
    if (this.happens) for (const stream of this.streams) stream.start(replicate);
  }

  isMissing(group: number, arm: number): boolean {
    return this.happens && this.streams[group]!.uniform() < this.chances[arm]!;
  }

  /** As `isMissing` for each place: it makes those outcomes NaN. */
  blank(group: number, arms: Uint8Array, outcomes: Float64Array, from: number, to: number): void {
    if (this.happens) this.streams[group]!.blank(this.chances, arms, outcomes, from, to);
  }

  /** The months to the patient's loss. */
  loss(group: number, arm: number): number {
    return this.happens ? this.streams[group]!.exponential() / this.hazards[arm]! : Infinity;
  }

  censor(group: number, arm: number, event: number): number {
    return censored(event, this.loss(group, arm));
  }
}

/** The months to the event; or, if the patient is lost before it, minus the months to the loss. */
export const censored = (event: number, loss: number): number => (event <= loss ? event : -loss);
