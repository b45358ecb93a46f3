import { InputError } from '../model/input-error.ts';
import { quote } from '../tables/cells.ts';
import { inWords } from '../text/format.ts';
import { byValue, cellOf, levelsIn, tally, type Column } from './columns.ts';
import { analysisSetKind, isFlagName } from './conventions.ts';
import type { Gathered } from './gather.ts';
import { yesOrNo, type MissingTest } from './levels.ts';

/** The one value that a column has in these rows, where it has gaps too; and the first of the gaps. */
function soleValue(column: Column, rows: Uint32Array, isMissing: MissingTest) {
  const isGap = byValue(column, isMissing);
  const { firstRows } = tally(column, rows);
  const gaps = firstRows.filter(isGap);
  if (gaps.length === 0) return undefined;
  const { levels } = levelsIn(
    column,
    firstRows.filter((row) => !isGap(row)),
    2,
  );
  const [first] = levels.all;
  if (!first || levels.matching(first.text).length < levels.all.length) return undefined;
  const blank = gaps.find((row) => cellOf(column, row) === '');
  const hasNo = () => column.values.some((cell) => yesOrNo(String(cell)) === false);
  // A blank can stand for "no" only in a column that has no other way to say it.
  return { text: first.text, gap: cellOf(column, gaps[0]!), blank: blank === undefined || hasNo() ? undefined : blank };
}

function blanksAsNo(column: Column, sole: string, warnings: string[]): Column {
  const no = /^1/.test(sole) ? '0' : /^y$/i.test(sole) ? 'N' : 'No';
  warnings.push(
    `${column.name} holds only ${quote(sole)} and blanks, so a blank was read as ${quote(no)}. ` +
      'If blanks are missing values, say so (--missing "").',
  );
  return { ...column, values: column.values.map((cell) => (cell === '' ? no : cell)) };
}

/** An ADaM flag is often Y or blank, and then the blanks are a subgroup too. */
export function subgroupFlag(column: Column, rows: Uint32Array, isMissing: MissingTest, warnings: string[]): Column {
  const sole = isFlagName(column.name) ? soleValue(column, rows, isMissing) : undefined;
  return sole?.blank !== undefined && yesOrNo(sole.text) ? blanksAsNo(column, sole.text, warnings) : column;
}

/** An outcome or status of one value and gaps would give every patient the same outcome, were the gaps left out. */
export function eventFlag(
  column: Column,
  rows: Uint32Array,
  isMissing: MissingTest,
  eventsGiven: boolean,
  warnings: string[],
): Column {
  const sole = soleValue(column, rows, isMissing);
  if (!sole) return column;
  if (sole.blank === undefined) {
    const advice =
      sole.gap === ''
        ? 'If the gaps mean something, fill them in.'
        : `If ${quote(sole.gap)} is a real value, say so (--not-missing ${sole.gap}).`;
    warnings.push(`${column.name} is ${quote(sole.text)} in every row used, and missing in the others. ${advice}`);
    return column;
  }
  if (eventsGiven || (isFlagName(column.name) && yesOrNo(sole.text))) return blanksAsNo(column, sole.text, warnings);
  throw new InputError(
    `${column.place(sole.blank)}: the column holds only ${quote(sole.text)} and blanks. If a blank means "no", say ` +
      'which value is the event (--event VALUE). If blanks are missing values, say so (--missing "").',
  );
}

/** Points out rows in use that a flag such as ITTFL excludes, unless the user has filtered by a flag of its kind. */
export function analysisSetWarnings({ analysisSets, filters }: Gathered, used: Uint32Array): string[] {
  const settled = new Set(filters.map(({ column }) => analysisSetKind(column.name)));
  const excluding = analysisSets.flatMap((column) => {
    const isIn = byValue(column, (cell) => yesOrNo(String(cell)) === true);
    const outside = used.reduce((count, row) => count + Number(!isIn(row)), 0);
    const yes = column.values.find((cell) => yesOrNo(String(cell))) ?? 'Y';
    return outside > 0 && !settled.has(analysisSetKind(column.name)) ? [{ name: column.name, yes, outside }] : [];
  });
  if (excluding.length === 0) return [];
  const counts = excluding.map(({ name, yes, outside }) => `${name} is not ${quote(yes)} in ${outside}`);
  return [
    `Of the rows used, ${inWords(counts)}. To keep to an analysis set, filter by its flag ` +
      `(--where ${excluding[0]!.name}=${excluding[0]!.yes}).`,
  ];
}
