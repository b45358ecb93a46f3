// Values as R writes them. The text is ASCII, so that every R reads it alike, whatever its locale or code page.

/** A list of plain values is a vector, and a list of those a matrix by rows. Null is NA, and what is undefined is left out. */
export type Value = number | string | boolean | null | undefined | List | Value[] | { [name: string]: Value };

/** For what must be a list in R, though its items are vectors or it has none. */
export class List {
  readonly items: Value[];

  constructor(items: Value[]) {
    this.items = items;
  }
}

const WIDTH = 120;
/** R limits the length of one literal that has escapes. */
const PIECE = 100;
const ESCAPES: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function escaped(character: string): string {
  const point = character.codePointAt(0)!;
  if (/[ -~\n\r\t]/.test(character)) return ESCAPES[character] ?? character;
  // R's text can hold neither a zero nor half of a pair of surrogates.
  if (point === 0 || (point >= 0xd800 && point <= 0xdfff)) return '\\ufffd';
  return point > 0xffff ? `\\U${point.toString(16).padStart(8, '0')}` : `\\u${point.toString(16).padStart(4, '0')}`;
}

const isShort = (item: Value): boolean => typeof item !== 'string' || item.length < 25;

function call(name: string, items: string[], indent: string, filled = false): string {
  const short = `${name}(${items.join(', ')})`;
  if (!short.includes('\n') && indent.length + short.length <= WIDTH - 22) return short;
  const lines: string[] = [];
  for (const item of items) {
    const joined = `${lines.at(-1)}, ${item}`;
    if (filled && lines.length > 0 && indent.length + joined.length < WIDTH - 3) lines[lines.length - 1] = joined;
    else lines.push(item);
  }
  return `${name}(\n${lines.map((line) => `${indent}  ${line}`).join(',\n')}\n${indent})`;
}

function text(value: string, indent: string): string {
  const pieces = [''];
  for (const character of value) {
    const last = pieces.at(-1)!;
    if (last.length > PIECE || (last.length > PIECE - 15 && last.endsWith(' '))) pieces.push('');
    pieces[pieces.length - 1] += escaped(character);
  }
  const quoted = pieces.map((piece) => `"${piece}"`);
  return quoted.length === 1 ? quoted[0]! : call('paste0', quoted, indent);
}

/** In full, but for a rounding error in the last digit, as in 0.30000000000000004. */
function number(value: number): string {
  const short = Number(value.toPrecision(12));
  return String(short === Number(value.toPrecision(15)) ? short : value).replace('Infinity', 'Inf');
}

export function literal(value: Value, indent = ''): string {
  const each = (items: Value[]): string[] => items.map((item) => literal(item, `${indent}  `));
  if (value === undefined) return 'NULL';
  if (value === null) return 'NA';
  if (typeof value === 'string') return text(value, indent);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value === 'number') return number(value);
  if (value instanceof List) return call('list', each(value.items), indent);
  if (!Array.isArray(value)) {
    const given = Object.entries(value).filter(([, item]) => item !== undefined);
    const named = given.map(([name, item]) => `${name} = ${literal(item, `${indent}  `)}`);
    return call('list', named, indent);
  }
  const [first] = value;
  if (Array.isArray(first)) return call('rbind', each(value), indent);
  if (typeof first === 'object' && first !== null) return call('list', each(value), indent);
  return value.length === 1 ? literal(first, indent) : call('c', each(value), indent, value.every(isShort));
}
