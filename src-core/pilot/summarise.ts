import { quoteAll, type Table } from '../tables/cells.ts';
import { summariseEarly } from './early.ts';
import { estimate } from './estimate.ts';
import type { JoinedTable } from './join.ts';
import { markerWindows } from './marker.ts';
import { readPatients } from './patients.ts';
import { stratify } from './strata.ts';
import type { Mapping, OutcomeType, ReadingRules, SubgroupSummary, TableSummary } from './types.ts';
import { CUT_WARNING } from './wording.ts';

const FEW_PATIENTS = 10;

function subgroupWarnings(type: OutcomeType, subgroup: SubgroupSummary): string[] {
  const warnings = (['control', 'treated'] as const).flatMap((arm) => {
    const { n, events, median } = subgroup[arm];
    if (n === 0) return [`there are no ${arm} patients, so a study takes what is lacking from all subgroups together`];
    if (type === 'binary' && (events === 0 || events === n)) {
      return [`the ${arm} rate is ${events! / n} (${events} of ${n}), so a study uses ${events! + 0.5}/${n + 1}`];
    }
    if (arm === 'control' && subgroup.control.counts?.includes(0))
      return ['a category has no control patient, so a study spreads one more patient over all categories'];
    const unknown = type === 'survival' && arm === 'control' && !median;
    return unknown ? ['the control median is not reached, so a study extrapolates it with a constant hazard'] : [];
  });
  const fewest = Math.min(subgroup.control.n, subgroup.treated.n);
  if (fewest > 0 && !subgroup.contrast)
    warnings.push(
      `${type === 'ordinal' ? 'all outcomes are alike and give no odds ratio' : 'too few events for a hazard ratio'}, so a study uses the overall one`,
    );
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

/** Summarises a table of patients, with the further columns of a second one. The result holds no row of either. */
export function summariseTable(
  table: Table,
  mapping: Mapping,
  rules: ReadingRules = {},
  joined?: JoinedTable,
): TableSummary {
  const read = (by: Mapping) => readPatients(table, by, rules, joined);
  const patients = read(mapping);
  const { data, divisions, isControl, outcomes, join, description, warnings } = patients;
  const { categories } = outcomes;
  const early = mapping.early && summariseEarly(patients, mapping, read);
  const estimates = estimate(outcomes.type, stratify(data, divisions, outcomes, isControl), categories?.length);
  const cuts = divisions.flatMap(({ cut }) => cut ?? []);
  return {
    type: outcomes.type,
    rowsUsed: data.rows.length,
    rowsLeftOut: [...data.leftOut].map(([reason, rows]) => ({ reason, rows })),
    ...estimates,
    ...(categories && { categories }),
    ...(early && { early: early.summary }),
    ...(join && { join }),
    ...(cuts.length > 0 && {
      cuts: cuts.map(({ record }) => record),
      markers: cuts.map(({ record, values }) => ({
        column: record.column,
        windows: markerWindows(values, outcomes, isControl),
      })),
    }),
    ...(cuts.length === 1 && divisions.length === 1 && { banded: true }),
    ...(divisions.length === 1 && divisions[0]!.ranked === 'all' && { rankedBy: data.subgroups[0]!.name }),
    description,
    warnings: [
      ...warnings,
      ...(cuts.length > 0 ? [CUT_WARNING] : []),
      ...estimates.subgroups.flatMap((subgroup) => subgroupWarnings(outcomes.type, subgroup)),
      ...smallArmWarnings(estimates.subgroups),
      ...(early?.warnings ?? []),
      ...(early?.summary.subgroups ?? []).flatMap((subgroup) =>
        subgroupWarnings(early!.summary.type, { ...subgroup, name: `${subgroup.name}, early endpoint` }),
      ),
    ],
  };
}
