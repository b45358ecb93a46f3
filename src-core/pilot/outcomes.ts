import { InputError } from '../model/input-error.ts';
import { place, quote, quoteAll } from '../tables/cells.ts';
import { provenMark, readDecimal, settleMark, type NumberStyle } from '../tables/numbers.ts';
import type { Collected } from './collect.ts';
import { looksMeasured, unitIn, usualEvents } from './conventions.ts';
import { Levels, texts, yesOrNo, type Level } from './levels.ts';
import { MONTHS_IN, type Mapping, type OutcomeType, type ReadingRules } from './types.ts';

/** For each patient: a measurement or a time in months, and whether there was an event. */
export interface Outcomes {
  type: OutcomeType;
  values: number[];
  events: boolean[];
  description: string;
}

const MOST_CODES = 100;
const MISSING_CODE = /^-?9{2,}$|^-9$/;

/** The column's values, or null if there are too many for them to be codes. */
function codesOf({ patients }: Collected, field: 'outcome' | 'status') {
  const levels = new Levels();
  const codes: Level[] = [];
  for (const patient of patients) {
    codes.push(levels.add(patient[field], patient.row));
    if (levels.all.length > MOST_CODES) return null;
  }
  return { levels, codes };
}

function readEvents(data: Collected, field: 'outcome' | 'status', chosen: string[] | undefined) {
  const column = data.columns[field]!;
  const name = data.layout.names[column]!;
  const coded = codesOf(data, field);
  if (!coded) throw new InputError(`${name} has over ${MOST_CODES} different values, so it cannot mark an event.`);
  const { levels, codes } = coded;
  const present = texts(levels.sorted());
  const wanted = chosen?.length ? chosen : usualEvents(name, present);
  if (!wanted) {
    const odd = levels.all.findLast((level) => yesOrNo(level.text) === null) ?? levels.all[0]!;
    throw new InputError(
      `${place(odd.firstRow, column, name)}: it is not clear whether ${quote(odd.text)} is an event. The values are ` +
        `${quoteAll(present)}. Say which are events (--event VALUE), and any that mean missing (--missing VALUE).` +
        (field === 'outcome' ? ' If they are measurements, choose a normal outcome (--type normal).' : ''),
    );
  }
  // Where all values are yes or no, finding no "yes" is a result. Any other value that is absent is a slip.
  const allFlags = [...present, ...wanted].every((text) => yesOrNo(text) !== null);
  const absent = chosen?.filter((value) => levels.matching(value).length === 0) ?? [];
  if (absent.length > 0 && !allFlags) {
    throw new InputError(`The event ${quoteAll(absent)} is not a value of ${name}, which has ${quoteAll(present)}.`);
  }
  const events = new Set(wanted.flatMap((value) => levels.matching(value)));
  const others = levels.sorted().filter((level) => !events.has(level));
  if (chosen?.length && others.length > 1 && !allFlags) {
    const counted = others.map((level) => `${quote(level.text)} (first in row ${level.firstRow})`).slice(0, 12);
    data.warnings.push(
      `In ${name}, all of these count as no event: ${counted.join(', ')}. Name any that mean missing (--missing VALUE).`,
    );
  }
  const rule = `${name} = ${(events.size > 0 ? texts(events) : wanted).map(quote).join(' or ')}`;
  return { events: codes.map((level) => events.has(level)), rule };
}

function readMeasurements(data: Collected, style: NumberStyle): number[] {
  const column = data.columns.outcome;
  const name = data.layout.names[column];
  const inPercent = String(data.patients[0]!.outcome).includes('%');
  const values = data.patients.map(({ outcome, row }) => {
    const reading = readDecimal(outcome, style);
    if (reading.problem === null && (String(outcome).includes('%') === inPercent || reading.value === 0)) {
      return reading.value;
    }
    const advice =
      reading.problem === null
        ? `${quote(outcome)} cannot be compared with ${quote(data.patients[0]!.outcome)}. Use % in all rows or none.`
        : reading.ambiguous
          ? `${reading.problem} Choose the decimal mark (--decimal point, --decimal comma).`
          : `${reading.problem} Correct it, or say that it means missing (--missing VALUE).`;
    throw new InputError(`${place(row, column, name)}: ${advice}`);
  });
  const codes = new Set(values.filter((value) => Number.isInteger(value) && MISSING_CODE.test(String(value))));
  const code = [...codes].find((value) => standsApart(value, values));
  if (code !== undefined) {
    const where = place(data.patients[values.indexOf(code)]!.row, column, name);
    data.warnings.push(`${where}: ${code} was read as a value. If it means missing, say so (--missing ${code}).`);
  }
  return values;
}

function standsApart(code: number, values: number[]): boolean {
  return values.every((value) => value === code || (code > 0 ? value < 0.7 * code : value > 0.5 * code));
}

function inferType(data: Collected, mapping: Mapping): OutcomeType {
  if (mapping.status) return 'survival';
  if (mapping.events?.length) return 'binary';
  const levels = codesOf(data, 'outcome')?.levels.all;
  if (!levels) return 'normal';
  const numbers = levels.filter(({ text }) => readDecimal(text, { decimal: '.' }).problem === null);
  return looksMeasured(texts(numbers)) ? 'normal' : 'binary';
}

export function readOutcomes(data: Collected, mapping: Mapping, rules: ReadingRules, delimiter?: string): Outcomes {
  const type = mapping.type ?? inferType(data, mapping);
  const name = data.layout.names[data.columns.outcome]!;
  if ((type === 'survival') !== (data.columns.status !== null)) {
    throw new InputError('A survival outcome needs a time and a status column (--time, --status); no other has them.');
  }
  if (type === 'binary') {
    const { events, rule } = readEvents(data, 'outcome', mapping.events);
    return { type, values: events.map(Number), events, description: `an event is ${rule}` };
  }
  const usesUnits = /^(aval|chg)$/i.test(name);
  if (usesUnits && data.units.length > 1) throw new InputError(`AVALU has several units: ${quoteAll(data.units)}.`);
  const marks = data.patients.map((patient) => provenMark(patient.outcome));
  const values = readMeasurements(data, { decimal: rules.decimal ?? settleMark(marks, delimiter) });
  if (type === 'normal') {
    if (usesUnits && data.layout.names.some((other) => /^cnsr$/i.test(other))) {
      data.warnings.push('The file has CNSR, which was not used. For a time to event, give the status (--status).');
    }
    return { type, values, events: [], description: `the outcome is ${name}` };
  }

  const negative = values.findIndex((value) => value < 0);
  if (negative >= 0) {
    const { row, outcome } = data.patients[negative]!;
    throw new InputError(`${place(row, data.columns.outcome, name)}: the time ${quote(outcome)} must be 0 or more.`);
  }
  const unit = mapping.timeUnit ?? unitIn([name, ...(usesUnits ? data.units : [])].join(' '));
  if (!unit)
    throw new InputError(`The file does not say whether ${name} is in days, weeks, months or years (--time-unit).`);
  const { events, rule } = readEvents(data, 'status', mapping.events);
  const description = `the time is ${name}, in ${unit}; an event is ${rule}, and other values are censored`;
  return { type, values: values.map((value) => value * MONTHS_IN[unit]), events, description };
}
