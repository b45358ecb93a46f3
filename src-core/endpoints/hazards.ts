import type { Scenario } from '../model/types.ts';

/** From this month after entry on: the control arm has the hazard that goes with this median, and treatment this ratio. */
interface Period {
  fromMonth: number;
  median: number;
  ratio: number;
}

export function periodsOf(
  { effects, effectDelayMonths = 0, hazardPeriods = [] }: Scenario,
  group: number,
  median: number,
) {
  const starts = [...new Set([0, effectDelayMonths, ...hazardPeriods.map(({ fromMonth }) => fromMonth)])];
  return starts
    .sort((a, b) => a - b)
    .map((fromMonth): Period => {
      const latest = (key: 'control' | 'effects'): number | undefined =>
        hazardPeriods.findLast((period) => period.fromMonth <= fromMonth && period[key])?.[key]![group];
      const ratio = fromMonth < effectDelayMonths ? 1 : (latest('effects') ?? effects[group]!);
      return { fromMonth, median: latest('control') ?? median, ratio };
    });
}

/**
 * One subgroup's hazards where they change over time. The control patients who are not cured have a Weibull hazard
 * within each period. Treatment multiplies the hazard of the whole control arm, the cured included.
 */
export class Hazards {
  private readonly periods: Period[];
  private readonly shape: number;
  private readonly cured: number;
  // At the start of each period: the month to the power of the shape, and the cumulative hazard of the uncured
  // controls, of the control arm and of the treated arm.
  private readonly clock: number[];
  private readonly uncured = [0];
  private readonly ofArm: [number[], number[]] = [[0], [0]];
  /** The uncured controls' hazard for each unit of the clock. */
  private readonly rates: number[];

  constructor(scenario: Scenario, group: number, median: number, shape: number) {
    this.periods = periodsOf(scenario, group, median);
    this.shape = shape;
    this.cured = scenario.cured?.[group] ?? 0;
    this.clock = this.periods.map(({ fromMonth }) => fromMonth ** shape);
    this.rates = this.periods.map((period) => Math.LN2 / period.median ** shape);
    const { periods, cured, clock, uncured, rates } = this;
    const [control, treated] = this.ofArm;
    for (let at = 0; at + 1 < periods.length; at++) {
      const next = uncured[at]! + rates[at]! * (clock[at + 1]! - clock[at]!);
      uncured.push(next);
      control.push(cured > 0 ? -Math.log(cured + (1 - cured) * Math.exp(-next)) : next);
      treated.push(treated[at]! + periods[at]!.ratio * (control[at + 1]! - control[at]!));
    }
  }

  /** The month in which an arm's cumulative hazard reaches this value: infinite for a patient who is cured. */
  monthOf(arm: number, hazard: number): number {
    const { cured } = this;
    const own = this.ofArm[arm]!;
    let at = 0;
    while (at + 1 < own.length && own[at + 1]! <= hazard) at++;
    const control = this.ofArm[0][at]! + (hazard - own[at]!) / (arm === 1 ? this.periods[at]!.ratio : 1);
    const uncured = cured > 0 ? -Math.log(Math.max(0, Math.exp(-control) - cured) / (1 - cured)) : control;
    return (this.clock[at]! + Math.max(0, uncured - this.uncured[at]!) / this.rates[at]!) ** (1 / this.shape);
  }

  /** An arm's cumulative hazard by a month. */
  hazardBy(arm: number, month: number): number {
    const { cured, periods } = this;
    const at = periods.findLastIndex(({ fromMonth }) => fromMonth <= month);
    const uncured = this.uncured[at]! + this.rates[at]! * (month ** this.shape - this.clock[at]!);
    const control = cured > 0 ? -Math.log(cured + (1 - cured) * Math.exp(-uncured)) : uncured;
    return this.ofArm[arm]![at]! + (control - this.ofArm[0][at]!) * (arm === 1 ? periods[at]!.ratio : 1);
  }

  /** Minus the log hazard ratio in each period, with the share of the control arm's events that fall in it. */
  get gains(): { gain: number; share: number }[] {
    const left = (at: number): number => Math.exp(-(this.uncured[at] ?? Infinity));
    return this.periods.map(({ ratio }, at) => ({ gain: -Math.log(ratio) + 0, share: left(at) - left(at + 1) }));
  }
}
