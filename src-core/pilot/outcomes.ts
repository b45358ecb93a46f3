import { InputError } from '../model/input-error.ts';
import { quote, quoteAll } from '../tables/cells.ts';
import { readDecimal } from '../tables/numbers.ts';
import { formatNumber } from '../text/format.ts';
import { readCategories } from './categories.ts';
import type { Collected } from './collect.ts';
import { cellOf, labelled, levelsIn, rowsWhere, tally, type Column } from './columns.ts';
import { looksMeasured, unitIn, usualEvents } from './conventions.ts';
import { levelKey, missingTest, texts, yesOrNo } from './levels.ts';
import { readMeasurements } from './measurements.ts';
import { MONTHS_IN, type Mapping, type OutcomeType, type ReadingRules, type TimeUnit } from './types.ts';

/** For each patient: a measurement, a time in months or the place of a category, and 1 if there was an event. */
export interface Outcomes {
  type: OutcomeType;
  values: ArrayLike<number>;
  events: ArrayLike<number>;
  categories?: string[];
  description: string;
}

const MOST_CODES = 100;
const DATE = /^(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3\d\d(\d\d)?|\d\d?[- ]?[a-z]{3}[- ]?\d\d(\d\d)?)(?!\d)/i;
const DURATION_ADVICE = 'Choose a column of the time from randomisation to the event or to censoring.';

/** A file that lists only the patients with an event would give each arm a rate of 1, were the others left out. */
function askAboutUnlisted({ join, wanted, outcome }: Collected, column: Column, onlyEvents: boolean): string[] {
  if (!join) return [];
  const start = `Every patient with a value of ${column.name} has an event`;
  if (!join.columns.includes(column.name)) {
    const others = onlyEvents && column === outcome ? join.strangers(wanted).second.length : 0;
    if (others === 0) return [];
    throw new InputError(
      `${start}, and ${join.file} has ${others} more. If they had none, open the files the other way round. ` +
        'If their outcome is unknown, say so (--unlisted missing).',
    );
  }
  const absent = rowsWhere(wanted, join.isUnlisted).length;
  if (absent === 0 || (column !== outcome && join.columns.includes(outcome.name))) return [];
  const question =
    'Say whether a patient without a row had no event (--unlisted no-event) or is to be left out (--unlisted missing).';
  if (onlyEvents) throw new InputError(`${start}, and ${join.file} has no row for ${absent} more. ${question}`);
  return [`Patients without a row in ${join.file} were left out. If they had no event, say so (--unlisted no-event).`];
}

function readEvents(data: Collected, column: Column, { events: chosen, unlisted }: Mapping) {
  const { name } = column;
  const listed = rowsWhere(data.rows, (row) => !data.isSpared(row));
  const { levels, excess, of } = levelsIn(column, listed, MOST_CODES);
  if (excess !== undefined)
    throw new InputError(`${name} has over ${MOST_CODES} different values, so it cannot mark an event.`);
  const present = texts(levels.sorted());
  const wanted = chosen?.length ? chosen : usualEvents(name, present);
  if (!wanted) {
    const odd = levels.all.findLast((level) => yesOrNo(level.text) === null) ?? levels.all[0]!;
    throw new InputError(
      `${column.place(odd.firstRow)}: it is not clear whether ${quote(odd.text)} is an event. The values are ` +
        `${quoteAll(present)}. Say which are events (--event VALUE), and any that mean missing (--missing VALUE).` +
        (column === data.outcome ? ' If they are measurements, choose a normal outcome (--type normal).' : ''),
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
    const counted = others
      .map((level) => `${quote(level.text)} (first in row ${column.number(level.firstRow)})`)
      .slice(0, 12);
    data.warnings.push(
      `In ${name}, all of these count as no event: ${counted.join(', ')}. Name any that mean missing (--missing VALUE).`,
    );
  }
  if (!unlisted) data.warnings.push(...askAboutUnlisted(data, column, others.length === 0));
  const rule =
    `${name} = ${(events.size > 0 ? texts(events) : wanted).map(quote).join(' or ')}` +
    (unlisted === 'no-event' ? ` (a patient without a row in ${data.join!.file} had none)` : '');
  return { events: data.rows.map((row) => Number(!data.isSpared(row) && events.has(of(row)))), rule };
}

function inferType({ outcome, rows }: Collected, mapping: Mapping): OutcomeType {
  if (mapping.status) return 'survival';
  if (mapping.categories?.length) return 'ordinal';
  if (mapping.events?.length || mapping.unlisted === 'no-event') return 'binary';
  const { levels, excess } = levelsIn(outcome, rows, MOST_CODES);
  if (excess !== undefined) return 'normal';
  const numbers = levels.all.filter(({ text }) => readDecimal(text, { decimal: '.' }).problem === null);
  return looksMeasured(texts(numbers)) ? 'normal' : 'binary';
}

/** The values of AVALU, where the file has it. */
function unitsOf({ unit, rows }: Collected, rules: ReadingRules): string[] {
  const cells = unit ? Array.from(tally(unit, rows).firstRows, (row) => cellOf(unit, row)) : [];
  const isMissing = missingTest(rules);
  return [...new Set(cells.filter((cell) => !isMissing(cell)).map(levelKey))];
}

/** A date that has lost its format is a count of days or seconds since 1900, 1960 or 1970, or is written as 20240131. */
function checkDurations({ outcome, rows, warnings }: Collected, times: Float64Array, unit: TimeUnit): void {
  const sorted = times.toSorted();
  const inYears = (time: number) => (time * MONTHS_IN[unit]) / 12;
  const describe = (time: number) =>
    `${outcome.place(rows[times.indexOf(time)]!)}: ${time} ${unit}` +
    (unit === 'years' ? '' : `, or ${formatNumber(inYears(time), 3)} years,`);
  const [quartile, longest] = [sorted[Math.floor(sorted.length / 4)]!, sorted.at(-1)!];
  if (quartile >= 1900 && inYears(quartile) > 25) {
    throw new InputError(
      `${describe(quartile)} is among the shorter times, so these look like dates. ${DURATION_ADVICE} ` +
        'If they are such times, check their unit (--time-unit).',
    );
  }
  if (inYears(longest) > 40)
    warnings.push(`${describe(longest)} is a very long time. Check its unit, and that it is not a date.`);
}

export function readOutcomes(data: Collected, mapping: Mapping, rules: ReadingRules): Outcomes {
  const type = mapping.type ?? inferType(data, mapping);
  const { outcome, status, rows } = data;
  const { name } = outcome;
  if ((type === 'survival') !== (status !== undefined)) {
    throw new InputError('A survival outcome needs a time and a status column (--time, --status); no other has them.');
  }
  if (type === 'binary') {
    const { events, rule } = readEvents(data, outcome, mapping);
    return { type, values: events, events, description: `an event is ${rule}` };
  }
  if (type === 'ordinal') return { type, events: [], ...readCategories(data, mapping) };
  const usesUnits = /^(aval|chg)$/i.test(name);
  const units = usesUnits ? unitsOf(data, rules) : [];
  if (units.length > 1) throw new InputError(`AVALU has several units: ${quoteAll(units)}.`);
  const dated = status && tally(outcome, rows).firstRows.find((row) => DATE.test(String(cellOf(outcome, row))));
  if (dated !== undefined) {
    throw new InputError(
      `${outcome.place(dated)}: ${quote(cellOf(outcome, dated))} looks like a date. ${DURATION_ADVICE}`,
    );
  }
  const { values } = readMeasurements(outcome, rows, rules.decimal, data.warnings);
  if (!status) {
    if (usesUnits && data.layout.names.some((other) => /^cnsr$/i.test(other))) {
      data.warnings.push('The file has CNSR, which was not used. For a time to event, give the status (--status).');
    }
    return { type, values, events: [], description: `the outcome is ${labelled(outcome)}` };
  }

  const negative = rows[values.findIndex((value) => value < 0)];
  if (negative !== undefined) {
    throw new InputError(`${outcome.place(negative)}: the time ${quote(cellOf(outcome, negative))} must be 0 or more.`);
  }
  const unit = mapping.timeUnit ?? unitIn([name, outcome.label, ...units].join(' '));
  if (!unit)
    throw new InputError(`The file does not say whether ${name} is in days, weeks, months or years (--time-unit).`);
  checkDurations(data, values, unit);
  const { events, rule } = readEvents(data, status, mapping);
  const description = `the time is ${labelled(outcome)}, in ${unit}; an event is ${rule}, and other values are censored`;
  return { type, values: values.map((value) => value * MONTHS_IN[unit]), events, description };
}
