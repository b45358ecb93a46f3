import { InputError } from '../model/input-error.ts';
import { LIMITS } from '../model/limits.ts';
import type { PilotCut } from '../study/types.ts';
import { quote, quoteAll } from '../tables/cells.ts';
import { cutIntoBands } from './bands.ts';
import type { Collected } from './collect.ts';
import { cellOf, levelsIn, type Column } from './columns.ts';
import type { Stratum } from './estimate.ts';
import { findColumn } from './layout.ts';
import { naturalOrder, texts, yesOrNo } from './levels.ts';
import { readMeasurements } from './measurements.ts';
import type { Outcomes } from './outcomes.ts';
import { byRange, readRange, straddles } from './ranges.ts';
import { addPatient, emptyArms } from './survival.ts';
import type { Cut, Mapping, ReadingRules } from './types.ts';

/** How one column divides the patients, who are counted as in `rows`. */
export interface Division {
  /** In the order in which they are shown. */
  names: string[];
  of(patient: number): number;
  /** The names run from low values to high ones: all of them, or all but such as "Unknown", which come last. */
  ranked?: 'all' | 'some';
  /** Set for a measured column. */
  cut?: { record: PilotCut; values: Float64Array };
}

/** The categories of a column, which is refused if it has more than `most`. */
export function categories(column: Column, rows: Uint32Array, most: number, things: string, matchCase = false) {
  const found = levelsIn(column, rows, most, matchCase);
  if (found.excess === undefined) return found;
  const examples = texts(found.levels.all.slice(0, 3));
  const cuttable = things === 'subgroups' && examples.every((text) => readRange(text));
  throw new InputError(
    `${column.place(found.excess)}: the column is past the limit of ${most} ${things}, with values such as ` +
      `${quoteAll(examples)}. Choose a column of categories${cuttable ? ', or cut this one into bands (--cut N, --quantile SHARE)' : ''}.`,
  );
}

function byCategory(column: Column, { rows, subgroups, warnings }: Collected, rules: ReadingRules): Division {
  const { levels, of } = categories(column, rows, LIMITS.subgroups, 'subgroups', rules.matchCase);
  for (const { spellings } of levels.all.filter((level) => level.spellings.size > 1)) {
    warnings.push(
      `${quoteAll([...spellings.keys()])} were read as one subgroup. If letter case tells subgroups apart, say so (--match-case).`,
    );
  }
  for (const { text } of levels.all.filter((level) => /[.,;]$/.test(level.text))) {
    const [twin] = levels.matching(text.slice(0, -1));
    if (twin)
      warnings.push(
        `${quote(twin.text)} and ${quote(text)} were read as two subgroups. If they are one, correct the file.`,
      );
  }
  // Once columns are crossed, a bare code such as Y or 2 no longer says what it stands for.
  const isCode = (text: string) => yesOrNo(text) !== null || /^[\d+-]+$/.test(text);
  const prefix = subgroups.length > 1 && texts(levels.all).every(isCode) ? `${column.name} ` : '';
  const ranged = byRange(levels.sorted());
  const sorted = [...new Set([...ranged, ...levels.sorted()])];
  const ranks = levels.all.map((level) => sorted.indexOf(level));
  return {
    names: sorted.map(({ text }) => prefix + text),
    of: (patient) => ranks[of(rows[patient]!).index]!,
    ...(ranged.length > 0 && { ranked: ranged.length === sorted.length ? 'all' : 'some' }),
  };
}

function byBand(column: Column, cut: Cut, { rows, warnings }: Collected, rules: ReadingRules): Division {
  const { name } = column;
  const { values, inPercent, ranges } = readMeasurements(column, rows, rules.decimal, warnings, true);
  if (!inPercent && values.every((value) => value >= 0 && value <= 1)) {
    const [start, at] = [`${name} lies between 0 and 1, as shares do`, cut.at?.[0] ?? 1];
    const share = Number((at / 100).toPrecision(15));
    if (cut.percent)
      throw new InputError(`${start}. Give the cut as the column would have it, without %: ${at}% as ${share}.`);
    if (cut.at?.includes(1)) warnings.push(`${start}, so a cut at 1 is at 100%. For 1%, cut at 0.01.`);
  }
  const refuseStraddled = (cuts: number[] = []) => {
    for (const range of ranges) {
      const inside = cuts.find((each) => straddles(range, each));
      if (inside === undefined) continue;
      throw new InputError(
        `${column.place(range.row)}: ${quote(cellOf(column, range.row))} could be on either side of a cut at ` +
          `${Number(inside.toPrecision(15))}. Cut at a value outside that range (--cut N).`,
      );
    }
  };
  refuseStraddled(cut.at);
  const { record, names, of } = cutIntoBands(name, values, ranges, inPercent ? '%' : '', cut, warnings);
  refuseStraddled(record.at);
  if (ranges.length > 0) {
    const shown = quoteAll(
      ranges.map(({ row }) => cellOf(column, row)),
      3,
    );
    warnings.push(`${name} has ranges (${shown}). Each lies within one band; the plot takes its limit or its middle.`);
  }
  return { names, of, ranked: 'all', cut: { record, values } };
}

export function divisionsOf(data: Collected, mapping: Mapping, rules: ReadingRules): Division[] {
  const cuts = new Map(
    mapping.cuts?.map((cut) => [data.layout.names[findColumn(data.layout, cut.column, 'cut')]!, cut]),
  );
  const stray = [...cuts.keys()].find((name) => !data.subgroups.some((column) => column.name === name));
  if (stray) throw new InputError(`${quote(stray)} is cut into bands, but is not a subgroup column.`);
  return data.subgroups.map((column) => {
    const cut = cuts.get(column.name);
    return cut ? byBand(column, cut, data, rules) : byCategory(column, data, rules);
  });
}

/** The patients of each subgroup and arm. Bands and ranges keep their order; other subgroups go by name. */
export function stratify(
  data: Collected,
  divisions: Division[],
  outcomes: Outcomes,
  isControl: (patient: number) => boolean,
): Stratum[] {
  const strata = new Map<string, Stratum>();
  for (let patient = 0; patient < data.rows.length; patient++) {
    let key = '';
    for (const { of } of divisions) key += String.fromCharCode(of(patient));
    if (!strata.has(key))
      strata.set(key, { name: divisions.map(({ names, of }) => names[of(patient)]).join(' / '), ...emptyArms() });
    if (strata.size > LIMITS.subgroups) {
      const columns = data.subgroups.map(({ name }) => name);
      throw new InputError(`Crossing ${columns.join(' and ')} goes past the limit of ${LIMITS.subgroups} subgroups.`);
    }
    addPatient(strata.get(key)![isControl(patient) ? 'control' : 'treated'], outcomes, patient);
  }
  if (divisions.some(({ ranked }) => ranked)) return [...strata.keys()].sort().map((key) => strata.get(key)!);
  return [...strata.values()].sort((a, b) => naturalOrder(a.name, b.name));
}
