import type { z } from 'zod';
import type { StudyFrame } from './types.ts';

export interface Choice {
  value: string;
  label: string;
  help: string;
}

/** How a form edits an option. Where `empty` is given, null is allowed and `empty` says what null means. */
export type Control =
  /** A design that leaves the option out has the first. */
  | { kind: 'choice'; choices: Choice[] }
  | { kind: 'number'; empty?: string }
  | { kind: 'numbers'; empty?: string }
  /** `absent` is what holds while the design leaves the option out. */
  | { kind: 'flag'; absent?: boolean }
  /** `zOnly` leaves out the rule on the estimate. */
  | { kind: 'futility'; empty: string; zOnly?: boolean }
  | { kind: 'timing'; empty: string }
  | { kind: 'populations'; empty?: string }
  | { kind: 'weights'; empty: string }
  | { kind: 'transitions'; empty: string }
  | { kind: 'boundaries'; empty: string }
  /** `early` says whether a rule may read the early endpoint. */
  | { kind: 'rules'; empty: string; actions: ('close' | 'stop' | 'withhold' | 'reassess')[]; early: boolean }
  | { kind: 'hypotheses'; empty: string }
  | { kind: 'enrolment'; empty: string };

const SETTING_KEYS = [
  'endpoint',
  'earlyEndpoint',
  'subgroups',
  'populations',
  'ordered',
  'alpha',
  'beta',
  'minEffect',
] as const;

/** The parts of a study that a design's defaults may depend on. */
export type Setting = Pick<StudyFrame, (typeof SETTING_KEYS)[number]>;

/** Those parts alone, of a study or of a draft of one. */
export const settingIn = <Whole extends { [Key in keyof Setting]: unknown }>(whole: Whole) =>
  Object.fromEntries(SETTING_KEYS.map((key) => [key, whole[key]])) as Pick<Whole, keyof Setting>;

/**
 * How an edit of the study changes the terms in which options are given. Each function gives what means the same
 * afterwards. Those on numbers also take a list of them, and leave alone what is no number.
 */
export interface Conversion {
  /** Treated minus control, or a hazard ratio. */
  effect<Value>(value: Value): Value;
  /** Between two effects; for time to event, between their logarithms. */
  distance<Value>(value: Value): Value;
  /** Each is a list of subgroups' names. */
  populations(lists: string[][]): string[][];
  /** Of a population or a subgroup; undefined if it is gone. */
  name(name: string): string | undefined;
  /** A look that counted events now counts outcomes, or the reverse. */
  recounted: boolean;
}

export const UNCHANGED: Conversion = {
  effect: (value) => value,
  distance: (value) => value,
  populations: (lists) => lists,
  name: (name) => name,
  recounted: false,
};

/** Applies `change` to a number, or to those in a list. Text and null stay. */
export const onNumbers = (change: (value: number) => number) =>
  function convert<Value>(value: Value): Value {
    return (Array.isArray(value) ? value.map(convert) : typeof value === 'number' ? change(value) : value) as Value;
  };

/** One option of a method: its validation, default, form control and help. */
export interface Option<Value = unknown> {
  label: string;
  help: string;
  control: Control;
  /** Few users need it, so a form folds it away. */
  rare?: boolean;
  schema: z.ZodType<Value>;
  /** `design` holds the options given, and the defaults of those listed before this one. Undefined leaves it out. */
  fallback(setting: Setting, design: Record<string, unknown>): Value;
  /** What a new design starts with, where a study file that leaves the option out must keep meaning something else. */
  preferred?: Value;
  /** False where the option has no effect; forms and reports then leave it out. */
  applies?(setting: Setting, design: Record<string, unknown>): boolean;
  /** For a value that depends on the endpoint, or names subgroups or populations: the same after an edit of those. */
  convert?(value: NonNullable<Value>, conversion: Conversion): Value;
}
