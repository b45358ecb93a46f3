import { Strata } from './strata.ts';

/** One planned look's statistics: all that a rule may read. They come from simulated patients, or from real ones. */
export class Look {
  /** The planned look whose rules apply, from 0. */
  number = 0;
  last = false;
  /** Whether follow-up ended before the look's conditions were met. It is then the last. */
  cutShort = false;
  /** Events, or patients whose outcome is due, over all subgroups. */
  outcomes = 0;
  /** The comparison of the arms on all data so far, and on those since the look before. */
  readonly all: Strata;
  readonly stage: Strata;
  /** The look made before this one. */
  readonly previous: Look | null;
  private following: Look | undefined;
  private readonly corrected: boolean;

  /** With `corrected`, a log-rank z allows for its skew. */
  constructor(groups: number, corrected: boolean, previous: Look | null = null) {
    this.all = new Strata(groups, corrected);
    this.stage = new Strata(groups, corrected);
    this.previous = previous;
    this.corrected = corrected;
  }

  /** The place for the statistics of the look after this one. It is reused from trial to trial. */
  get next(): Look {
    return (this.following ??= new Look(this.all.score.length, this.corrected, this));
  }

  /** The looks made, up to and with this one. */
  get history(): Look[] {
    return this.previous ? [...this.previous.history, this] : [this];
  }

  /** How much a quantity that is planned look by look has grown since the look made before. */
  growthOf(planned: ArrayLike<number>): number {
    return planned[this.number]! - (this.previous ? planned[this.previous.number]! : 0);
  }
}
