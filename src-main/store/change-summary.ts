import { isRecord, nameOf } from './changes.ts';
import type { Change } from './records.ts';

const SHOWN_CHANGES = 3;
const SHOWN_CHARACTERS = 80;

/** The lists whose item is not called by the list's name less its "s". */
const ITEMS: Record<string, string> = { require: 'requirement', transitions: 'transitions from population' };

const spaced = (key: string): string => key.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

function inWords(value: unknown, nested = false): string {
  if (value === null) return 'none';
  if (!isRecord(value) && !Array.isArray(value)) return JSON.stringify(value);
  if (nameOf(value) !== undefined) return inWords(nameOf(value));
  const parts = Array.isArray(value)
    ? value.map((item) => inWords(item, true))
    : Object.entries(value).map(([key, own]) => `${spaced(key)} ${inWords(own, true)}`);
  if (parts.length === 0) return 'none';
  return nested ? `(${parts.join(', ')})` : parts.join(', ');
}

function brief(value: unknown, nested = false): string {
  const text = inWords(value, nested);
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
}

/** `['designs', 0, 'maxPatients']` reads `design "Fixed", max patients`, or "design 1, …" where the name is what changed. */
function place(path: Change['path'], draft: unknown): string {
  let value = draft;
  const words = path.map((step, index) => {
    value = (value as Record<string | number, unknown> | null | undefined)?.[step];
    const next = path[index + 1];
    if (typeof step === 'number') {
      const name = next !== undefined && next !== 'name' && nameOf(value);
      return `${typeof path[index - 1] === 'number' ? ', entry' : ''} ${name ? brief(name) : step + 1}`;
    }
    return `, ${typeof next === 'number' ? (ITEMS[step] ?? spaced(step).replace(/s$/, '')) : spaced(step)}`;
  });
  return words.join('').replace(/^,? /, '') || 'the text';
}

/** The first few changes, as sentences. `draft` is the study that they led to. */
export function summarise(changes: Change[], draft: unknown): string {
  const sentences = changes.slice(0, SHOWN_CHANGES).map(({ path, before, after }) => {
    if (before === undefined) return `Added ${place(path, draft)}: ${brief(after)}.`;
    if (after === undefined) return `Removed ${place(path, draft)}: ${brief(before)}.`;
    return `Changed ${place(path, draft)} from ${brief(before, true)} to ${brief(after, true)}.`;
  });
  const more = changes.length - SHOWN_CHANGES;
  return [...sentences, ...(more > 0 ? [`And ${more} more.`] : [])].join(' ');
}
