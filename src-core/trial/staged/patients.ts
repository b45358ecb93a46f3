import type { Outcomes } from '../../endpoints/types.ts';
import type { EndpointRole } from '../../model/types.ts';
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
    const { dropout, arms, hasEarly } = this;
    const { survival } = this.plan;
    const source = this.sources[group]!;
    const main = this.values.main[group]!;
    let place = this.drawn[group]!;
    for (; place < patients; place++) {
      const arm = arms[place]!;
      const outcome = source.next(arm);
      if (!survival) main[place] = dropout.isMissing(group, arm) ? NaN : outcome;
      else {
        const loss = dropout.loss(group, arm);
        main[place] = censored(outcome, loss);
        if (hasEarly) this.values.early[group]![place] = this.asSeen(source.early!, loss);
      }
    }
    this.drawn[group] = place;
  }

  private asSeen(early: number, loss: number): number {
    const { type, delayMonths = 0 } = this.plan.earlyEndpoint!;
    if (type === 'survival') return censored(early, loss);
    return loss < delayMonths ? NaN : early;
  }
}
