import { differences, type Difference } from '../runs/differences.ts';
import type { Draft } from '../state/draft.ts';
import { optionsOf } from './designs/design-edits.ts';

/** What an edit did beyond its own field. */
export interface Aftermath {
  label: string;
  words?: string;
  changes: Difference[];
  /** The other reading of what the user meant. */
  alternative?: { label: string; change(draft: Draft): void };
}

/**
 * The differences that the user did not ask for. `expected` names keys of the study, or of its scenarios. An option
 * that has no effect is left out.
 */
export function consequences(before: Draft, after: Draft, expected: string[]): Difference[] {
  return differences(before, after, ([part, place, key]) => {
    if (expected.includes(String(part === 'scenarios' && key ? key : part))) return false;
    const design = part === 'designs' && key !== undefined && key !== 'maxPatients' && after.designs[Number(place)];
    return !design || optionsOf(after, design).some(([option]) => option === key);
  });
}
