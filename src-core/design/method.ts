import type { Option } from '../model/option.ts';
import type { Violation } from '../model/problems.ts';
import type { Conduct, DesignBase, Problem, ZBoundaries } from '../model/types.ts';
import type { Plan } from '../setting/plan.ts';
import type { DesignDescription } from './description.ts';
import type { Guarantee, Situation } from './error-control.ts';
import type { Looks } from './looks.ts';
import type { Outline } from './outline.ts';
import type { MonitoredProcedure, PlannedProcedure } from './procedure.ts';
import type { Tuning } from './tuning.ts';

export type MethodAccount = Omit<DesignDescription, 'design' | 'methodLabel' | 'options' | 'errorControl'>;

/** What the study's scenarios do, for a label or a warning. No decision reads it. */
export interface Circumstances {
  scenarios: Situation[];
}

export type OptionsOf<Kind extends DesignBase> = {
  [Key in Exclude<keyof Kind, 'name' | 'method' | 'maxPatients'>]: Option<Kind[Key]>;
};

/** One entry of the registry. The form, the validation, the tables and the report all read from it. */
export interface Method<Kind extends DesignBase> {
  label: string;
  help: string;
  options: Record<string, Option>;
  presets: { label: string; help: string; options: Record<string, unknown> }[];
  /** Paths are relative to the design. */
  check(plan: Plan, design: Kind): Iterable<Violation>;
  /** What is allowed, but unlikely to be meant. Only asked of a valid design; paths are relative to it. */
  warnings?(plan: Plan, design: Kind, circumstances: Circumstances): Iterable<Problem>;
  looks: Looks<Kind>;
  /** Whether a claim can be in less than the full population. */
  selects: boolean;
  /** Its stops for futility, its `rules` aside: whether its boundaries count on them, or null if it has none. */
  futility?(design: Kind): 'binding' | 'optional' | null;
  /** Its error control and what that assumes. The label follows from holding each scenario against it. */
  guarantee(plan: Plan, design: Kind): Guarantee;
  prepare(plan: Plan, design: Kind): PlannedProcedure | MonitoredProcedure;
  describe(plan: Plan, design: Kind): MethodAccount;
  /** How its simulated patients are found, if it does not take them as they come. */
  screening?(conduct: Conduct): string;
  tuning: Tuning;
  outline(plan: Plan, design: Kind): Outline;
  /** On the z scale, at each planned look. Left out where `describe`'s table is all there is. */
  boundaries?(plan: Plan, design: Kind): ZBoundaries;
  /** Set where a real trial spends α at the information observed. It gives the design that does so. */
  asObserved?(plan: Plan, design: Kind): Kind;
  /** Its own tests as conventional designs with one analysis, less their name and size. */
  conventional?(design: Kind): object[];
}
