import { InputError } from '../../src-core/model/input-error.ts';
import { firstRows, matchKey, quote, quoteAll, type Table } from '../../src-core/tables/cells.ts';
import { delimitedTable } from '../../src-core/tables/delimited.ts';
import { codePageNote, decodeText } from './decode.ts';
import { refuseOversize } from './input-file.ts';
import { openWorkbook } from './workbook.ts';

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
  /** The sheets that hold anything, and the one read; none for a text file. */
  sheets: string[];
  sheet: string | null;
  notes: string[];
}

/** How other formats begin, as Latin-1. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^\xd0\xcf.\xe0\xa1\xb1/, 'an old (.xls) or password-protected workbook'],
  [/^HEADER RECORD\*{7}LIB/, 'a SAS transport file'],
  [/^\0{12}\xc2\xea\x81/, 'a SAS data set'],
  [/^\$FL[23]/, 'an SPSS file'],
  [/^<stata_dta>/, 'a Stata file'],
  [/^%PDF-/, 'a PDF'],
  [/^\W\x8b/, 'a compressed file'],
  [/^\s*<(\?xml|!doctype|html)/i, 'a web page or XML'],
];

function openSheet(bytes: Uint8Array, wanted: string | undefined): OpenedTable {
  const filled = openWorkbook(bytes)
    .map((sheet) => ({ ...sheet, top: firstRows(sheet.table, 20) }))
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

/** Opens a CSV, TSV or XLSX file as a table. The content decides which it is, not the name. */
export function openTable({ bytes }: DataFile, options: FileOptions = {}): OpenedTable {
  refuseOversize('The file', bytes.length, 'data');
  const start = String.fromCharCode(...bytes.subarray(0, 64));
  if (start.startsWith('PK\x03\x04')) return openSheet(bytes, options.sheet);
  const other = OTHER_FORMATS.find(([signature]) => signature.test(start));
  if (other) throw new InputError(`This is ${other[1]}. Save the data as CSV, TSV or XLSX, without a password.`);
  const decoded = decodeText(bytes, options.encoding);
  return { table: delimitedTable(decoded.text), sheets: [], sheet: null, notes: codePageNote(decoded) };
}
