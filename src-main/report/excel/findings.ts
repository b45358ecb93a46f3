// The sheets of what was simulated or searched for besides the run.
import { DECISIONS } from '../../../src-core/display/look-rows.ts';
import { costColumns, referenceApart, requirementColumns } from '../../../src-core/display/optimum.ts';
import type { Confirmed, LookSummary, LookTable, Optimum } from '../../../src-core/index.ts';
import type { Rerun } from '../source.ts';
import type { Sheet, Value } from './sheets.ts';

const LOOK_COLUMNS: Record<keyof LookSummary, string> = {
  month: 'Mean month',
  patients: 'Mean patients',
  outcomes: 'Mean events or outcomes',
  earlyOutcomes: 'The same, on the early endpoint',
  made: 'Make the look',
  skips: 'Skip it',
  ...DECISIONS,
};

/** Without the columns that hold nothing. */
function sheetOf(name: string, about: string, keys: number, records: [string, Value | undefined][][]): Sheet {
  const columns = [...new Set(records.flat().flatMap(([column, value]) => ((value ?? null) === null ? [] : column)))];
  const rows = records.map((record) => new Map(record)).map((row) => columns.map((column) => row.get(column) ?? null));
  return { name, about, columns, keys, rows };
}

function looksSheet(tables: LookTable[]): Sheet {
  const records = tables.flatMap(({ design, scenario, replicates, looks, boundaries }) =>
    looks.map((look, at): [string, Value | undefined][] => [
      ...Object.entries({ Design: design, Scenario: scenario, Look: at + 1, 'Simulated trials': replicates }),
      ...Object.entries(LOOK_COLUMNS).map(([key, label]): [string, Value | undefined] => [
        label,
        look[key as keyof LookSummary],
      ]),
      ...boundaries.flatMap(({ label, estimate, looks: { [at]: boundary } }) =>
        Object.entries({
          [`${label}: z`]: boundary?.z,
          [`${label}: one-sided p`]: boundary?.p,
          [`${label}: ${estimate}`]: boundary?.effect,
        }),
      ),
    ]),
  );
  return sheetOf('Looks', 'What happens at each look, and its boundaries. Shares are of all trials', 3, records);
}

function searchSheet(optimum: Optimum): Sheet {
  const roles: [string, Confirmed[]][] = [
    ['Its method’s best', optimum.designs],
    ['The best that does not adapt', referenceApart(optimum)],
    ['The study’s own', optimum.candidates],
    ['Under another limit on patients', optimum.bySize],
    ['With another number of looks', optimum.byLooks],
    ['Under wider limits', optimum.remedies],
  ];
  const columns = [...costColumns(roles.flatMap(([, designs]) => designs)), ...requirementColumns(optimum.designs[0]!)];
  const records = roles.flatMap(([role, designs]) =>
    designs.map((one): [string, Value][] => [
      ...Object.entries({ Design: one.design.name, Role: role, 'Trials a scenario': one.replicates }),
      ...columns.map(({ head, wanted, read }): [string, Value] => {
        const entry = read(one);
        const counted = typeof entry === 'string' && /^[\d,]+$/.test(entry) ? Number(entry.replaceAll(',', '')) : entry;
        return [wanted ? `${head}: ${wanted}` : head, typeof counted === 'object' ? counted.figure.value : counted];
      }),
    ]),
  );
  return sheetOf('Search', 'The designs that the search found, as confirmed on fresh random numbers', 1, records);
}

export const findingSheets = ({ supplement, planning }: Rerun): Sheet[] => [
  ...(supplement?.looks.length ? [looksSheet(supplement.looks)] : []),
  ...(planning.optimum ?? []).slice(0, 1).map(({ result }) => searchSheet(result)),
];
