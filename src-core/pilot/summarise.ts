import { InputError } from '../model/input-error.ts';
import { LIMITS } from '../model/limits.ts';
import { place, quote, quoteAll, type Table } from '../tables/cells.ts';
import { collectPatients, type Collected } from './collect.ts';
import { estimate, type Stratum } from './estimate.ts';
import { naturalOrder, texts, yesOrNo, type Level } from './levels.ts';
import { readOutcomes, type Outcomes } from './outcomes.ts';
import type { Mapping, OutcomeType, PilotSummary, ReadingRules, SubgroupSummary } from './types.ts';

const FEW_PATIENTS = 10;

function chooseArms({ arms, columns, layout }: Collected, mapping: Mapping) {
  const name = layout.names[columns.arm];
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
      `${place(rarest.firstRow, columns.arm, name)}: besides control there are the arms ${quoteAll(texts(others))}. ` +
        'Say which is the treated arm, or which to pool (--treated VALUE).',
    );
  }
  if ([...treated].some((level) => control.has(level))) {
    throw new InputError(`${quote(mapping.control)} cannot be both the control arm and a treated arm.`);
  }
  return { control, treated };
}

function stratify(data: Collected, outcomes: Outcomes, control: Set<Level>): Stratum[] {
  const columns = data.columns.subgroups.map((column) => data.layout.names[column]!);
  // Once columns are crossed, a bare code such as Y or 2 no longer says what it stands for.
  const isCode = (text: string) => yesOrNo(text) !== null || /^[\d+-]+$/.test(text);
  const labelled = data.subgroups.map((levels) => columns.length > 1 && texts(levels.all).every(isCode));
  const strata = new Map<string, Stratum>();
  data.patients.forEach((patient, index) => {
    const key = patient.subgroup.map((level) => level.index).join();
    if (!strata.has(key)) {
      const name = patient.subgroup.map(({ text }, at) => (labelled[at] ? `${columns[at]} ${text}` : text)).join(' / ');
      strata.set(key, { name, control: { values: [], events: [] }, treated: { values: [], events: [] } });
    }
    if (strata.size > LIMITS.subgroups) {
      throw new InputError(`Crossing ${columns.join(' and ')} goes past the limit of ${LIMITS.subgroups} subgroups.`);
    }
    const sample = strata.get(key)![control.has(patient.arm) ? 'control' : 'treated'];
    sample.values.push(outcomes.values[index]!);
    sample.events.push(outcomes.events[index] ?? false);
  });
  return [...strata.values()].sort((a, b) => naturalOrder(a.name, b.name));
}

function spellingWarnings({ subgroups }: Collected): string[] {
  return subgroups
    .flatMap((levels) => levels.all)
    .filter((level) => level.spellings.size > 1)
    .map(
      ({ spellings }) =>
        `${quoteAll([...spellings.keys()])} were read as one subgroup. If letter case tells subgroups apart, say so (--match-case).`,
    );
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

/** Summarises a table with a row for each patient. The result holds no row of it. */
export function summariseTable(
  table: Table,
  mapping: Mapping,
  rules: ReadingRules = {},
): Omit<PilotSummary, 'file' | 'sha256'> {
  const data = collectPatients(table, mapping, rules);
  const { names } = data.layout;
  if (data.patients.length === 0) {
    const reasons = [...data.leftOut].map(([reason, rows]) => `${reason} (${rows})`).join('; ');
    throw new InputError(reasons ? `Every row was left out: ${reasons}.` : 'The file has headings but no patients.');
  }
  const { control, treated } = chooseArms(data, mapping);
  const isCompared = (arm: Level) => control.has(arm) || treated.has(arm);
  for (const arm of data.arms.sorted().filter((level) => !isCompared(level))) {
    data.leftOut.set(`${names[data.columns.arm]} is ${quote(arm.text)}, an arm that is not compared`, arm.rows);
  }
  data.patients = data.patients.filter((patient) => isCompared(patient.arm));

  const outcomes = readOutcomes(data, mapping, rules, table.delimiter);
  const estimates = estimate(outcomes.type, stratify(data, outcomes, control));
  const kept = mapping.where?.map(({ column, value }) => `${column} = ${quote(value)}`) ?? [];
  const description = [
    `Subgroups by ${data.columns.subgroups.map((column) => names[column]).join(' and ')}`,
    `${names[data.columns.arm]} ${quoteAll(texts(treated))} against ${quoteAll(texts(control))}`,
    outcomes.description,
    ...(kept.length > 0 ? [`rows with ${kept.join(', ')}`] : []),
  ];
  return {
    type: outcomes.type,
    rowsUsed: data.patients.length,
    rowsLeftOut: [...data.leftOut].map(([reason, rows]) => ({ reason, rows })),
    ...estimates,
    description: `${description.join('; ')}.`,
    warnings: [
      ...data.warnings,
      ...spellingWarnings(data),
      ...estimates.subgroups.flatMap((subgroup) => subgroupWarnings(outcomes.type, subgroup)),
      ...smallArmWarnings(estimates.subgroups),
    ],
  };
}
