import { posix } from 'node:path';
import { unescape as percentDecoded } from 'node:querystring';
import { InputError } from '../../src-core/model/input-error.ts';
import type { Cell, Table } from '../../src-core/tables/cells.ts';
import { worksheet, type CellRules } from './worksheet.ts';
import { readXml } from './xml.ts';
import { openZip, type ZipEntry } from './zip.ts';

export interface Sheet {
  name: string;
  hidden: boolean;
  table: Table;
  /** A quicker reading, which shows only whether the sheet holds a table. */
  glance?: Table;
}

type Shown = 'date' | 'percent' | 'number';

interface Lookups {
  strings: string[];
  /** For each cell style, how it shows a number. */
  styles: Shown[];
  epoch: number;
}

const DAY = 86_400_000;

const unescape = (text: string) =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

function sharedStrings(entry: ZipEntry | undefined): string[] {
  const strings: string[] = [];
  let runs = '';
  let phonetic = false;
  readXml(entry, {
    open: (name) => void (phonetic ||= name === 'rPh'),
    close(name, text) {
      if (name === 't' && !phonetic) runs += text;
      if (name !== 'si') return;
      strings.push(unescape(runs));
      [runs, phonetic] = ['', false];
    },
  });
  return strings;
}

/** `code` is a format of the workbook's own; without one, `id` is among those that Excel has built in. */
function shownAs(id: number, code: string | undefined): Shown {
  if (code === undefined ? id === 9 || id === 10 : code.includes('%')) return 'percent';
  const builtInDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47);
  return (code === undefined ? builtInDate : /[dmyhs]/i.test(code)) ? 'date' : 'number';
}

function cellStyles(entry: ZipEntry | undefined): Shown[] {
  const codes = new Map<number, string>();
  const styles: Shown[] = [];
  let inCellStyles = false;
  readXml(entry, {
    open(name, { numFmtId, formatCode = '' }) {
      const id = Number(numFmtId);
      if (name === 'numFmt') codes.set(id, formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ''));
      if (name === 'cellXfs') inCellStyles = true;
      if (name === 'xf' && inCellStyles) styles.push(shownAs(id, codes.get(id)));
    },
    close: (name) => void (inCellStyles &&= name !== 'cellXfs'),
  });
  return styles;
}

function cellValue(text: string, type: string | undefined, style: number, lookups: Lookups): Cell {
  if (type === 's') return lookups.strings[Number(text)] ?? '';
  if (type === 'b') return text === '1' || text === 'true' ? 'TRUE' : 'FALSE';
  const value = Number(text);
  if ((type !== undefined && type !== 'n') || !Number.isFinite(value)) return unescape(text);
  // A date becomes text, so that a value which Excel mistook for a date is refused rather than read as 45,000.
  if (lookups.styles[style] === 'date') return new Date(lookups.epoch + value * DAY).toJSON()?.slice(0, 10) ?? text;
  // The sign keeps a heading such as "Rate (%)" from dividing by 100 again; a fourth decimal rules out thousands.
  if (lookups.styles[style] === 'percent') {
    const percent = Number((100 * value).toPrecision(15));
    return `${/\.\d{3}$/.test(String(percent)) ? `${percent}0` : percent}%`;
  }
  // Excel keeps 15 digits, and writes 0.07 as 7.0000000000000007E-2.
  return text.length > 15 ? Number(value.toPrecision(15)) : value;
}

/** The parts that a part refers to: worksheets by their identifier, and the others by their kind. */
function relatedTo(part: string, parts: Map<string, ZipEntry>): Map<string | undefined, string> {
  const folder = posix.dirname(part);
  const related = new Map<string | undefined, string>();
  readXml(parts.get(posix.join(folder, '_rels', `${posix.basename(part)}.rels`)), {
    open(_, { Id, Type = '', Target = '' }) {
      const kind = posix.basename(Type);
      const path = posix.resolve('/', folder, Target.replaceAll('\\', '/')).slice(1).toLowerCase();
      related.set(kind === 'worksheet' ? Id : kind, parts.has(path) ? path : percentDecoded(path).toLowerCase());
    },
  });
  return related;
}

/** The worksheets of an XLSX file. Formulas give their stored values; nothing in the file is run or fetched. */
export function openWorkbook(bytes: Uint8Array): Sheet[] {
  const parts = openZip(bytes);
  const main = relatedTo('', parts).get('officeDocument') ?? 'xl/workbook.xml';
  const related = relatedTo(main, parts);
  const part = (key: string | undefined) => parts.get(related.get(key) ?? '');
  const notWorkbook = new InputError('This is not an XLSX workbook. Save it as XLSX or CSV.');
  if (!parts.has(main) || main.endsWith('.bin')) throw notWorkbook;
  const lookups: Lookups = {
    strings: sharedStrings(part('sharedStrings')),
    styles: cellStyles(part('styles')),
    epoch: Date.UTC(1899, 11, 30),
  };
  const rules: CellRules = { value: (...cell) => cellValue(...cell, lookups), awaitsCalculation: false };
  const isSet = (flag = '') => flag === '1' || flag === 'true';
  const sheets: Sheet[] = [];
  readXml(parts.get(main), {
    open(name, attributes) {
      if (isSet(attributes.date1904)) lookups.epoch = Date.UTC(1904, 0, 1);
      if (isSet(attributes.fullCalcOnLoad)) rules.awaitsCalculation = true;
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const entry = part(id);
      const hidden = (attributes.state ?? 'visible') !== 'visible';
      if (entry) sheets.push({ name: attributes.name ?? '', hidden, ...worksheet(entry, rules) });
    },
  });
  if (sheets.length === 0) throw notWorkbook;
  return sheets;
}
