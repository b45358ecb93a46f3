import { InputError } from '../model/input-error.ts';
import { quote, quoteAll, type Table } from '../tables/cells.ts';
import { inWords } from '../text/format.ts';
import { collectPatients, joinReport, type Collected } from './collect.ts';
import { labelled, rowsWhere } from './columns.ts';
import { analysisSetWarnings } from './flags.ts';
import { gatherColumns } from './gather.ts';
import type { JoinedTable } from './join.ts';
import { texts, type Level } from './levels.ts';
import { readOutcomes } from './outcomes.ts';
import { categories, divisionsOf } from './strata.ts';
import type { Mapping, ReadingRules } from './types.ts';
import { cutInWords } from './wording.ts';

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

/**
 * The patients of a table, with the further columns of a second one: each one's subgroup, arm and outcome. They count
 * from 0, and `data.rows` gives each one's row in any column of `data`. `outcomes` passes over those who are pending.
 */
export function readPatients(table: Table, mapping: Mapping, rules: ReadingRules = {}, joined?: JoinedTable) {
  const data = collectPatients(gatherColumns(table, mapping, rules, joined), mapping, rules);
  refuseNoPatients(data);
  const { control, treated, others, armOf } = chooseArms(data, mapping);
  for (const arm of others)
    data.leftOut.set(`${data.arm.name} is ${quote(arm.text)}, an arm that is not compared`, arm.rows);
  const isCompared = (arm: Level) => control.has(arm) || treated.has(arm);
  data.rows = rowsWhere(data.rows, (row) => isCompared(armOf(row)));
  const isControl = (patient: number) => control.has(armOf(data.rows[patient]!));

  const divisions = divisionsOf(data, mapping, rules);
  const outcomes = readOutcomes({ ...data, rows: rowsWhere(data.rows, (row) => !data.isPending(row)) }, mapping, rules);
  const { record: join, warnings: joinWarnings } = joinReport(data, mapping);
  const kept = mapping.where?.map(({ column, value }) => `${column} = ${quote(value)}`) ?? [];
  const columns = divisions.map(
    ({ cut }, at) => labelled(data.subgroups[at]!) + (cut ? `, ${cutInWords(cut.record)}` : ''),
  );
  const description = [
    columns.length > 0 && `Subgroups by ${columns.join(' and ')}`,
    `${data.arm.name} ${quoteAll(texts(treated))} against ${quoteAll(texts(control))}`,
    outcomes.description,
    kept.length > 0 && `rows with ${kept.join(', ')}`,
    data.carried.length > 0 && `${inWords(data.carried)} from the patient's other rows where a row lacks a value`,
    join?.columns.length && `${inWords(join.columns)} from ${join.file}, joined by ${join.by}`,
  ];
  return {
    data,
    divisions,
    isControl,
    outcomes,
    join,
    description: `${description.filter(Boolean).join('; ')}.`,
    warnings: [...data.doubts(data.rows), ...joinWarnings, ...data.warnings, ...analysisSetWarnings(data, data.rows)],
  };
}
