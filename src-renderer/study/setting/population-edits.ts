import type { Setting } from '../../../src-core/model/option.ts';
import { FULL_POPULATION, namesIn, populationsOf } from '../../../src-core/setting/populations.ts';
import type { NamedPopulation, Order } from '../../../src-core/model/types.ts';
import { sameValue, type Draft } from '../../state/draft.ts';
import { convertDesigns, convertGoal, references, renamed, type Renaming } from '../conversion.ts';
import { freeName, moved } from '../lists.ts';

/** The study's populations, the full one last, even while their names or their subgroups' are half typed. */
export function populationRows(draft: Draft): NamedPopulation[] {
  const subgroups = references(draft.subgroups).map((name, place) => ({ ...draft.subgroups[place]!, name }));
  const grouping = { ...draft, subgroups } as Setting;
  return populationsOf(grouping).map(({ name, set }) => ({ name, subgroups: namesIn(grouping, set) }));
}

/** The names by which a goal refers to each population, and a look to each population or subgroup. */
export function namesOf(draft: Draft) {
  const rows = populationRows(draft);
  const subgroups = references(draft.subgroups);
  const inGoal = references(rows);
  // A population that merely passes through a subgroup's name must not capture the looks that count there.
  const inLooks = inGoal.map((name, place) =>
    subgroups.includes(name) && !sameValue(rows[place]!.subgroups, [name]) ? `${name} (population)` : name,
  );
  return { rows, subgroups, inGoal, inLooks };
}

interface Following {
  subgroups?(members: string[]): string[];
  population?(members: string[]): string[];
  /** Each population is the one that had its place, and not the one that had its subgroups. */
  byPlace?: boolean;
}

/** Brings the goal and the designs from the former names to the present ones. */
export function followNames(draft: Draft, former: ReturnType<typeof namesOf>, following: Following = {}): void {
  const { subgroups = (members) => members, population = (members) => members, byPlace } = following;
  const present = namesOf(draft);
  const places = former.rows.map((row, place) => {
    const members = population(row.subgroups);
    const isIt = (at: number) => sameValue(present.rows[at]?.subgroups, members);
    return byPlace || isIt(place) ? place : present.rows.findIndex((_, at) => isIt(at));
  });
  const renaming = (key: 'inGoal' | 'inLooks'): Renaming =>
    new Map(former[key].map((name, place) => [name, present[key][places[place]!]]));
  const inLooks = renaming('inLooks');
  for (const name of former.subgroups) {
    const heirs = subgroups([name]);
    if (heirs.length === 1) inLooks.set(name, heirs[0]);
    else if (!inLooks.has(name))
      inLooks.set(name, present.inLooks[present.rows.findIndex((row) => sameValue(row.subgroups, heirs))]);
  }
  convertGoal(draft, 'population', renaming('inGoal'));
  convertDesigns(draft, { name: (name) => renamed(inLooks, name) });
}

/** Lists the populations in the study. The full one is listed only if it has a name of its own, or must stand alone. */
export function setPopulations(draft: Draft, rows: NamedPopulation[], byPlace = false): void {
  const former = namesOf(draft);
  const listed = rows.at(-1)!.name === FULL_POPULATION ? rows.slice(0, -1) : rows;
  if (listed.length > 0 || draft.ordered) draft.populations = listed.length > 0 ? listed : rows;
  else delete draft.populations;
  followNames(draft, former, { byPlace });
}

export function changePopulation(draft: Draft, place: number, changes: Partial<NamedPopulation>): void {
  const rows = populationRows(draft);
  setPopulations(draft, rows.with(place, { ...rows[place]!, ...changes }), true);
}

/** It starts as the first subgroup that is not yet a population, or else empty. */
export function addPopulation(draft: Draft): void {
  const rows = populationRows(draft);
  const free = references(draft.subgroups).find((name) => !rows.some((row) => sameValue(row.subgroups, [name])));
  const added = { name: freeName(`Population ${rows.length}`, rows), subgroups: free === undefined ? [] : [free] };
  setPopulations(draft, rows.toSpliced(-1, 0, added));
}

export const removePopulation = (draft: Draft, place: number) =>
  setPopulations(draft, populationRows(draft).toSpliced(place, 1));

export const movePopulation = (draft: Draft, place: number, by: number) =>
  setPopulations(draft, moved(populationRows(draft), place, by));

/** With `nest`, the populations that follow from the order replace those listed. */
export function setOrder(draft: Draft, order: Order | undefined, nest = false): void {
  const former = namesOf(draft);
  if (order) draft.ordered = order;
  else delete draft.ordered;
  if (nest) delete draft.populations;
  followNames(draft, former);
}
