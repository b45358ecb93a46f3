import { has, type SubgroupSet } from '../../numerics/sets.ts';
import { Arms } from '../arms.ts';
import { INSTANT } from '../cohort.ts';
import type { Look } from '../look.ts';
import { TimedStages } from './timed.ts';

/** Binary or normal outcomes under any conduct. They fall due in order of entry, and each is drawn only then. */
export class DelayedStages extends TimedStages {
  private readonly arms = new Arms(this.plan.groups, this.plan.endpoint.type === 'binary');
  private firstWaiting = 0;

  override start(replicate: number): void {
    super.start(replicate);
    this.arms.clear();
    this.firstWaiting = 0;
  }

  private due(patient: number): number {
    return this.line.entry[patient]! + this.conduct.delayMonths;
  }

  protected monthOfOutcome(set: SubgroupSet, count: number): number {
    const { group, length } = this.line;
    for (let patient = this.firstWaiting, missing = count; patient < length; patient++) {
      if (has(set, group[patient]!) && --missing === 0) return this.due(patient);
    }
    return Infinity;
  }

  protected endOfFollowUp(): number {
    const { group, length } = this.line;
    for (let patient = length - 1; patient >= 0; patient--)
      if (has(this.open, group[patient]!)) return this.due(patient);
    return 0;
  }

  protected receive(): void {
    const { line, outcomes, dropout, arms, waiting, counted, total } = this;
    const latest = this.now + INSTANT;
    let patient = this.firstWaiting;
    for (; patient < total && this.due(patient) <= latest; patient++) {
      const group = line.group[patient]!;
      const arm = line.arm[patient]!;
      const outcome = outcomes[group]!.next(arm);
      counted[group]!++;
      if (dropout.isMissing(group, arm)) continue;
      this.arrived++;
      arms.add(group, arm, 1, outcome, outcome * outcome);
    }
    this.firstWaiting = patient;
    for (let group = 0; group < waiting.length; group++) waiting[group] = this.enrolled[group]! - counted[group]!;
  }

  analyse({ all, stage }: Look): void {
    this.arms.analyse(all, stage);
  }
}
