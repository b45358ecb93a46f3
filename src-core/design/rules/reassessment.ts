import { normalUpperQuantile } from '../../numerics/normal.ts';
import { sumOver } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Size, Trial } from '../../trial/trial.ts';
import { plannedSize, type RuledDesign } from '../staged/design.ts';
import { lookSizes } from '../staged/information.ts';
import { efficacyOf } from '../staged/options.ts';
import type { DecisionRule } from './rule.ts';

/** A stage that the data could shrink to nothing would have no valid test. So this share of its plan always stays. */
const LEAST_SHARE = 0.25;

/** Works out the size that a rule calls for. The weights and boundaries stay as planned, so no size affects the error. */
export class Reassessment {
  private readonly plan: Plan;
  private readonly design: RuledDesign;
  private readonly sizes: number[];
  private readonly boundary: number;

  constructor(plan: Plan, design: RuledDesign) {
    this.plan = plan;
    this.design = design;
    this.sizes = lookSizes(plan, design);
    this.boundary = efficacyOf(plan, design).at(-1)!;
  }

  /** The further outcomes or events with which the open subgroups have this conditional power, at their estimate. */
  private needed({ look, active }: Trial, power: number): number {
    const [z, t] = [look.all.z(active), this.design.looks[look.number]!];
    if (!(z > 0)) return Infinity;
    const drift = (this.boundary - z * Math.sqrt(t)) / Math.sqrt(1 - t) - normalUpperQuantile(power);
    return sumOver(active, look.data[0]!.outcomes) * (Math.max(0, drift) / z) ** 2;
  }

  sizeBy(rule: DecisionRule, trial: Trial): Size {
    const { survival, blockSize } = this.plan;
    const { look, active, cohort } = trial;
    const { power, step = survival ? 1 : blockSize } = rule;
    const planned = plannedSize(this.design);
    // Patients of closed subgroups have used up places, even those who still await their outcome.
    const lost = survival ? 0 : cohort.total - sumOver(active, cohort.enrolled);
    const seen = lost + sumOver(active, look.data[0]!.outcomes);
    const toCome = this.sizes.at(-1)! - this.sizes[look.number]!;
    const asPlanned = survival ? seen + toCome : planned;
    const given = (survival ? rule.events : rule.patients) ?? asPlanned;
    let [count, patients] = [given, rule.patients ?? planned];
    if (power !== undefined) {
      const steps = Math.max(0, Math.ceil((seen + this.needed(trial, power) - asPlanned) / step));
      count = Math.max(asPlanned, Math.min(given, asPlanned + step * steps));
      const share = count > asPlanned ? (count - asPlanned) / (given - asPlanned) : 0;
      patients = planned + Math.round(share * (patients - planned));
    }
    count = Math.max(count, seen + Math.ceil(LEAST_SHARE * toCome));
    const complete = cohort.total >= (trial.size?.patients ?? planned);
    const wanted = Math.min(this.design.maxPatients, survival ? patients : count);
    return { patients: complete ? cohort.total : Math.max(cohort.total, wanted), events: survival ? count : null };
  }
}
