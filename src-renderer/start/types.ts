import type { Icon } from '../controls/types.ts';

export interface Way {
  label: string;
  help: string;
  /** With one, its card is large. */
  icon?: Icon;
  run(): unknown;
}
