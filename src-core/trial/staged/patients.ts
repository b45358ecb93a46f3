import { EventTimes } from '../../endpoints/survival.ts';
import { TwoEndpoints } from '../../endpoints/two-endpoints.ts';
import type { Outcomes, PairedOutcomes } from '../../endpoints/types.ts';
import type { EndpointRole } from '../../model/types.ts';
import { BATCH } from '../../numerics/random.ts';
import type { Plan } from '../../setting/plan.ts';
import { censored, type Dropout } from '../dropout.ts';

/** The patients' outcomes, by subgroup and place. They are kept, so that a patient stays the same when the line changes. */
export class Patients {
  /** Months to the event, negative if the patient is lost first; or an outcome, NaN if it is missing. */
  readonly values: Record<EndpointRole, Float64Array[]>;
  private readonly plan: Plan;
  private readonly sources: Outcomes[];
  private readonly dropout: Dropout;
  private readonly arms: Uint8Array;
  private readonly drawn: Int32Array;
  private readonly hasEarly: boolean;

  /** `arms` is by place. */
  constructor(plan: Plan, sources: Outcomes[], dropout: Dropout, arms: Uint8Array, hasEarly: boolean) {
    const room = (length: number): Float64Array[] => sources.map(() => new Float64Array(length));
    this.values = { main: room(arms.length), early: room(hasEarly ? arms.length : 0) };
    this.plan = plan;
    this.sources = sources;
    this.dropout = dropout;
    this.arms = arms;
    this.drawn = new Int32Array(plan.groups);
    this.hasEarly = hasEarly;
  }

  start(replicate: number): void {
    this.dropout.start(replicate);
    this.drawn.fill(0);
  }

  /** Makes sure that the subgroup's first `patients` are drawn. */
  draw(group: number, patients: number): void {
    const from = this.drawn[group]!;
    if (from >= patients) return;
    if (this.plan.survival) this.drawTimes(group, from, patients);
    this.drawn[group] = this.plan.survival ? patients : this.drawOutcomes(group, from, patients);
  }

  /** Returns how far it got, which may be further: with equal arms, whole batches are quicker. */
  private drawOutcomes(group: number, from: number, to: number): number {
    const { dropout, arms } = this;
    const source: Outcomes & Partial<PairedOutcomes> = this.sources[group]!;
    const main = this.values.main[group]!;
    let place = from;
    if (source.fill && this.plan.blockSize === 2)
      for (; place < to && place + BATCH <= main.length; place += BATCH) source.fill(main, place);
    for (; place < to; place++) main[place] = source.next(arms[place]!);
    dropout.blank(group, arms, main, from, place);
    return place;
  }

  private drawTimes(group: number, from: number, to: number): void {
    const { dropout, arms, hasEarly } = this;
    const source = this.sources[group]!;
    const main = this.values.main[group]!;
    const early = this.values.early[group]!;
    if (source instanceof EventTimes) source.times(arms, main, from, to);
    else if (source instanceof TwoEndpoints && hasEarly) source.times(arms, main, from, to, early);
    else
      for (let place = from; place < to; place++) {
        main[place] = source.next(arms[place]!);
        if (hasEarly) early[place] = source.early!;
      }
    if (!dropout.happens) return;
    for (let place = from; place < to; place++) {
      const loss = dropout.loss(group, arms[place]!);
      main[place] = censored(main[place]!, loss);
      if (hasEarly) early[place] = this.asSeen(early[place]!, loss);
    }
  }

  private asSeen(early: number, loss: number): number {
    const { type, delayMonths = 0 } = this.plan.earlyEndpoint!;
    if (type === 'survival') return censored(early, loss);
    return loss < delayMonths ? NaN : early;
  }
}
