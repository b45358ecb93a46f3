// CDISC Dataset-JSON: version 1.1 as one object or a row to a line, and version 1.0. Rows are parsed one at a time.
import { printParseErrorCode, visit } from 'jsonc-parser';
import { z } from 'zod';
import { InputError } from '../../src-core/model/input-error.ts';
import { dataSet, UNREADABLE, type Cell, type Table } from '../../src-core/tables/cells.ts';
import { readDecimal } from '../../src-core/tables/numbers.ts';
import { position } from './decode.ts';
import { sasDate } from './sas-dates.ts';

const DEEPEST = 40;

const column = z.object({
  name: z.string().min(1),
  label: z.string().nullish(),
  dataType: z.string().optional(),
  type: z.string().optional(),
  displayFormat: z.string().nullish(),
});
const records = z.int().min(0);
const columns = z.array(column).min(1);
const itemGroups = z.object({ itemGroupData: z.record(z.string(), z.object({ records, items: columns })) });
const versionOne = z.object({ clinicalData: itemGroups.optional(), referenceData: itemGroups.optional() });

const damaged = (fault: string) =>
  new InputError(`The Dataset-JSON file is damaged or incomplete: ${fault}. Copy or export it again.`);

function parsed(text: string, what: string): unknown {
  try {
    // Some programs leave a tab or another control character in a text unescaped.
    return JSON.parse(text.replace(/[^ -\uffff]/g, ' '));
  } catch {
    throw damaged(`${what} is not valid JSON`);
  }
}

/** The first value of the text without its rows, and where each row starts and ends. */
function outline(text: string): { head: unknown; bounds: number[] } {
  const bounds: number[] = [];
  let [depth, rowsDepth, rowsStart, rowsEnd, end] = [0, -1, -1, -1, -1];
  let key = '';
  const fail = (offset: number): never => {
    throw damaged(`it is not valid JSON at ${position(text, offset).toLowerCase()}`);
  };
  const begin = (offset: number) => {
    if (depth === rowsDepth) bounds.push(offset);
    if (++depth > DEEPEST) fail(offset);
  };
  const close = (offset: number) => {
    if (depth === rowsDepth) [rowsDepth, rowsEnd] = [-1, offset];
    if (--depth === rowsDepth) bounds.push(offset + 1);
    if (depth === 0) end = offset + 1;
  };
  visit(
    text,
    {
      onObjectProperty: (name) => void (key = name),
      onObjectBegin: begin,
      onObjectEnd: close,
      onArrayBegin(offset) {
        begin(offset);
        if (rowsStart < 0 && key === (depth === 2 ? 'rows' : 'itemData')) [rowsDepth, rowsStart] = [depth, offset + 1];
      },
      onArrayEnd: close,
      onLiteralValue: (_, offset) => void (depth === rowsDepth && fail(offset)),
      onError(code, offset) {
        // Without rows of its own, the object is followed by a row on each line.
        if ((end < 0 || rowsStart >= 0) && printParseErrorCode(code) !== 'InvalidCharacter') fail(offset);
      },
    },
    { disallowComments: true },
  );
  if (rowsStart >= 0) return { head: parsed(text.slice(0, rowsStart) + text.slice(rowsEnd, end), 'its start'), bounds };
  const lines = /\S[^\r\n]*/g;
  lines.lastIndex = end;
  for (const line of text.matchAll(lines)) bounds.push(line.index, line.index + line[0].length);
  return { head: parsed(text.slice(0, end), 'its start'), bounds };
}

function describedBy(head: unknown) {
  const { clinicalData, referenceData } = versionOne.safeParse(head).data ?? {};
  const [group] = Object.values((clinicalData ?? referenceData)?.itemGroupData ?? {});
  if (group) return { records: group.records, columns: group.items };
  const { data, error } = z.object({ columns, records }).safeParse(head);
  if (data) return data;
  throw new InputError(
    `This is JSON, but not CDISC Dataset-JSON: "${error.issues[0]!.path.join('.') || 'columns'}" is missing or not valid. ` +
      'Save the data as Dataset-JSON, XPT or CSV.',
  );
}

function cellReader({ dataType, type, displayFormat }: z.infer<typeof column>) {
  const asDate = sasDate(displayFormat ?? '');
  const numeric = /^(integer|decimal|float|double)$/.test(dataType ?? type ?? '');
  return (value: unknown): Cell => {
    if (value === null) return '';
    if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
    if (typeof value === 'number') return !Number.isFinite(value) ? UNREADABLE : asDate ? asDate(value) : value;
    if (typeof value !== 'string') return UNREADABLE;
    // A decimal is written as text, with a point, and with commas only between thousands.
    return numeric ? (readDecimal(value, { decimal: '.' }).value ?? value) : value;
  };
}

export function datasetJsonTable(text: string): Table {
  const { head, bounds } = outline(text);
  const { records, columns } = describedBy(head);
  if (bounds.length !== 2 * records) throw damaged(`it declares ${records} rows and holds ${bounds.length / 2}`);
  const readers = columns.map(cellReader);
  const labelled = columns.map(({ name, label }) => ({ name, label: label ?? '' }));
  return dataSet(labelled, records, (index) => {
    const values = parsed(text.slice(bounds[2 * index], bounds[2 * index + 1]), `row ${index + 1}`);
    if (!Array.isArray(values) || values.length !== columns.length) {
      throw damaged(`row ${index + 1} is not a list of ${columns.length} values, one for each column`);
    }
    return values.map((value, column) => readers[column]!(value));
  });
}
