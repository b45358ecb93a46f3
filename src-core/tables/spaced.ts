import { InputError } from '../model/input-error.ts';
import { cleanText, place, type Table } from './cells.ts';

/** A quotation, in which R escapes a mark with a backslash and other programs by doubling it, or a word. */
const CELL = /"((?:[^"\\]|\\.|"")*)"(?!\S)|\S+/g;
const OTHER_DELIMITER = /[\t;|]|(?<!\d),|,(?!\d)/;

function cellsOf(line: string, number: number): string[] {
  if (!line.includes('"')) return line.trim().split(/\s+/);
  return [...line.matchAll(CELL)].map(([whole, quoted], column) => {
    if (quoted !== undefined || !whole.startsWith('"')) return quoted?.replace(/["\\]"/g, '"') ?? whole;
    throw new InputError(`${place(number, column)}: a quotation mark is not closed where the cell ends. Remove it.`);
  });
}

/** How many cells spaces would cut a line into, or 0 if something else seems to cut it. */
export function spacedWidth(line: string): number {
  const bare = line.replace(/"[^"]*"/g, 'x').trim();
  return OTHER_DELIMITER.test(bare) ? 0 : bare.split(/\s+/).length;
}

/** Text whose cells are set apart by one or more spaces, as R's write.table and a printed listing have them. */
export function spacedTable(text: string): Table {
  return {
    delimiter: ' ',
    eachRow(visit) {
      for (let start = 0, number = 1; start < text.length; number++) {
        const end = text.indexOf('\n', start) + 1 || text.length;
        const cells = cellsOf(text.slice(start, end).trimEnd(), number);
        if (cells.some((cell) => cleanText(cell) !== '') && visit({ number, cells }) === false) return;
        start = end;
      }
    },
  };
}
