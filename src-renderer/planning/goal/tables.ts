import { costColumns, referenceApart, REMEDIES, requirementColumns, SIZES } from '../../../src-core/display/optimum.ts';
import type { Column } from '../../../src-core/display/optimum.ts';
import { formatValue, type Confirmed, type Goal, type Optimum } from '../../../src-core/index.ts';
import { looksInWords, OBJECTIVE_WORDS } from '../../../src-core/planning/goal/wording.ts';
import { meetsButForSize } from '../../../src-core/planning/optimiser/ranking.ts';
import { grouped } from '../../compare/tables/by-design.ts';
import { ERROR_NOTES } from '../../compare/tables/figures.ts';
import { entryCell, MISSED_NOTE, standingCell } from '../../compare/tables/goal.ts';
import type { Cell, TableModel } from '../../controls/table.ts';

/** Designs under their headings. An empty heading is not shown. */
type Groups = [heading: string, designs: Confirmed[]][];

function tableOf(caption: string, note: string, { designs }: Optimum, groups: Groups, columns: Column[]): TableModel {
  const row = (one: Confirmed): Cell[] => [
    { text: one.design.name, strong: one.design.name === designs[0]!.design.name },
    ...columns.map(({ head, read }) => (head === 'Goal' ? { ...standingCell(one), left: true } : entryCell(read(one)))),
  ];
  return {
    caption,
    head: [
      ['Design', ...columns.map(({ head }) => ({ text: head, left: head === 'Goal' }))],
      ...(columns[0]!.wanted ? [['', ...columns.map(({ wanted }) => wanted!.replaceAll(' ', '\u00a0'))]] : []),
    ],
    rows: groups.flatMap(([heading, group]) => (heading ? grouped(heading, group.map(row)) : group.map(row))),
    note,
    errorNote: ERROR_NOTES.se,
  };
}

const contenders = (optimum: Optimum): Groups => [
  ['', optimum.designs],
  ['The best without an interim analysis', referenceApart(optimum)],
  ['The study’s own, as they stood', optimum.candidates],
];

export function contestTable(optimum: Optimum, goal?: Goal): TableModel {
  const groups = contenders(optimum);
  const note = [
    'Means are over the scenarios, by their weights. The error is the largest familywise error under the global null and in those scenarios, with its exact 95% interval.',
    ...optimum.leftOut.map(({ reason }) => reason),
  ];
  const columns = costColumns(
    groups.flatMap(([, designs]) => designs),
    goal,
  );
  return tableOf('Each method’s best', note.join(' '), optimum, groups, columns);
}

export const requirementsTable = (optimum: Optimum): TableModel =>
  tableOf(
    'Against the requirements',
    MISSED_NOTE,
    optimum,
    contenders(optimum),
    requirementColumns(optimum.designs[0]!),
  );

/** A trade-off's table leaves out the error, which "Goal" covers. */
const tradeOffColumns = (designs: Confirmed[]): Column[] => costColumns(designs).slice(0, -1);

const listing = ({ title, note }: typeof SIZES, optimum: Optimum, designs: Confirmed[]): TableModel =>
  tableOf(title, note, optimum, [['', designs]], tradeOffColumns(designs));

export const sizesTable = (optimum: Optimum): TableModel => listing(SIZES, optimum, optimum.bySize);

export const remediesTable = (optimum: Optimum): TableModel => listing(REMEDIES, optimum, optimum.remedies);

/** Where no single analysis meets the goal, the one that would but for its size shows what the first interim buys. */
export function looksCompared({ byLooks, reference }: Optimum): Confirmed[] {
  return byLooks.map((one) =>
    one.looks === 1 && !one.met && reference && meetsButForSize(reference) ? reference : one,
  );
}

export function looksTable(optimum: Optimum, { minimise }: Goal): TableModel {
  const designs = looksCompared(optimum);
  const { kind, noun } = OBJECTIVE_WORDS[minimise];
  const saved = (one: Confirmed): string => {
    const before = designs.findLast((other) => other.looks < one.looks && meetsButForSize(other));
    if (!before || !meetsButForSize(one)) return '–';
    const unit = minimise === 'cost' || minimise === 'missedPower' ? '' : ` ${kind}`;
    return `${formatValue(kind, before.objective.value! - one.objective.value!)}${unit} against ${looksInWords(before.looks)}`;
  };
  const note = `Each design is tuned for its own number of analyses. The saving is in the ${noun}.`;
  const columns = [...tradeOffColumns(designs), { head: 'Saves', read: saved }];
  return tableOf('What each further look buys', note, optimum, [['', designs]], columns);
}
