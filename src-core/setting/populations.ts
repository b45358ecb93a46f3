import type { Setting } from '../model/option.ts';
import { firstSubgroups, membersOf, setOf, type SubgroupSet } from '../numerics/sets.ts';
import { inWords } from '../text/format.ts';

export interface Population {
  name: string;
  set: SubgroupSet;
}

type Grouping = Pick<Setting, 'subgroups' | 'populations' | 'ordered'>;

export const FULL_POPULATION = 'Full population';

export const namesIn = ({ subgroups }: Grouping, set: SubgroupSet): string[] =>
  membersOf(set).map((group) => subgroups[group]!.name);

export const setNamed = ({ subgroups }: Grouping, names: string[]): SubgroupSet =>
  setOf([...subgroups.keys()].filter((group) => names.includes(subgroups[group]!.name)));

/** Whether the study says which populations are of interest, by name or by an order. */
export const hasPopulations = ({ populations, ordered }: Grouping): boolean =>
  populations !== undefined || ordered !== undefined;

/** The subgroups from the most promising to the least; as listed, unless the study says otherwise. */
export function bestFirst({ subgroups, ordered }: Grouping): number[] {
  return ordered === 'best-last' ? [...subgroups.keys()].reverse() : [...subgroups.keys()];
}

function nestedPopulations(study: Grouping): Population[] {
  const order = bestFirst(study);
  return order.slice(1).map((_, last) => {
    const set = setOf(order.slice(0, last + 1));
    const names = namesIn(study, set);
    return { name: names.length > 2 ? `${names[0]} to ${names.at(-1)}` : inWords(names), set };
  });
}

/** The study's populations, with the full one last. Listing all subgroups gives that one a name. */
export function populationsOf(study: Grouping): Population[] {
  const everyone = firstSubgroups(study.subgroups.length);
  const listed =
    study.populations?.map(({ name, subgroups }) => ({ name, set: setNamed(study, subgroups) })) ??
    (study.ordered ? nestedPopulations(study) : []);
  const full = listed.find(({ set }) => set === everyone) ?? { name: FULL_POPULATION, set: everyone };
  return [...listed.filter(({ set }) => set !== everyone), full];
}

/** A set of subgroups within a sentence: by the study's name for it, if it has one. */
export function populationName(study: Grouping, set: SubgroupSet): string {
  const name = populationsOf(study).find((population) => population.set === set)?.name;
  if (name !== undefined && name !== FULL_POPULATION) return name;
  return name !== undefined && study.subgroups.length > 1 ? 'the full population' : inWords(namesIn(study, set));
}

/** The same, standing alone in a table or a legend. */
export function populationLabel(study: Grouping, set: SubgroupSet): string {
  return populationsOf(study).find((population) => population.set === set)?.name ?? namesIn(study, set).join(' + ');
}

/** For a protocol: its name and, where that does not spell them out, its subgroups. */
export function populationInFull(study: Grouping, set: SubgroupSet): string {
  const [name, members] = [populationName(study, set), inWords(namesIn(study, set))];
  if (name === members || name === 'the full population') return name;
  return `${name} (${set === firstSubgroups(study.subgroups.length) ? 'the full population' : members})`;
}
