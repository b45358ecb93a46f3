import { normalised } from '../../../src-core/endpoints/shares.ts';
import type { Typed } from '../../controls/typed-number.ts';
import type { Draft } from '../../state/draft.ts';
import type { Change } from '../grid/model.ts';
import { freeName, moved } from '../lists.ts';
import { keepingLimits } from './endpoint-edits.ts';

type Ordinal = Extract<Draft['endpoint'], { type: 'ordinal' }>;

const ordinalOf = ({ endpoint }: Draft) => endpoint as Ordinal;

/** Every list of shares: the subgroups', and those of the scenarios that have their own. */
const sharesIn = ({ subgroups, scenarios }: Draft): Typed[][] => [
  ...subgroups.map((subgroup) => (subgroup.shares ??= [])),
  ...scenarios.flatMap(({ shares }) => shares ?? []),
];

/** The columns of the grid, each with an entry for each category. */
export function categoryColumns(draft: Draft): Typed[][] {
  const { categories, utilities } = ordinalOf(draft);
  return [categories, ...(utilities ? [utilities] : []), ...draft.subgroups.map(({ shares }) => shares ?? [])];
}

function changeLists(draft: Draft, change: (list: Typed[]) => Typed[]): void {
  const { categories, utilities = [] } = ordinalOf(draft);
  for (const list of [categories, utilities, ...sharesIn(draft)] as Typed[][])
    list.splice(0, Infinity, ...change(list));
}

/** It comes last, and holds nobody yet. */
export function addCategory(draft: Draft): void {
  const { categories, utilities } = ordinalOf(draft);
  const names = categories.map((name) => ({ name }));
  categories.push(freeName(`Category ${categories.length + 1}`, names));
  utilities?.push(utilities.at(-1)!);
  for (const shares of sharesIn(draft)) shares.push(0);
}

/** Its patients join the category before it, or for the first the one after. */
export function removeCategory(draft: Draft, place: number): void {
  const heir = place === 0 ? 1 : place - 1;
  for (const shares of sharesIn(draft)) {
    const [own, other] = [shares[place], shares[heir]];
    if (typeof own === 'number' && typeof other === 'number') shares[heir] = Number((own + other).toPrecision(12));
  }
  changeLists(draft, (list) => list.toSpliced(place, 1));
}

export const moveCategory = (draft: Draft, place: number, by: number): void =>
  changeLists(draft, (list) => moved(list, place, by));

export function changeCategoryCells(draft: Draft, changes: Change[]): void {
  for (const { row, column, value = '' } of changes) {
    while (row >= ordinalOf(draft).categories.length) addCategory(draft);
    categoryColumns(draft)[column]![row] = value;
  }
}

/** So that counts or percentages can be typed first. A subgroup with a cell that is no number stays as it is. */
export function scaleCategoryShares({ subgroups }: Draft): void {
  for (const subgroup of subgroups) {
    const scaled = normalised(subgroup.shares!.map((share) => (typeof share === 'number' ? share : NaN)));
    if (scaled.every(Number.isFinite)) subgroup.shares = scaled.map((share) => Number(share.toPrecision(4)));
  }
}

export function copyFirstShares({ subgroups }: Draft): void {
  for (const subgroup of subgroups) subgroup.shares = [...subgroups[0]!.shares!];
}

/** Utilities start evenly spaced, from 1 to 0. */
export function useUtilities(draft: Draft, used: boolean): void {
  const endpoint = ordinalOf(draft);
  keepingLimits(draft, () => {
    if (!used) delete endpoint.utilities;
    else
      endpoint.utilities = endpoint.categories.map((_, at, { length }) => Number((1 - at / (length - 1)).toFixed(2)));
  });
}
