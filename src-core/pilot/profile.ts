import { total } from '../numerics/total.ts';
import { cleanText, type Table } from '../tables/cells.ts';
import { readDecimal } from '../tables/numbers.ts';
import type { Source } from './columns.ts';
import { bothLayouts, joinedSource, inJoinedFile, type JoinedTable } from './join.ts';
import { eachDataRow, findLayout } from './layout.ts';
import { Levels, missingTest } from './levels.ts';
import { readRange } from './ranges.ts';
import type { ColumnProfile, ReadingRules, TableProfile } from './types.ts';

const MOST_LEVELS = 100;
const PREVIEW_ROWS = 6;

function profileSource({ table, layout }: Source, rules: ReadingRules): TableProfile {
  const isMissing = missingTest(rules, 'categories');
  const columns = layout.names.map((name) => ({ name, levels: new Levels(rules.matchCase) }));
  const preview: TableProfile['preview'] = [];
  let rows = 0;
  eachDataRow(table, layout, ({ number, cells }) => {
    if (rows++ < PREVIEW_ROWS) preview.push({ number, cells: columns.map((_, index) => cleanText(cells[index])) });
    cells.forEach((cell, index) => {
      const levels = columns[index]?.levels;
      if (levels && levels.all.length <= MOST_LEVELS && !isMissing(cell)) levels.add(cell, number);
    });
  });
  return {
    headerRow: layout.headerRow,
    rows,
    preview,
    columns: columns.map(({ name, levels }, index) => {
      const numbers = levels.all.filter(({ text }) => readDecimal(text, { decimal: '.' }).problem === null);
      const ranges = levels.all.filter((level) => !numbers.includes(level) && readRange(level.text));
      return {
        name,
        label: layout.labels[index]!,
        levels: levels.all.length > MOST_LEVELS ? null : levels.sorted().map(({ text, rows }) => ({ text, rows })),
        numeric: numbers.length + Math.min(ranges.length, numbers.length) > 0.75 * levels.all.length,
        hasGaps: levels.all.length <= MOST_LEVELS && total(levels.all.map((level) => level.rows)) < rows,
      };
    }),
  };
}

/** Lists the columns of a table, and of one joined to it, with their values, so that a mapping can be chosen. */
export function profileTable(table: Table, rules: ReadingRules = {}, joined?: JoinedTable): TableProfile {
  const layout = findLayout(table, rules.headerRow);
  const profile = profileSource({ table, layout }, rules);
  if (!joined) return profile;
  const second = joinedSource(joined, layout);
  const names = bothLayouts(layout, second).names.slice(layout.names.length);
  const further = inJoinedFile(joined.file, () => profileSource(second, rules)).columns.map(
    (column, index): ColumnProfile => {
      return { ...column, name: names[index]!, joined: names[index] === column.name ? 'further' : 'twin' };
    },
  );
  return { ...profile, columns: [...profile.columns, ...further], joinedNames: second.layout.names };
}
