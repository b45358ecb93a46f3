import writeExcelFile, { type Cell } from 'write-excel-file/node';
import { ENGINE_VERSION, type Study } from '../../../src-core/index.ts';
import { PRODUCT, VERSION } from '../../installation.ts';
import { repack } from '../repack.ts';
import { studyHash } from '../source.ts';
import { studySheets, type ResultSheets, type Sheet, type Value } from './sheets.ts';

/** In characters. */
const WIDTH = { least: 11, most: 60 };
const LONGEST_TEXT = 32_767;

/** A cell of text is never run as a formula. Excel would read "_x0041_" as "A", unless its first sign is escaped. */
const cellOf = (value: Value): Cell =>
  typeof value === 'string' ? value.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_').slice(0, LONGEST_TEXT) : value;

const letters = (column: number): string =>
  (column >= 26 ? letters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));

const tabOf = (name: string): string => name.slice(0, 31);

function laidOut({ name, columns, keys, rows }: Sheet) {
  const holds = (column: number, kind: string) => rows.some((row) => typeof row[column] === kind);
  const widths = columns.map((heading, column) =>
    rows.reduce(
      (most, { [column]: value }) => Math.max(most, typeof value === 'string' ? value.length : 0),
      heading.length + 3,
    ),
  );
  const aligned = columns.map((_, column) => (holds(column, 'string') ? 'left' : 'right'));
  const heading = (text: string): Cell => ({
    ...{ value: cellOf(text) as string, fontWeight: 'bold', backgroundColor: '#efefef' },
    bottomBorderStyle: 'thin',
  });
  const cell = (value: Value, column: number): Cell => {
    if (typeof value === 'string' && value.length > WIDTH.most) return { value: cellOf(value) as string, wrap: true };
    return typeof value === 'number' && aligned[column] === 'left' ? { value, align: 'left' } : cellOf(value);
  };
  return {
    sheet: tabOf(name),
    data: [columns.map(heading), ...rows.map((row) => row.map(cell))],
    columns: widths.map((width) => ({ width: Math.min(WIDTH.most, Math.max(WIDTH.least, width)) + 2 })),
    stickyRowsCount: 1,
    stickyColumnsCount: widths.slice(0, keys).reduce((sum, width) => sum + width, 0) <= WIDTH.most ? keys : 0,
  };
}

const rangeOf = ({ columns, rows }: Sheet): string => `$A$1:$${letters(columns.length - 1)}$${rows.length + 1}`;

/** The library has no option for the buttons that filter a table. */
const withFilter = (xml: string, sheet: Sheet): string =>
  xml.replace('</sheetData>', `</sheetData><autoFilter ref="${rangeOf(sheet).replaceAll('$', '')}"/>`);

/** Excel keeps a hidden name for each filter's range. `at` is the sheet's place, from 0. */
const filterName = (sheet: Sheet, at: number): string =>
  `<definedName name="_xlnm._FilterDatabase" localSheetId="${at}" hidden="1">'${tabOf(sheet.name)}'!${rangeOf(sheet)}</definedName>`;

/** With no column frozen there is no pane on the right, which the library makes the active one all the same. */
const withRealPane = (xml: string): string =>
  xml.replace(/ xSplit="0"( topLeftCell="\w+") activePane="bottomRight"/, '$1 activePane="bottomLeft"');

/** The results and the study as an .xlsx file, after a sheet that says what it holds. */
export async function renderWorkbook(study: Study, results: ResultSheets): Promise<Uint8Array> {
  const sheets = [...results.sheets, ...studySheets(study)];
  const about = [
    ['Study', study.name],
    ['Made by', `${PRODUCT} ${VERSION}, engine ${ENGINE_VERSION}`],
    ['SHA-256 of study.json', studyHash(study)],
    ['Figures', 'At full precision. A rate is a share from 0 to 1, and an empty cell is a figure that does not exist.'],
    [
      'se, lower, upper',
      'In the copies of the CSV files: the Monte Carlo standard error, and a two-sided 95% interval where there is one.',
    ],
    ...sheets.map((sheet) => [`Sheet “${sheet.name}”`, sheet.about]),
    ...results.leftOut.map((warning) => ['Left out', warning]),
  ];
  const all = [{ name: 'About', about: '', columns: ['item', 'description'], keys: 0, rows: about }, ...sheets];
  const file = await writeExcelFile(all.map(laidOut), { fontFamily: 'Calibri', fontSize: 11 }).toBuffer();
  const names = `<definedNames>${sheets.map((sheet, at) => filterName(sheet, at + 1)).join('')}</definedNames>`;
  const edits = all.map((sheet, at) => [
    `xl/worksheets/sheet${at + 1}.xml`,
    (xml: string) => withRealPane(at > 0 ? withFilter(xml, sheet) : xml),
  ]);
  return repack(file, {
    ...Object.fromEntries(edits),
    'xl/workbook.xml': (xml) => xml.replace('<definedNames/>', () => names),
  });
}
