import { findColumn, findLayout } from '../pilot/layout.ts';
import { levelKey, missingTest } from '../pilot/levels.ts';
import type { Mapping, ReadingRules } from '../pilot/types.ts';
import type { Table } from '../tables/cells.ts';

/** In place of a value that names no category. Its row may be one that a filter leaves out. */
export const NO_CATEGORY = -1;

/** The table with each ordinal outcome as the place of its category, from 0 for the best. */
export function withCategoriesNumbered(
  table: Table,
  categories: string[],
  mapping: Mapping,
  rules: ReadingRules,
): Table {
  const layout = findLayout(table, rules.headerRow, [...mapping.subgroups, mapping.arm, mapping.outcome]);
  const column = findColumn(layout, mapping.outcome, 'outcome');
  const [keys, isMissing] = [categories.map(levelKey), missingTest(rules)];
  return {
    ...table,
    eachRow: (visit) =>
      table.eachRow((row) => {
        const cell = row.cells[column];
        const category = keys.indexOf(levelKey(cell));
        const kept = row.number <= layout.headerRow || (category === NO_CATEGORY && isMissing(cell));
        return visit(kept ? row : { ...row, cells: row.cells.with(column, category) });
      }),
  };
}
