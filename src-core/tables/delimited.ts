import Papa from 'papaparse';
import { InputError } from '../model/input-error.ts';
import { cleanText, firstRows, place, type Table } from './cells.ts';
import { readNumber } from './numbers.ts';
import { spacedTable, spacedWidth } from './spaced.ts';

/** In order of preference: a comma is the likeliest to occur inside values. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE = { characters: 200_000, rows: 100 };
const LONGEST_LINE = 1_000_000;

function refuseLongLines(text: string): void {
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    if (end - start > LONGEST_LINE) throw new InputError(`Line ${line} is past the limit of 1,000,000 characters.`);
    start = end;
  }
}

function commonestCount(widths: number[]): number {
  const rowsByWidth = new Map<number, number>();
  for (const width of widths) if (width > 1) rowsByWidth.set(width, (rowsByWidth.get(width) ?? 0) + 1);
  return Math.max(0, ...rowsByWidth.values());
}

/** The delimiter that cuts the most rows into the same number of cells. Spaces come last. */
function detectDelimiter(text: string): string {
  const sample = text.slice(0, SAMPLE.characters);
  const scores = DELIMITERS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(sample, { delimiter, newline: '\n', preview: SAMPLE.rows });
    return commonestCount(data.map((cells) => cells.length));
  });
  const best = Math.max(...scores);
  if (commonestCount(sample.split('\n', SAMPLE.rows).map(spacedWidth)) > Math.max(1, best)) return ' ';
  return best === 0 ? ',' : DELIMITERS[scores.indexOf(best)]!;
}

/** Two stray quotation marks make one cell of all between them. Its lines are then as wide as the table's rows. */
function refuseSwallowedRows(text: string, start: number, end: number, delimiter: string, widths: Set<number>): void {
  const lines = text.slice(start, end).trimEnd().split('\n');
  const rows = lines.filter((line) => line.includes(delimiter) && widths.has(line.split(delimiter).length)).length;
  if (rows < 2 || 2 * rows <= lines.filter((line) => line.trim() !== '').length) return;
  const first = text.slice(0, start).split('\n').length;
  throw new InputError(
    `The quotation marks in lines ${first} and ${first + lines.length - 1} make one cell of ${rows} lines that look ` +
      'like rows. Remove the two marks or, if it is one cell, its line breaks.',
  );
}

/** Reads CSV, TSV and their like, with any line endings and Excel's `sep=` line. */
export function delimitedTable(source: string, chosenDelimiter?: string): Table {
  const lines = source.replace(/\r+\n|\r/g, '\n');
  refuseLongLines(lines);
  const declared = /^"?sep=(.)"?[,;\t ]*\n/i.exec(lines);
  const body = declared ? lines.slice(declared[0].length - 1) : lines;
  const delimiter = chosenDelimiter ?? declared?.[1] ?? detectDelimiter(body);
  if (delimiter === ' ') return spacedTable(body);
  // The parser takes a quote after a stray space for ordinary text.
  const text = body.includes(' "') ? body.replace(/(^|[,;|\t]) +"(?=[^,;|\t\n"])/gm, '$1"') : body;

  return {
    delimiter,
    eachRow(visit) {
      const widths = new Set<number>();
      let [number, start] = [0, 0];
      Papa.parse<string[]>(text, {
        delimiter,
        newline: '\n',
        // Fast mode would split the whole text into lines at once.
        fastMode: false,
        step({ data: cells, errors, meta: { cursor } }, parser) {
          number++;
          if (errors.length > 0) {
            const broken = cells.findIndex((cell) => /["\n]/.test(cell));
            throw new InputError(
              `${place(number, broken < 0 ? cells.length - 1 : broken)}: a quotation mark is not closed where the ` +
                'cell ends. Remove it, or save the file again from a spreadsheet.',
            );
          }
          const lineEnd = text.indexOf('\n', start);
          const runsOn = lineEnd >= 0 && lineEnd < cursor - 1;
          if (runsOn) refuseSwallowedRows(text, start, cursor, delimiter, widths);
          widths.add(cells.length);
          start = cursor;
          if (cells.some((cell) => cleanText(cell) !== '') && visit({ number, cells, runsOn }) === false)
            parser.abort();
        },
      });
    },
  };
}

/** Spreadsheets copy with tabs. Without one, commas and semicolons split only what is plainly a table of numbers. */
function pastedDelimiter(text: string): string {
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  const isNumber = (cell: string) => {
    const reading = readNumber(cell);
    return reading.problem === null || reading.ambiguous === true;
  };
  if (text.includes('\t') || lines.length < 2 || lines.some(isNumber)) return '\t';
  const splits = (mark: string) =>
    lines.every((line) => line.includes(mark)) && lines.some((line) => line.split(mark).some(isNumber));
  return [';', ','].find(splits) ?? '\t';
}

/** The cells of a block on the clipboard, tidied. Empty rows are left out. */
export function readPastedBlock(text: string): string[][] {
  try {
    return firstRows(delimitedTable(text, pastedDelimiter(text)), Infinity).map((row) => row.cells.map(cleanText));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A spreadsheet copies a cell such as `"High" risk` without escaping its quotes.
    return text.split(/[\r\n]+/).flatMap((line) => (line.trim() ? [line.split('\t').map(cleanText)] : []));
  }
}
