import { LIMITS } from '../../src-core/model/limits.ts';
import type { ColumnProfile } from '../../src-core/pilot/types.ts';
import { openFile } from '../service/client.ts';
import { valueOf } from '../state/requests.ts';

export const ENCODINGS = [
  { value: '', label: 'Detect' },
  { value: 'utf-8', label: 'UTF-8' },
  { value: 'utf-16le', label: 'UTF-16' },
  { value: 'windows-1252', label: 'Western European (1252)' },
  { value: 'windows-1250', label: 'Central European (1250)' },
  { value: 'windows-1251', label: 'Cyrillic (1251)' },
  { value: 'windows-1253', label: 'Greek (1253)' },
  { value: 'windows-1254', label: 'Turkish (1254)' },
  { value: 'windows-1255', label: 'Hebrew (1255)' },
  { value: 'windows-1256', label: 'Arabic (1256)' },
  { value: 'windows-1257', label: 'Baltic (1257)' },
  { value: 'shift_jis', label: 'Japanese (Shift JIS)' },
  { value: 'gbk', label: 'Simplified Chinese (GBK)' },
  { value: 'big5', label: 'Traditional Chinese (Big5)' },
  { value: 'euc-kr', label: 'Korean (949)' },
  { value: 'macintosh', label: 'Mac Roman' },
];

export const DECIMAL_MARKS = [
  { value: '', label: 'Detect' },
  { value: '.', label: 'Point: 1,234.5' },
  { value: ',', label: 'Comma: 1.234,5' },
] as const;

/** Texts as the choices of a field, after an empty choice with the label `none` if that is given. */
export function choicesOf(texts: string[], none?: string) {
  return [...(none ? [{ value: '', label: none }] : []), ...texts.map((value) => ({ value, label: value }))];
}

/** Columns as the choices of a field, each with the label that its file gives it. */
export function columnChoices(columns: ColumnProfile[], none: string) {
  const choices = columns.map(({ name, label }) => ({
    value: name,
    label: label && label.toUpperCase() !== name ? `${name}: ${label}` : name,
  }));
  return [{ value: '', label: none }, ...choices];
}

/** Messages name, in brackets, the flag that settles them on the command line. The window has a field instead. */
export const withoutFlags = (message: string) => message.replace(/ \(--[^)]*\)/g, '');

/** Those from sas7bdat on cannot be read, but are answered with the way to convert them. */
const EXTENSIONS = 'csv tsv txt dat xlsx xpt json ndjson dsjc gz sas7bdat dta sav rds rda RData'.split(' ');

export function chooseDataFile(title: string) {
  return valueOf(openFile({ title, extensions: EXTENSIONS, maxBytes: LIMITS.dataFileBytes }));
}
