import Papa from 'papaparse';
import { InputError } from '../model/input-error.ts';
import { cleanText, firstRows, place, type Table } from './cells.ts';
import { readNumber } from './numbers.ts';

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

/** The delimiter that cuts the most rows into the same number of cells. */
function detectDelimiter(text: string): string {
  const sample = text.slice(0, SAMPLE.characters);
  const scores = DELIMITERS.map((delimiter) => {
    const rowsByWidth = new Map<number, number>();
    const { data } = Papa.parse<string[]>(sample, { delimiter, newline: '\n', preview: SAMPLE.rows });
    for (const { length } of data) if (length > 1) rowsByWidth.set(length, (rowsByWidth.get(length) ?? 0) + 1);
    return Math.max(0, ...rowsByWidth.values());
  });
  return Math.max(...scores) === 0 ? ',' : DELIMITERS[scores.indexOf(Math.max(...scores))]!;
}

/** Reads CSV, TSV and their like, with any line endings and Excel's `sep=` line. */
export function delimitedTable(source: string, chosenDelimiter?: string): Table {
  const lines = source.replace(/\r+\n|\r/g, '\n');
  refuseLongLines(lines);
  const declared = /^"?sep=(.)"?[,;\t ]*\n/i.exec(lines);
  const body = declared ? lines.slice(declared[0].length - 1) : lines;
  const delimiter = chosenDelimiter ?? declared?.[1] ?? detectDelimiter(body);
  // The parser takes a quote after a stray space for ordinary text.
  const text = body.includes(' "') ? body.replace(/(^|[,;|\t]) +"(?=[^,;|\t\n"])/gm, '$1"') : body;

  return {
    delimiter,
    eachRow(visit) {
      let number = 0;
      Papa.parse<string[]>(text, {
        delimiter,
        newline: '\n',
        // Fast mode would split the whole text into lines at once.
        fastMode: false,
        step({ data: cells, errors }, parser) {
          number++;
          if (errors.length > 0) {
            const broken = cells.findIndex((cell) => /["\n]/.test(cell));
            throw new InputError(
              `${place(number, broken < 0 ? cells.length - 1 : broken)}: a quotation mark is not closed where the ` +
                'cell ends. Remove it, or save the file again from a spreadsheet.',
            );
          }
          if (cells.some((cell) => cleanText(cell) !== '') && visit({ number, cells }) === false) parser.abort();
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
