import type { Endpoint } from '../../model/types.ts';
import { has, type SubgroupSet } from '../../numerics/sets.ts';
import { Arms } from '../arms.ts';
import { INSTANT } from '../cohort.ts';
import { endpointOf, type View } from '../layout.ts';
import type { Data } from '../look.ts';
import { FollowUp } from './follow-up.ts';
import type { Line } from './line.ts';
import type { Patients } from './patients.ts';

/** Outcomes other than times. They fall due in order of entry. */
export class OutcomeFollowUp extends FollowUp {
  arrived = 0;
  private readonly arms: Arms;
  private firstWaiting = 0;

  constructor(view: View, line: Line, patients: Patients, lag: number, endpoint: Endpoint) {
    super(view, line, patients, lag);
    this.arms = new Arms(line.sizes.length, endpoint);
  }

  override start(): void {
    super.start();
    this.arms.clear();
    this.firstWaiting = this.arrived = 0;
  }

  private due(patient: number): number {
    return this.line.entry[patient]! + this.lag;
  }

  monthOf(set: SubgroupSet, count: number): number {
    const { group, place, length } = this.line;
    for (let patient = this.firstWaiting, missing = count; patient < length; patient++) {
      const own = group[patient]!;
      if (has(set, own) && place[patient]! < this.sizes[own]! && --missing === 0) return this.due(patient);
    }
    return Infinity;
  }

  end(open: SubgroupSet): number {
    const { group, length } = this.line;
    for (let patient = length - 1; patient >= 0; patient--) if (has(open, group[patient]!)) return this.due(patient);
    return 0;
  }

  receive(now: number, enrolled: number): void {
    const { line, patients, arms, sizes, counted, known } = this;
    let patient = this.firstWaiting;
    for (; patient < enrolled && this.due(patient) <= now + INSTANT; patient++)
      counted[line.group[patient]!] = line.place[patient]! + 1;
    this.firstWaiting = patient;
    for (let group = 0; group < sizes.length; group++) {
      const upTo = (counted[group] = Math.min(counted[group]!, sizes[group]!));
      const values = patients.values[endpointOf(this.view)][group]!;
      patients.draw(group, upTo);
      for (let place = known[group]!; place < upTo; place++) {
        const outcome = values[place]!;
        if (Number.isNaN(outcome)) continue;
        this.arrived++;
        arms.addOne(group, line.pattern[place]!, outcome);
      }
      known[group] = upTo;
    }
  }

  analyse({ all, stage }: Data): void {
    this.arms.analyse(all, stage);
  }
}
