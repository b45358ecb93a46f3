import type { SubgroupSet } from '../../numerics/sets.ts';
import { intakeOf, type View } from '../layout.ts';
import type { Data } from '../look.ts';
import type { Line } from './line.ts';
import type { Patients } from './patients.ts';

/** What is learnt, as the months pass, of the patients in one view. */
export abstract class FollowUp {
  /** By subgroup: the patients of the line who are in the view, those whose outcome is known, and those that a cut counts. */
  protected readonly sizes: Int32Array;
  readonly known: Int32Array;
  readonly counted: Int32Array;
  protected readonly view: View;
  protected readonly line: Line;
  protected readonly patients: Patients;
  /** From an outcome to its report. */
  protected readonly lag: number;

  constructor(view: View, line: Line, patients: Patients, lag: number) {
    this.sizes = new Int32Array(line.sizes.length);
    this.known = new Int32Array(line.sizes.length);
    this.counted = new Int32Array(line.sizes.length);
    this.view = view;
    this.line = line;
    this.patients = patients;
    this.lag = lag;
  }

  start(): void {
    this.known.fill(0);
    this.counted.fill(0);
  }

  /** The line has changed behind those `enrolled`. */
  lineUp(enrolled: Int32Array): void {
    const { line, sizes } = this;
    const taken = line.taken[intakeOf(this.view)];
    for (let group = 0; group < enrolled.length; group++)
      sizes[group] = Math.min(line.sizes[group]!, taken?.[group] ?? Infinity);
  }

  /** Events, or outcomes that are not missing. */
  abstract readonly arrived: number;

  /** When the set gives its `count`-th further outcome; infinite if it never does. */
  abstract monthOf(set: SubgroupSet, count: number): number;

  /** When there is nothing more to learn of the open subgroups, once all in the line are enrolled. */
  abstract end(open: SubgroupSet): number;

  /** Takes in what is due by month `now`, when `enrolled` patients have entered. */
  abstract receive(now: number, enrolled: number): void;

  abstract analyse(data: Data, now: number): void;
}
