import { posix } from 'node:path';
import { InputError } from '../../src-core/model/input-error.ts';
import { cleanText, place, type Cell, type Table } from '../../src-core/tables/cells.ts';
import { readXml } from './xml.ts';
import { damaged, openZip, type ZipEntry } from './zip.ts';

export interface Sheet {
  name: string;
  hidden: boolean;
  table: Table;
}

type Shown = 'date' | 'percent' | 'number';

interface Lookups {
  strings: string[];
  /** For each cell style, how it shows a number. */
  styles: Shown[];
  epoch: number;
}

const MOST_COLUMNS = 16_384;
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

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + reference.charCodeAt(at) - 64;
  return column - 1;
}

function sheetTable(entry: ZipEntry, lookups: Lookups): Table {
  return {
    eachRow(visit) {
      let cells: Cell[] = [];
      let cell: Record<string, string | undefined> = {};
      let [number, column, value, formula, phonetic, stopped] = [0, -1, '', false, false, false];
      readXml(entry, {
        finished: () => stopped,
        open(name, attributes) {
          if (name === 'c') {
            column = attributes.r ? columnOf(attributes.r) : column + 1;
            if (!(column >= 0 && column < MOST_COLUMNS)) throw damaged();
            [cell, value, formula, phonetic] = [attributes, '', false, false];
          } else if (name === 'row') [number, column, cells] = [Number(attributes.r ?? number + 1), -1, []];
          else if (name === 'f') formula = true;
          else if (name === 'rPh') phonetic = true;
        },
        close(name, text) {
          if (stopped) return;
          if (name === 'v' || (name === 't' && !phonetic)) value += text;
          else if (name === 'c' && value !== '') {
            while (cells.length < column) cells.push('');
            cells[column] = cellValue(value, cell.t, Number(cell.s ?? 0), lookups);
          } else if (name === 'c' && formula && cell.t !== 'str') {
            throw new InputError(`${place(number, column)}: the formula has no value. Open and save it in Excel.`);
          } else if (name === 'row' && cells.some((item) => cleanText(item) !== '')) {
            stopped = visit({ number, cells }) === false;
          }
        },
      });
    },
  };
}

/** The worksheets of an XLSX file. Formulas give their stored values; nothing in the file is run or fetched. */
export function openWorkbook(bytes: Uint8Array): Sheet[] {
  const parts = openZip(bytes);
  if (!parts.has('xl/workbook.xml')) throw new InputError('This is not an XLSX workbook. Save it as XLSX or CSV.');
  const related = new Map<string | undefined, ZipEntry | undefined>();
  readXml(parts.get('xl/_rels/workbook.xml.rels'), {
    open(_, { Id, Type = '', Target = '' }) {
      const kind = posix.basename(Type);
      const path = Target.startsWith('/') ? Target.slice(1) : posix.join('xl', Target);
      related.set(kind === 'worksheet' ? Id : kind, parts.get(path.toLowerCase()));
    },
  });
  const lookups: Lookups = {
    strings: sharedStrings(related.get('sharedStrings')),
    styles: cellStyles(related.get('styles')),
    epoch: Date.UTC(1899, 11, 30),
  };
  const sheets: Sheet[] = [];
  readXml(parts.get('xl/workbook.xml'), {
    open(name, attributes) {
      if (/^(1|true)$/.test(attributes.date1904 ?? '')) lookups.epoch = Date.UTC(1904, 0, 1);
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const entry = name === 'sheet' && related.get(id);
      const hidden = (attributes.state ?? 'visible') !== 'visible';
      if (entry) sheets.push({ name: attributes.name ?? '', hidden, table: sheetTable(entry, lookups) });
    },
  });
  return sheets;
}
