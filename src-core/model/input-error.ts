import type { Problem } from './types.ts';

/** Input that the user can correct. Hosts show its message, and never a stack trace. */
export class InputError extends Error {
  readonly problems: Problem[];

  constructor(problems: string | Problem[]) {
    const list = typeof problems === 'string' ? [{ path: [], message: problems }] : problems;
    super(list.map((problem) => problem.message).join('\n'));
    this.name = 'InputError';
    this.problems = list;
  }
}

export function itemAt<Item>(items: Item[], index: number, what: string): Item {
  const item = items[index];
  if (item === undefined)
    throw new InputError(`The ${what} number is ${index}; it must be from 0 to ${items.length - 1}.`);
  return item;
}
