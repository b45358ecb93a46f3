// Which correction, if any, accounts for a difference between an earlier release's export and its rerun.
import type { CellResult, Study } from '../../src-core/index.ts';
import { correctionsSince, correctionsToFinding, type Correction } from '../../src-core/study/corrections.ts';
import { measureOfColumn } from './csv/trials.ts';
import { written } from './csv/text.ts';
import type { Planning, Rerun } from './source.ts';

/** What says whose figures these are, which no correction changes. */
const IDENTITY = ['design', 'scenario', 'replicates', 'name'];

/** The item at a path within a cell. */
function itemAt([key, ...within]: string[]): string | undefined {
  const part = key === 'measures' ? within[0] : key === 'subgroups' ? within[1] : key;
  if (part === undefined || IDENTITY.includes(part) || within.at(-1) === 'name') return undefined;
  return key === 'subgroups' ? `subgroup.${part}` : part;
}

/** All the items that some cells hold. */
export const itemsOf = (cells: CellResult[]): string[] => [
  ...new Set(
    cells.flatMap(({ measures, subgroups, ...rest }) => [
      ...Object.keys({ ...measures, ...rest }),
      ...Object.keys(subgroups[0]!).map((key) => `subgroup.${key}`),
    ]),
  ),
];

function causeOf(release: string, study: Study, design: number, scenario: number, item?: string): Correction[] {
  const [one, other] = [study.designs[design], study.scenarios[scenario]];
  return one && other && item ? correctionsSince(release, study, [item], [one], [other]) : [];
}

/** For a path in the run.json that `release` wrote. */
export function correctionsInRecord(release: string, { study, planning, futilityIgnored, supplement, result }: Rerun) {
  return ([key, index, ...within]: string[]): Correction[] => {
    const [at, designs] = [Number(index), study.designs.length];
    if (key === 'results') return causeOf(release, study, at % designs, Math.floor(at / designs), itemAt(within));
    if (key === 'futilityIgnored') {
      const cell = futilityIgnored?.[at];
      const place = (items: { name: string }[], wanted?: string) => items.findIndex(({ name }) => name === wanted);
      const [design, scenario] = [place(study.designs, cell?.design), place(study.scenarios, cell?.scenario)];
      return causeOf(release, study, design, scenario, itemAt(['measures', ...within]));
    }
    if (key === 'supplement') {
      const all = [...study.designs, ...(supplement?.conventional ? [supplement.conventional.design] : [])];
      return correctionsSince(release, study, itemsOf(result.scenarios[0]!.cells), all);
    }
    const finding = planning[key as keyof Planning]?.[at];
    return finding && within[0] === 'result' ? correctionsToFinding(release, key!, finding) : [];
  };
}

/** For a field of its trials.csv. */
export function correctionsInTrials(release: string, study: Study) {
  const places = (items: { name: string }[]) => new Map(items.map(({ name }, at) => [written(name), at]));
  const [designs, scenarios] = [places(study.designs), places(study.scenarios)];
  return ([design, scenario]: string[], column: string): Correction[] =>
    causeOf(release, study, designs.get(design!)!, scenarios.get(scenario!)!, measureOfColumn(column) ?? 'course');
}
