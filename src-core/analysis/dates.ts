import { InputError } from '../model/input-error.ts';
import { MONTHS_IN } from '../pilot/types.ts';
import { cleanText, quote, type Cell } from '../tables/cells.ts';

export const MS_IN_DAY = 86_400_000;
export const DAYS_IN_MONTH = 1 / MONTHS_IN.days;

/** In days since 1970. A date without a time stands at the start of its day. */
export interface Moment {
  day: number;
  timed: boolean;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const TIME = /^(.*?)(?:[T :](\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?Z?)?$/i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const MONTH_NAMED = /^(\d\d?)[- ]?([a-z]{3,9})[- ]?(\d{4})$/i;
const YEAR_LAST = /^\d\d?([-/.])\d\d?\1\d\d(\d\d)?$/;

function partsOf(date: string): number[] {
  const [, year, , month, day] = YEAR_FIRST.exec(date) ?? [];
  if (year) return [year, month, day].map(Number);
  const [, first, name = '?', last] = MONTH_NAMED.exec(date) ?? [];
  return [Number(last), MONTHS.findIndex((each) => each.startsWith(name.toLowerCase())) + 1, Number(first)];
}

/** Only forms that can be read in one way. `where` starts the message for any other. */
export function readMoment(cell: Cell, where: () => string): Moment {
  const [, date = '', hours, minutes = 0, seconds = 0] = TIME.exec(cleanText(cell)) ?? [];
  const [year = NaN, month = NaN, day = NaN] = partsOf(date);
  const start = new Date(Date.UTC(year, month - 1, day));
  const exists = year >= 1900 && start.getUTCMonth() === month - 1 && start.getUTCDate() === day;
  if (exists && Number(hours ?? 0) < 24 && Number(minutes) < 60 && Number(seconds) < 60) {
    const time = 1000 * (3600 * Number(hours ?? 0) + 60 * Number(minutes) + Number(seconds));
    return { day: (start.getTime() + time) / MS_IN_DAY, timed: hours !== undefined };
  }
  const fault = YEAR_LAST.test(date)
    ? 'does not say whether the day or the month comes first'
    : /^\d+(\.\d+)?$/.test(date)
      ? 'is a number, and programs count dates from different days'
      : 'is not a date';
  throw new InputError(`${where()}: ${quote(cell)} ${fault}. Write it as 2025-03-31 or 31MAR2025.`);
}

/** A date takes in all of its day. */
export const endOf = ({ day, timed }: Moment): number => (timed ? day : day + 1);

export const dateTimeText = (day: number): string => new Date(Math.round(day * MS_IN_DAY)).toJSON().slice(0, 23);
export const dateText = (day: number): string => dateTimeText(day).slice(0, 10);
export const momentText = ({ day, timed }: Moment): string => (timed ? dateTimeText : dateText)(day);
