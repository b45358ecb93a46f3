import type { CsvTable, Field } from './text.ts';

/** What a CSV file holds: its columns, and its kinds of row. */
export interface Layout {
  columns: string[];
  rows: string[];
}

/** A row's kind is its measure, and each reason to stop is a kind of its own. A table without measures has one kind. */
function kindOfRow(columns: string[]): (row: Field[]) => string {
  const [measure, level] = [columns.indexOf('measure'), columns.indexOf('level')];
  return (row) => (row[measure] === 'stopReason' ? `stopReason ${row[level]}` : String(row[measure] ?? ''));
}

/** The same table, which fills in `layout` as it is read. */
export function withLayout(table: CsvTable): { table: CsvTable; layout: Layout } {
  const layout: Layout = { columns: table.columns, rows: [] };
  const kindOf = kindOfRow(table.columns);
  async function* batches() {
    for await (const batch of table.batches) {
      layout.rows = [...new Set([...layout.rows, ...batch.map(kindOf)])];
      yield batch;
    }
  }
  return { table: { ...table, batches: batches() }, layout };
}

/** The table without the columns and the kinds of row that `layout` lacks. */
export function inLayout(table: CsvTable, layout: Layout): CsvTable {
  const columns = layout.columns.filter((name) => table.columns.includes(name));
  const places = columns.map((name) => table.columns.indexOf(name));
  const [kindOf, kinds] = [kindOfRow(table.columns), new Set(layout.rows)];
  async function* batches() {
    for await (const batch of table.batches) {
      yield batch.filter((row) => kinds.has(kindOf(row))).map((row) => places.map((at) => row[at] ?? null));
    }
  }
  return { columns, keys: places.filter((at) => at < table.keys).length, batches: batches() };
}
