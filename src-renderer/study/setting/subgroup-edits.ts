import type { SubgroupTable } from '../../../src-core/tables/index.ts';
import type { Draft } from '../../state/draft.ts';
import type { Change } from '../grid/model.ts';
import { freeName, moved } from '../lists.ts';
import { setAt } from '../paths.ts';
import { rearrange } from './rearrange.ts';

export const SUBGROUP_KEYS = ['name', 'prevalence', 'control', 'sd'] as const;

const placesOf = (draft: Draft) => [...draft.subgroups.keys()];

/** Equal shares stay equal. Others are the user's own figures, and are never changed unasked. */
function keepingEqualShares(draft: Draft, change: () => void): void {
  const equal = draft.subgroups.every(({ prevalence }) => prevalence === draft.subgroups[0]!.prevalence);
  change();
  if (equal) makeSharesEqual(draft);
}

export function makeSharesEqual({ subgroups }: Draft): void {
  for (const subgroup of subgroups) subgroup.prevalence = 1 / subgroups.length;
}

/** NaN while a prevalence is not a number. */
export const totalShare = ({ subgroups }: Draft) =>
  subgroups.reduce((sum, { prevalence }) => sum + (typeof prevalence === 'number' ? prevalence : NaN), 0);

export function scaleShares(draft: Draft): void {
  const total = totalShare(draft);
  for (const subgroup of draft.subgroups) subgroup.prevalence = Number(subgroup.prevalence) / total;
}

const controlsOf = ({ control = '', shares }: Partial<Draft['subgroups'][number]> = {}) => ({
  control,
  ...(shares && { shares }),
});

export function addSubgroup(draft: Draft): void {
  const { subgroups } = draft;
  const name = freeName(`Subgroup ${subgroups.length + 1}`, subgroups);
  const added = { name, prevalence: '', ...controlsOf(subgroups.at(-1)) };
  keepingEqualShares(draft, () => rearrange(draft, [...subgroups, added], [...placesOf(draft), -1]));
}

export function removeSubgroup(draft: Draft, place: number): void {
  keepingEqualShares(draft, () =>
    rearrange(draft, draft.subgroups.toSpliced(place, 1), placesOf(draft).toSpliced(place, 1)),
  );
}

export function moveSubgroup(draft: Draft, place: number, by: number): void {
  rearrange(draft, moved(draft.subgroups, place, by), moved(placesOf(draft), place, by));
}

export function changeSubgroupCells(draft: Draft, changes: Change[]): void {
  for (const { row } of changes) while (row >= draft.subgroups.length) addSubgroup(draft);
  const subgroups = structuredClone(draft.subgroups);
  for (const { row, column, value } of changes) setAt(subgroups, [row, SUBGROUP_KEYS[column]!], value);
  // A median that is half typed must not drag the early one down with it.
  const early = structuredClone(draft.earlyEndpoint);
  rearrange(draft, subgroups, placesOf(draft));
  if (early) draft.earlyEndpoint = early;
}

/** A subgroup of the table takes over from the one of its name or, if the names are all new, the one in its place. */
export function takeSubgroupTable(draft: Draft, table: SubgroupTable): void {
  const key = ({ name }: { name: string }) => name.trim().toLowerCase();
  const byName = table.subgroups.map((subgroup) => draft.subgroups.findIndex((old) => key(old) === key(subgroup)));
  const origins = byName.some((origin) => origin >= 0)
    ? byName
    : byName.map((_, place) => (place < draft.subgroups.length ? place : -1));
  const subgroups = table.subgroups.map((subgroup, place) => ({
    ...subgroup,
    ...(subgroup.control === undefined
      ? controlsOf(
          draft.subgroups[origins[place]!] ?? (draft.endpoint.type === 'ordinal' ? draft.subgroups[0] : undefined),
        )
      : { control: subgroup.control }),
  }));
  rearrange(draft, subgroups, origins);
}
