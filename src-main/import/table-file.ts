import { InputError } from '../../src-core/model/input-error.ts';
import { firstRows, matchKey, quote, quoteAll, type Table } from '../../src-core/tables/cells.ts';
import { delimitedTable } from '../../src-core/tables/delimited.ts';
import { datasetJsonTable } from './dataset-json.ts';
import { codePageNote, decodeText } from './decode.ts';
import { refuseOversize } from './input-file.ts';
import { refuseOtherFormat } from './other-formats.ts';
import { openTransport } from './transport.ts';
import { openWorkbook, type Sheet } from './workbook.ts';

export interface DataFile {
  name: string;
  bytes: Uint8Array;
}

export interface FileOptions {
  encoding?: string;
  sheet?: string;
}

export interface OpenedTable {
  table: Table;
  /** The sheets, or the data sets of a transport file, that hold anything, and the one read; none for a text file. */
  sheets: string[];
  sheet: string | null;
  notes: string[];
}

function openSheet(all: Sheet[], wanted: string | undefined): OpenedTable {
  const filled = all
    .map((sheet) => ({ ...sheet, top: firstRows(sheet.glance ?? sheet.table, 20) }))
    .filter((sheet) => sheet.top.length > 0);
  if (filled.length === 0) throw new InputError('The workbook is empty.');
  const sheets = filled.map((sheet) => sheet.name);
  const tabular = filled.find(({ hidden, top }) => !hidden && top.filter((row) => row.cells.length > 1).length > 1);
  const chosen = wanted ? filled.find((sheet) => matchKey(sheet.name) === matchKey(wanted)) : (tabular ?? filled[0]);
  if (!chosen) throw new InputError(`There is no sheet ${quote(wanted)}. The sheets are ${quoteAll(sheets)}.`);
  const others = sheets.filter((name) => name !== chosen.name);
  const note = `The sheet ${quote(chosen.name)} was read, not ${quoteAll(others)}. If that is wrong, choose the sheet (--sheet).`;
  return { table: chosen.table, sheets, sheet: chosen.name, notes: wanted || others.length === 0 ? [] : [note] };
}

/** Opens delimited text, a workbook, a SAS transport file or Dataset-JSON as a table. The content tells which, and the name helps. */
export function openTable({ name, bytes }: DataFile, options: FileOptions = {}): OpenedTable {
  refuseOversize('The file', bytes.length, 'data');
  const start = String.fromCharCode(...bytes.subarray(0, 64));
  if (start.startsWith('PK\x03\x04')) return openSheet(openWorkbook(bytes), options.sheet);
  // A transport file whose first header is damaged or cut is still to be refused as one.
  if (start.startsWith('HEADER RECORD*') || (/\.xpt$/i.test(name) && /^HEAD|RECORD!/.test(start))) {
    const { sheets, notes } = openTransport(bytes, options.encoding);
    const opened = openSheet(sheets, options.sheet);
    return { ...opened, notes: [...opened.notes, ...notes] };
  }
  refuseOtherFormat(name, start);
  const decoded = decodeText(bytes, options.encoding);
  const isJson = /\.(nd)?json$/i.test(name) || /^\s*(\{\s*("|$)|\[\s*[[{])/.test(decoded.text);
  const table = isJson ? datasetJsonTable(decoded.text) : delimitedTable(decoded.text);
  return { table, sheets: [], sheet: null, notes: codePageNote(decoded) };
}
