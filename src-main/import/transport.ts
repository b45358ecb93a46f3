// SAS transport files, versions 5 and 8: records of 80 bytes, in which headers and then rows of fixed width run on.
import { InputError } from '../../src-core/model/input-error.ts';
import { dataSet, place, UNREADABLE, type Cell } from '../../src-core/tables/cells.ts';
import { codePageNote, decodingOf, type Decoding } from './decode.ts';
import { sasDate } from './sas-dates.ts';
import type { Sheet } from './workbook.ts';

/** Until the encoding is known, all text is held as Latin-1, which keeps its bytes. */
interface Variable {
  name: string;
  label: string;
  format: string;
  numeric: boolean;
  offset: number;
  length: number;
}

interface Member {
  name: string;
  variables: Variable[];
  /** The bytes of all rows, and of one. */
  data: Buffer;
  width: number;
}

const RECORD = 80;
const SPACE = 0x20;
const HEADER = 'HEADER RECORD*******';
const CONTROL = /(?![\t-\r\x1a\x80-\x9f])\p{Cc}/u; // eslint-disable-line no-control-regex
const NOT_ASCII = /[\x80-\xff]/;
/** The first byte of a missing number: the usual one, then ._ and .A to .Z. */
const MISSING = /[._A-Z]/;
const MOST_SAMPLED = 10_000;

const damaged = (fault: string) =>
  new InputError(`The SAS transport file is damaged or incomplete: ${fault}. Copy or export it again.`);

const wholeRecords = (bytes: number) => RECORD * Math.ceil(bytes / RECORD);
const isBlank = (bytes: Buffer) => bytes.every((byte) => byte === SPACE);

/** Text is padded with spaces, or by some programs with zero bytes. A field of nothing but those is damage. */
function textAt(bytes: Buffer, start: number, length: number): string {
  let end = start + length;
  while (end > start && (bytes[end - 1] === SPACE || (bytes[end - 1] === 0 && bytes[start] !== 0))) end--;
  return bytes.toString('latin1', start, end);
}

const descriptionAt = (bytes: Buffer, start: number, length: number) =>
  bytes.toString('latin1', start, start + length).replace(/ *(\0.*)?$/s, ''); // prettier-ignore

/** The 32 characters that follow a header of one of these kinds, or undefined if there is no such header. */
function headerAt(file: Buffer, at: number, ...kinds: string[]): string | undefined {
  const record = file.toString('latin1', at, at + RECORD);
  const found = kinds.some((kind) => record.startsWith(`${HEADER}${kind.padEnd(8)}HEADER RECORD!!!!!!!`));
  return found ? record.slice(48) : undefined;
}

function expectHeader(file: Buffer, at: number, ...kinds: string[]): string {
  const numbers = headerAt(file, at, ...kinds);
  if (numbers === undefined) throw damaged(`the ${kinds[0]} header is not at byte ${at}`);
  return numbers;
}

function readVariables(file: Buffer, start: number, count: number, size: number, longNames: boolean): Variable[] {
  if (!(count >= 0 && [136, 140].includes(size) && start + count * size <= file.length)) {
    throw damaged('the list of variables is not whole');
  }
  let width = 0;
  return Array.from({ length: count }, (_, index) => {
    const at = start + index * size;
    // Rows follow the order of the variables. The position that each declares does not: SAS's own %LOC2XPT counts the
    // numeric ones first, and some programs leave it at 0.
    const [type, length] = [file.readUInt16BE(at), file.readUInt16BE(at + 4)];
    const name = (longNames && descriptionAt(file, at + 88, 32)) || descriptionAt(file, at + 8, 8);
    const sized = type === 1 ? length >= 2 && length <= 8 : type === 2 && length > 0;
    if (!sized || name === '' || CONTROL.test(name)) {
      throw damaged(`the description of variable ${index + 1} is not valid`);
    }
    width += length;
    const [label, format] = [descriptionAt(file, at + 16, 40), descriptionAt(file, at + 56, 8)];
    return { name, label, format, numeric: type === 1, offset: width - length, length };
  });
}

/** Version 8 lists labels of over 40 characters, and version 9 long formats too, apart. Returns where that ends. */
function readLongLabels(file: Buffer, start: number, variables: Variable[]): number {
  const count = headerAt(file, start, 'LABELV8', 'LABELV9');
  if (count === undefined) return start;
  const texts = headerAt(file, start, 'LABELV9') === undefined ? 2 : 4;
  let at = start + RECORD;
  for (let left = parseInt(count, 10); left > 0; left--) {
    const entry = at;
    at += 2 + 2 * texts;
    const variable = at <= file.length && variables[file.readUInt16BE(entry) - 1];
    if (!variable) throw damaged('the list of long labels is not whole');
    const [, label, format] = Array.from({ length: texts }, (_, index) => {
      const length = file.readUInt16BE(entry + 2 + 2 * index);
      return descriptionAt(file, (at += length) - length, length);
    });
    variable.label = label || variable.label;
    variable.format = format || variable.format;
  }
  return wholeRecords(at);
}

function nextMember(file: Buffer, from: number): number {
  let at = file.indexOf(`${HEADER}MEMB`, from);
  while (at >= 0 && at % RECORD !== 0) at = file.indexOf(`${HEADER}MEMB`, at + 1);
  return at < 0 ? file.length : at;
}

function readMember(file: Buffer, at: number): { member?: Member; end: number } {
  const size = Number(expectHeader(file, at, 'MEMBER', 'MEMBV8').slice(26, 30));
  const longNames = headerAt(file, at, 'MEMBV8') !== undefined;
  expectHeader(file, at + RECORD, 'DSCRPTR', 'DSCPTV8');
  const count = Number(expectHeader(file, at + 4 * RECORD, 'NAMESTR', 'NAMSTV8').slice(0, 10));
  const variables = readVariables(file, at + 5 * RECORD, count, size, longNames);
  if (count === 0) return { end: nextMember(file, at + RECORD) };
  const rowsHeader = readLongLabels(file, at + 5 * RECORD + wholeRecords(count * size), variables);
  const declared = expectHeader(file, rowsHeader, 'OBS', 'OBSV8');
  const end = nextMember(file, rowsHeader + RECORD);
  const data = file.subarray(rowsHeader + RECORD, end);
  const width = variables.at(-1)!.offset + variables.at(-1)!.length;

  // Spaces fill the last record, and narrow rows would fit in them.
  let rows = Math.floor(data.length / width);
  const isPadding = (from: number) => data.length - from < RECORD && isBlank(data.subarray(from));
  if (!isPadding(rows * width)) throw damaged(`it ends within row ${rows + 1}`);
  while (rows > 0 && isPadding((rows - 1) * width)) rows--;
  const promised = longNames ? Number(declared.slice(0, 15)) : 0;
  if (promised > 0 && (promised < rows || promised * width > data.length)) {
    throw damaged(`it declares ${promised} rows and holds ${rows}`);
  }
  const name = descriptionAt(file, at + 2 * RECORD + 8, longNames ? 32 : 8);
  return { member: { name, variables, data: data.subarray(0, rows * width), width }, end };
}

/** IBM's floating point: a sign, a power of 16, and a fraction whose first hexadecimal digit is not 0. */
function numberAt(data: Buffer, at: number, length: number): Cell {
  let [high, low] = [0, 0];
  for (let index = 1; index < 4; index++) high = 256 * high + (index < length ? data[at + index]! : 0);
  for (let index = 4; index < 8; index++) low = 256 * low + (index < length ? data[at + index]! : 0);
  const first = data[at]!;
  if (high >= 2 ** 20) return (first & 0x80 ? -1 : 1) * (high * 2 ** 32 + low) * 2 ** (4 * ((first & 0x7f) - 78));
  if (high + low > 0) return UNREADABLE;
  const code = String.fromCharCode(first);
  if (MISSING.test(code)) return code === '.' ? '' : `.${code}`;
  return (first & 0x7f) === 0 ? 0 : UNREADABLE;
}

/** The texts that depend on the encoding, which a transport file does not declare, each with its place. */
function foreignTexts(members: Member[]): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { variables, data, width } of members) {
    variables.forEach(({ name, label, numeric, offset, length }, column) => {
      const described = `${name} ${label}`.replace(/[\r\n]/g, ' ');
      if (NOT_ASCII.test(described)) texts.set(described, `The label of column ${column + 1}`);
      for (let at = offset; !numeric && at < data.length && texts.size < MOST_SAMPLED; at += width) {
        let index = 0;
        while (index < length && data[at + index]! < 0x80) index++;
        const text = index < length && textAt(data, at, length).replace(/[\0\r\n]/g, ' ');
        if (text && !texts.has(text)) texts.set(text, place((at - offset) / width + 1, column, name));
      }
    });
  }
  return texts;
}

function sheetOf({ name, variables, data, width }: Member, decoding: Decoding): Sheet {
  /** SAS cuts a text that is too long at a byte, which can be inside a character. */
  const decode = (text: string, mayBeCut = true) => {
    if (!NOT_ASCII.test(text)) return text;
    const decoded = decoding.decode(Buffer.from(text, 'latin1'));
    return mayBeCut ? decoded.replace(/(?<=[^\ufffd])\ufffd$/, '…') : decoded;
  };
  const readers = variables.map(({ numeric, format, offset, length }) => {
    const asDate = sasDate(format);
    return (row: number): Cell => {
      const cell = (numeric ? numberAt : textAt)(data, row + offset, length);
      if (typeof cell === 'number') return asDate ? asDate(cell) : cell;
      return CONTROL.test(cell) ? UNREADABLE : decode(cell, cell.length === length);
    };
  });
  const columns = variables.map(({ name, label }) => ({ name: decode(name), label: decode(label) }));
  const table = dataSet(columns, data.length / width, (index) => readers.map((read) => read(index * width)));
  return { name: decode(name), hidden: false, table: { ...table, faultIn: decoding.faultIn } };
}

/** The data sets of a transport file, which nearly always has just one. */
export function openTransport(bytes: Uint8Array, encoding?: string): { sheets: Sheet[]; notes: string[] } {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (file.length % RECORD !== 0) throw damaged(`its ${file.length} bytes are not whole records of ${RECORD}`);
  expectHeader(file, 0, 'LIBRARY', 'LIBV8');
  const members: Member[] = [];
  let at = 3 * RECORD;
  do {
    const { member, end } = readMember(file, at);
    if (member) members.push(member);
    at = end;
  } while (at < file.length);
  const foreign = foreignTexts(members);
  const locate = (text: string, offset: number) => [...foreign.values()][text.slice(0, offset).split('\n').length - 1]!;
  // The space keeps the first text from passing for a byte-order mark.
  const sample = Buffer.from(` ${[...foreign.keys()].join('\n')}`, 'latin1');
  const decoding = decodingOf(sample, encoding);
  const notes = codePageNote(decoding, decoding.decode(sample), locate);
  return { sheets: members.map((member) => sheetOf(member, decoding)), notes };
}
