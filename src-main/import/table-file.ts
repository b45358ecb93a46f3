import { unzipSync } from 'node:zlib';
import { InputError } from '../../src-core/model/input-error.ts';
import { LIMITS } from '../../src-core/model/limits.ts';
import { firstRows, matchKey, quote, quoteAll, type Table } from '../../src-core/tables/cells.ts';
import { delimitedTable } from '../../src-core/tables/delimited.ts';
import { datasetJsonTable } from './dataset-json.ts';
import { codePageNote, decodeLeniently } from './decode.ts';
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
  if (filled.length === 0) throw new InputError('The file is empty.');
  const sheets = filled.map((sheet) => sheet.name);
  const tabular = filled.find(({ hidden, top }) => !hidden && top.filter((row) => row.cells.length > 1).length > 1);
  const chosen = wanted ? filled.find((sheet) => matchKey(sheet.name) === matchKey(wanted)) : (tabular ?? filled[0]);
  if (!chosen) throw new InputError(`There is no sheet ${quote(wanted)}. The sheets are ${quoteAll(sheets)}.`);
  const others = sheets.filter((name) => name !== chosen.name);
  const note = `The sheet ${quote(chosen.name)} was read, not ${quoteAll(others)}. If that is wrong, choose the sheet (--sheet).`;
  return { table: chosen.table, sheets, sheet: chosen.name, notes: wanted || others.length === 0 ? [] : [note] };
}

const startOf = (bytes: Uint8Array) => String.fromCharCode(...bytes.subarray(0, 64));

/** The content of a file packed by gzip or zlib, as compressed Dataset-JSON is. Any other file is left as it is. */
function unpacked({ name, bytes }: DataFile): DataFile {
  const start = startOf(bytes);
  const isPacked = /^(\x1f\x8b|x[\x01\x9c\xda])/.test(start) || (/\.dsjc$/i.test(name) && !start.includes('{"')); // eslint-disable-line no-control-regex
  if (!isPacked) return { name, bytes };
  // R packs its own files so.
  refuseOtherFormat(name, '');
  try {
    return { name: name.replace(/\.gz$/i, ''), bytes: unzipSync(bytes, { maxOutputLength: LIMITS.dataFileBytes }) };
  } catch (error) {
    if (error instanceof RangeError) refuseOversize('Unpacked, the file', Infinity, 'data');
    throw new InputError('The compressed file is damaged or incomplete. Copy or export it again.');
  }
}

/** Opens delimited text, a workbook, a SAS transport file or Dataset-JSON as a table. The content tells which, and the name helps. */
export function openTable(file: DataFile, options: FileOptions = {}): OpenedTable {
  refuseOversize('The file', file.bytes.length, 'data');
  const { name, bytes } = unpacked(file);
  const start = startOf(bytes);
  if (start.startsWith('PK\x03\x04')) return openSheet(openWorkbook(bytes), options.sheet);
  // A transport file whose first header is damaged or cut is still to be refused as one.
  if (start.startsWith('HEADER RECORD*') || (/\.xpt$/i.test(name) && /^HEAD|RECORD!/.test(start))) {
    const { sheets, notes } = openTransport(bytes, options.encoding);
    const opened = openSheet(sheets, options.sheet);
    return { ...opened, notes: [...opened.notes, ...notes] };
  }
  refuseOtherFormat(name, start);
  const { decoding, text, fault } = decodeLeniently(bytes, options.encoding);
  const isJson = /\.(nd)?json$/i.test(name) || /^\s*(\{\s*("|$)|\[\s*[[{])/.test(text);
  const table = isJson ? datasetJsonTable(text) : delimitedTable(text);
  // In some code pages a part of a character looks like a bar or a space, and would move the cells after it.
  if (fault && decoding.guessed && (table.delimiter === '|' || table.delimiter === ' ')) throw fault;
  if (fault) table.faultIn = decoding.faultIn;
  return { table, sheets: [], sheet: null, notes: codePageNote(decoding, text) };
}
