// Two biomarkers, crossed: a subgroup for each pair of their levels.
import { LIMITS } from '../../../src-core/index.ts';
import { total } from '../../../src-core/numerics/total.ts';
import type { NamedPopulation } from '../../../src-core/model/types.ts';
import { SHARE_SLACK } from '../../../src-core/study/scenario-rules.ts';
import { sameValue, type Draft } from '../../state/draft.ts';
import { freeName } from '../lists.ts';
import { populationRows, setPopulations } from './population-edits.ts';
import { rearrange } from './rearrange.ts';

/** Its levels run from the most promising to the least. */
export interface Biomarker {
  levels: string[];
  shares: number[];
}

export type Crossing = [Biomarker, Biomarker];

export const ODDS_RATIOS = { min: 0.01, max: 100 };
const SWEEPS = 2000;
const EFFECTS = ['effects', 'earlyEffects'] as const;

export function biomarkerProblems({ levels, shares }: Biomarker, other: Biomarker) {
  const cells = levels.length * other.levels.length;
  const sum = total(shares);
  const problems: { levels?: string; shares?: string } = {};
  if (levels.length < 2) problems.levels = 'Give at least two levels, with semicolons between them.';
  else if (new Set([...levels, ...new Set(other.levels)]).size < levels.length + new Set(other.levels).size)
    problems.levels = 'Each level needs a name of its own, such as “EGFR mutant” for “Positive”.';
  else if (cells > LIMITS.subgroups)
    problems.levels = `This makes ${cells} subgroups; the limit is ${LIMITS.subgroups}.`;
  else if (shares.length !== levels.length) problems.shares = `Give ${levels.length} prevalences, one for each level.`;
  else if (!shares.every((share) => share > 0)) problems.shares = 'Each must be a number above 0.';
  else if (Math.abs(sum - 1) > SHARE_SLACK)
    problems.shares = `These add up to ${Number(sum.toFixed(6))}; they must add up to 1.`;
  return problems;
}

/** The table with the biomarkers' margins and this odds ratio between neighbouring levels, by proportional fitting. */
export function cellShares([first, second]: Crossing, oddsRatio: number): number[][] {
  const [rows, columns] = [first, second].map(({ shares }) => shares.map((share) => share / total(shares)));
  let table = rows!.map((_, row) => columns!.map((_, column) => oddsRatio ** (row * column)));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const sums = columns!.map((_, column) => total(table.map((cells) => cells[column]!)));
    if (sweep > 0 && sums.every((sum, column) => Math.abs(sum - columns![column]!) < 1e-10)) break;
    table = table.map((cells, row) => {
      const scaled = cells.map((cell, column) => (cell * columns![column]!) / sums[column]!);
      return scaled.map((cell) => (cell * rows![row]!) / total(scaled));
    });
  }
  return table.map((cells) => cells.map((cell) => Number(cell.toPrecision(6))));
}

const cellsOf = ([first, second]: Crossing) =>
  first.levels.flatMap((one, row) =>
    second.levels.map((other, column) => ({ name: `${one} / ${other}`, row, column })),
  );

/** The best levels together, each biomarker's best level and those down to each further one, and either best level. */
export function crossedPopulations(crossing: Crossing): NamedPopulation[] {
  const where = (name: string, holds: (cell: { row: number; column: number }) => boolean) => ({
    name,
    subgroups: cellsOf(crossing)
      .filter(holds)
      .map((cell) => cell.name),
  });
  const [one, other] = crossing.map(({ levels }) => levels[0]!);
  return [
    where(`${one} and ${other}`, ({ row, column }) => row === 0 && column === 0),
    ...(['row', 'column'] as const).flatMap((side, marker) => {
      const { levels } = crossing[marker]!;
      return levels
        .slice(1)
        .map((_, last) => where(levels.slice(0, last + 1).join(' or '), (cell) => cell[side] <= last));
    }),
    where(`${one} or ${other}`, ({ row, column }) => row === 0 || column === 0),
  ];
}

/** For each cell, the place of the subgroup that has the name of one of its levels, or -1. */
const originsOf = ({ subgroups }: Draft, crossing: Crossing): number[] =>
  cellsOf(crossing).map(({ row, column }) =>
    subgroups.findIndex(({ name }) => [crossing[0].levels[row], crossing[1].levels[column]].includes(name.trim())),
  );

/** The scenarios in which the crossing leaves some cells without an effect, for want of a subgroup to follow. */
export function scenariosCleared(draft: Draft, crossing: Crossing): string[] {
  if (!originsOf(draft, crossing).includes(-1)) return [];
  return draft.scenarios
    .filter((scenario) => EFFECTS.some((key) => new Set(scenario[key]).size > 1))
    .map(({ name }) => name);
}

/**
 * Replaces the subgroups by the cells, and adds the chosen populations. A cell takes its values from the subgroup that
 * has the name of one of its levels. Without one, it has an effect only where all the former subgroups had the same.
 */
export function crossBiomarkers(draft: Draft, crossing: Crossing, oddsRatio: number, chosen: NamedPopulation[]): void {
  const shares = cellShares(crossing, oddsRatio);
  const cells = cellsOf(crossing);
  const origins = originsOf(draft, crossing);
  const subgroups = cells.map(({ name, row, column }, place) => ({
    ...(draft.subgroups[origins[place]!] ?? draft.subgroups[0]!),
    name,
    prevalence: shares[row]![column]!,
  }));
  const common = draft.scenarios.map((scenario) =>
    EFFECTS.map((key) => (new Set(scenario[key]).size === 1 ? scenario[key]![0] : undefined)),
  );
  // The order ends here, so the populations that followed from it are listed.
  setPopulations(draft, populationRows(draft));
  delete draft.ordered;
  rearrange(draft, subgroups, origins);
  for (const [place, scenario] of draft.scenarios.entries()) {
    for (const [at, effect] of common[place]!.entries()) if (effect !== undefined) scenario[EFFECTS[at]!]!.fill(effect);
  }

  const rows = populationRows(draft);
  for (const { name, subgroups } of chosen) {
    if (rows.length <= LIMITS.populations && !rows.some((row) => sameValue(row.subgroups, subgroups)))
      rows.splice(-1, 0, { name: freeName(name, rows), subgroups });
  }
  setPopulations(draft, rows);
}
