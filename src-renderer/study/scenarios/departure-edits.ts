import { departuresOf, type Departures } from '../../../src-core/setting/departures.ts';
import { sharedDelay } from '../../../src-core/study/generators.ts';
import type { Scenario } from '../../../src-core/study/types.ts';
import type { Typed } from '../../controls/typed-number.ts';
import type { Draft } from '../../state/draft.ts';
import type { Change } from '../grid/model.ts';

const STARTING_ERROR = 0.1;
const PERIOD_MONTHS = 6;

const tidy = (share: number): number => Number(share.toFixed(12));

/** A delay that the scenarios share is the study's, and sets none of them apart. */
export function ownDepartures({ scenarios }: Draft, place: number): Departures {
  const scenario = scenarios[place] as Scenario;
  return departuresOf(sharedDelay(scenarios) === null ? scenario : { ...scenario, effectDelayMonths: undefined });
}

/** About one patient in ten is put in another subgroup, any as likely as the next. */
export function startingAssay(groups: number): number[][] {
  const wrong = Number((STARTING_ERROR / (groups - 1)).toPrecision(2));
  const row = (truly: number) =>
    Array.from({ length: groups }, (_, result) => (result === truly ? tidy(1 - wrong * (groups - 1)) : wrong));
  return Array.from({ length: groups }, (_, truly) => row(truly));
}

/** Column 0 holds the names. With two subgroups, one chance settles the other of its row. */
export function changedAssay(assay: Typed[][], changes: Change[]): Typed[][] {
  const next = structuredClone(assay);
  const cells = changes.filter(({ column }) => column > 0);
  for (const { row, column, value = '' } of cells) {
    next[row]![column - 1] = value;
    const alone = next.length === 2 && cells.filter((cell) => cell.row === row).length === 1;
    if (alone && typeof value === 'number' && value >= 0 && value <= 1) next[row]![2 - column] = tidy(1 - value);
  }
  return next;
}

/** The values that hold just before a period starts. */
function heldBefore({ scenarios, subgroups }: Draft, place: number, period: number, key: 'effects' | 'control') {
  const scenario = scenarios[place]!;
  const latest = [scenario, ...scenario.hazardPeriods!.slice(0, period)].findLast((each) => each[key]);
  return [...(latest?.[key] ?? subgroups.map(({ control }) => control))];
}

export function addHazardPeriod(draft: Draft, place: number): void {
  const periods = (draft.scenarios[place]!.hazardPeriods ??= []);
  const last = periods.at(-1)?.fromMonth ?? 0;
  const effects = heldBefore(draft, place, periods.length, 'effects');
  periods.push({ fromMonth: typeof last === 'number' ? last + PERIOD_MONTHS : '', effects });
}

/**
 * The columns are the month, the hazard ratios and the control medians. A period has all of a kind or none, so the first
 * one typed brings in the others as they were, and clearing the last one takes the kind out.
 */
export function changeHazardCells(draft: Draft, place: number, changes: Change[]): void {
  const groups = draft.subgroups.length;
  const periods = draft.scenarios[place]!.hazardPeriods!;
  for (const { row, column, value = '' } of changes) {
    const period = (periods[row] ??= { fromMonth: '' });
    const key = column > groups ? 'control' : 'effects';
    if (column === 0) period.fromMonth = value;
    else if (period[key] || value !== '') {
      const values = (period[key] ??= heldBefore(draft, place, row, key));
      values[(column - 1) % groups] = value;
      if (values.every((each) => each === '')) Reflect.deleteProperty(period, key);
    }
  }
}
