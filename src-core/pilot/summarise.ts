import { InputError } from '../model/input-error.ts';
import { quote, quoteAll, type Table } from '../tables/cells.ts';
import { inWords } from '../text/format.ts';
import { collectPatients, joinReport, type Collected } from './collect.ts';
import { labelled, rowsWhere } from './columns.ts';
import { estimate } from './estimate.ts';
import { analysisSetWarnings } from './flags.ts';
import { gatherColumns } from './gather.ts';
import type { JoinedTable } from './join.ts';
import { texts, type Level } from './levels.ts';
import { markerWindows } from './marker.ts';
import { readOutcomes } from './outcomes.ts';
import { categories, divisionsOf, stratify } from './strata.ts';
import type { Mapping, OutcomeType, ReadingRules, SubgroupSummary, TableSummary } from './types.ts';
import { CUT_WARNING, cutInWords } from './wording.ts';

const FEW_PATIENTS = 10;
const MOST_ARMS = 100;

function chooseArms({ arm, rows }: Collected, mapping: Mapping) {
  const { name } = arm;
  const { levels: arms, of: armOf } = categories(arm, rows, MOST_ARMS, 'arms');
  const find = (value: string, role: string) => {
    const found = arms.matching(value);
    if (found.length > 0) return found;
    const present = quoteAll(texts(arms.sorted()));
    throw new InputError(`The ${role} arm ${quote(value)} is not a value of ${name}, which has ${present}.`);
  };
  const control = new Set(find(mapping.control, 'control'));
  const others = arms.sorted().filter((level) => !control.has(level));
  if (others.length === 0) throw new InputError(`${name} has only the control arm, ${quote(mapping.control)}.`);
  const chosen = mapping.treated?.length ? mapping.treated : [others[0]!.text];
  const treated = new Set(chosen.flatMap((value) => find(value, 'treated')));
  if (!mapping.treated?.length && treated.size < others.length) {
    const rarest = others.reduce((a, b) => (b.rows <= a.rows ? b : a));
    throw new InputError(
      `${arm.place(rarest.firstRow)}: besides control there are the arms ${quoteAll(texts(others))}. ` +
        'Say which is the treated arm, or which to pool (--treated VALUE).',
    );
  }
  if ([...treated].some((level) => control.has(level))) {
    throw new InputError(`${quote(mapping.control)} cannot be both the control arm and a treated arm.`);
  }
  return { control, treated, others: others.filter((level) => !treated.has(level)), armOf };
}

function subgroupWarnings(type: OutcomeType, subgroup: SubgroupSummary): string[] {
  const warnings = (['control', 'treated'] as const).flatMap((arm) => {
    const { n, events, median } = subgroup[arm];
    if (n === 0) return [`there are no ${arm} patients, so a study takes what is lacking from all subgroups together`];
    if (type === 'binary' && (events === 0 || events === n)) {
      return [`the ${arm} rate is ${events! / n} (${events} of ${n}), so a study uses ${events! + 0.5}/${n + 1}`];
    }
    const unknown = type === 'survival' && arm === 'control' && !median;
    return unknown ? ['the control median is not reached, so a study extrapolates it with a constant hazard'] : [];
  });
  const fewest = Math.min(subgroup.control.n, subgroup.treated.n);
  if (fewest > 0 && !subgroup.contrast)
    warnings.push('too few events for a hazard ratio, so a study uses the overall one');
  return warnings.length > 0 ? [`${subgroup.name}: ${warnings.join('; ')}.`] : [];
}

function smallArmWarnings(subgroups: SubgroupSummary[]): string[] {
  const small = subgroups.filter(({ control, treated }) => Math.min(control.n, treated.n) < FEW_PATIENTS);
  const names = quoteAll(
    small.map(({ name }) => name),
    4,
  );
  return small.length > 0
    ? [`An arm has fewer than ${FEW_PATIENTS} patients in ${names}, so estimates are rough.`]
    : [];
}

function refuseNoPatients({ rows, leftOut, subject, warnings }: Collected): void {
  if (rows.length > 0) return;
  if (leftOut.size === 0) throw new InputError('The file has headings but no patients.');
  const reasons = [...leftOut].map(([reason, rows]) => `${reason} (${rows})`);
  const mayBeLong = !subject && reasons.filter((reason) => reason.includes(' is missing')).length > 1;
  const advice = mayBeLong
    ? ["If a patient's values stand in several rows, choose the identifier (--subject COLUMN)."]
    : [];
  throw new InputError([`Every row was left out: ${reasons.join('; ')}.`, ...advice, ...warnings].join(' '));
}

/** Summarises a table of patients, with the further columns of a second one. The result holds no row of either. */
export function summariseTable(
  table: Table,
  mapping: Mapping,
  rules: ReadingRules = {},
  joined?: JoinedTable,
): TableSummary {
  const data = collectPatients(gatherColumns(table, mapping, rules, joined), mapping, rules);
  refuseNoPatients(data);
  const { control, treated, others, armOf } = chooseArms(data, mapping);
  for (const arm of others)
    data.leftOut.set(`${data.arm.name} is ${quote(arm.text)}, an arm that is not compared`, arm.rows);
  const isCompared = (arm: Level) => control.has(arm) || treated.has(arm);
  data.rows = rowsWhere(data.rows, (row) => isCompared(armOf(row)));
  const isControl = (patient: number) => control.has(armOf(data.rows[patient]!));

  const divisions = divisionsOf(data, mapping, rules);
  const outcomes = readOutcomes(data, mapping, rules);
  const estimates = estimate(outcomes.type, stratify(data, divisions, outcomes, isControl));
  const cuts = divisions.flatMap(({ cut }) => cut ?? []);
  const { record: join, warnings: joinWarnings } = joinReport(data);
  const kept = mapping.where?.map(({ column, value }) => `${column} = ${quote(value)}`) ?? [];
  const columns = divisions.map(
    ({ cut }, at) => labelled(data.subgroups[at]!) + (cut ? `, ${cutInWords(cut.record)}` : ''),
  );
  const description = [
    `Subgroups by ${columns.join(' and ')}`,
    `${data.arm.name} ${quoteAll(texts(treated))} against ${quoteAll(texts(control))}`,
    outcomes.description,
    kept.length > 0 && `rows with ${kept.join(', ')}`,
    data.carried.length > 0 && `${inWords(data.carried)} from the patient's other rows where a row lacks a value`,
    join?.columns.length && `${inWords(join.columns)} from ${join.file}, joined by ${join.by}`,
  ];
  return {
    type: outcomes.type,
    rowsUsed: data.rows.length,
    rowsLeftOut: [...data.leftOut].map(([reason, rows]) => ({ reason, rows })),
    ...estimates,
    ...(join && { join }),
    ...(cuts.length > 0 && {
      cuts: cuts.map(({ record }) => record),
      markers: cuts.map(({ record, values }) => ({
        column: record.column,
        windows: markerWindows(values, outcomes, isControl),
      })),
    }),
    ...(cuts.length === 1 && divisions.length === 1 && { banded: true }),
    description: `${description.filter(Boolean).join('; ')}.`,
    warnings: [
      ...data.doubts(data.rows),
      ...joinWarnings,
      ...data.warnings,
      ...analysisSetWarnings(data, data.rows),
      ...(cuts.length > 0 ? [CUT_WARNING] : []),
      ...estimates.subgroups.flatMap((subgroup) => subgroupWarnings(outcomes.type, subgroup)),
      ...smallArmWarnings(estimates.subgroups),
    ],
  };
}
