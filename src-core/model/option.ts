import type { z } from 'zod';
import type { StudyFrame } from './types.ts';

export interface Choice {
  value: string;
  label: string;
  help: string;
}

/** How a form edits an option. Where `empty` is given, null is allowed and `empty` says what null means. */
export type Control =
  | { kind: 'choice'; choices: Choice[] }
  | { kind: 'number'; empty?: string }
  | { kind: 'numbers'; empty?: string }
  | { kind: 'flag' }
  | { kind: 'populations'; empty?: string }
  | { kind: 'weights'; empty: string }
  | { kind: 'transitions'; empty: string }
  | { kind: 'boundaries'; empty: string };

/** The parts of a study that a design's defaults may depend on. */
export type Setting = Pick<
  StudyFrame,
  'endpoint' | 'subgroups' | 'populations' | 'ordered' | 'alpha' | 'beta' | 'minEffect'
>;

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
  /** False where the option has no effect; forms and reports then leave it out. */
  applies?(setting: Setting, design: Record<string, unknown>): boolean;
}
