import { quotedList } from '../model/fields.ts';
import { InputError } from '../model/input-error.ts';

export function named<Item extends { name: string }>(items: Item[], name: string, what: string): Item {
  const item = items.find((candidate) => candidate.name === name);
  if (item) return item;
  const names = quotedList(items.slice(0, 30).map((candidate) => candidate.name));
  throw new InputError(
    `The ${what} is ${JSON.stringify(name)}; it must be one of ${names}${items.length > 30 ? ', …' : ''}.`,
  );
}

/** A seed whose random numbers played no part in a search. */
export const freshSeed = (seed: string, purpose: string): string => `${seed} (${purpose})`;
