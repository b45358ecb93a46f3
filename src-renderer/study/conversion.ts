// Carries an edit of the study's terms to all that is given in them.
import { METHODS } from '../../src-core/index.ts';
import { UNCHANGED, type Conversion } from '../../src-core/model/option.ts';
import type { Draft } from '../state/draft.ts';

/** Former names to present ones. What is gone has no present name, and a name that is not listed stays. */
export type Renaming = Map<string, string | undefined>;

export const renamed = (renaming: Renaming, name: string) => (renaming.has(name) ? renaming.get(name) : name);

/** How other parts of a study refer to each item: by its name, told apart by its place while another has that name too. */
export function references(items: readonly { name: string }[]): string[] {
  const names = items.map(({ name }) => name.trim());
  return names.map((name, place) => (name && names.indexOf(name) === place ? name : `${name} (row ${place + 1})`));
}

export function convertDesigns({ designs }: Draft, changes: Partial<Conversion>): void {
  const conversion = { ...UNCHANGED, ...changes };
  for (const design of designs) {
    for (const [key, { convert }] of Object.entries(METHODS[design.method].options)) {
      const value = design[key];
      if (convert && value !== null && value !== undefined) design[key] = convert(value, conversion);
    }
  }
}

/** A requirement goes with its scenario or population, and the goal with the last that asks for anything. */
export function convertGoal(draft: Draft, key: 'scenario' | 'population', renaming: Renaming): void {
  const { goal } = draft;
  if (!goal) return;
  const count = goal.require.length;
  goal.require = goal.require.flatMap((requirement) => {
    if (requirement[key] === undefined) return requirement;
    const name = renamed(renaming, requirement[key]);
    return name === undefined ? [] : { ...requirement, [key]: name };
  });
  if (key === 'scenario' && goal.weights) {
    const weights = Object.entries(goal.weights).map(([name, weight]) => [renamed(renaming, name), weight]);
    goal.weights = Object.fromEntries(weights.filter(([name]) => name !== undefined));
  }
  if (goal.require.length < count && goal.require.every(({ atLeast }) => atLeast === undefined)) delete draft.goal;
}
