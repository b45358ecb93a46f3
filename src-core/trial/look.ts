import { ALL_COMERS, type Layout } from './layout.ts';
import { Strata } from './strata.ts';

/** The comparison of the arms in one view: on all data so far, and on those since the look before. */
export interface Data {
  all: Strata;
  stage: Strata;
  /** By subgroup: events, or patients whose outcome is due. */
  outcomes: Float64Array;
}

/** One planned look's statistics: all that a rule may read. They come from simulated patients, or from real ones. */
export class Look {
  /** The planned look whose rules apply, from 0. */
  number = 0;
  last = false;
  /** Whether follow-up ended before the look's conditions were met. It is then the last. */
  cutShort = false;
  /** Set in a real trial: where the test allows it, α is spent at the information observed, unrounded. */
  exact = false;
  /** By view. Only those of the design's layout are there. */
  readonly data: Data[] = [];
  /** Those of the main endpoint in all patients. */
  readonly all: Strata;
  readonly stage: Strata;
  /** The look made before this one. */
  readonly previous: Look | null;
  private following: Look | undefined;
  private readonly layout: Layout;

  constructor(groups: number, layout = ALL_COMERS, previous: Look | null = null) {
    const strata = (): Strata => new Strata(groups, layout.corrected);
    for (const view of layout.views)
      this.data[view] = { all: strata(), stage: strata(), outcomes: new Float64Array(groups) };
    ({ all: this.all, stage: this.stage } = this.data[0]!);
    this.previous = previous;
    this.layout = layout;
  }

  /** Main events, or patients whose main outcome is due, over all subgroups. */
  get outcomes(): number {
    let sum = 0;
    for (const count of this.data[0]!.outcomes) sum += count;
    return sum;
  }

  /** The place for the statistics of the look after this one. It is reused from trial to trial. */
  get next(): Look {
    return (this.following ??= new Look(this.all.score.length, this.layout, this));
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
