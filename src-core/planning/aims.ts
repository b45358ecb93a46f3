import type { Requirement } from '../model/goal.ts';
import type { CellResult, Estimate } from '../simulation/results.ts';

/** Undefined in a run that was stored without that measure or population. */
export function aimedFigure(
  cell: Pick<CellResult, 'measures' | 'populations'>,
  { measure = 'success', population }: Pick<Requirement, 'measure' | 'population'>,
): Estimate | undefined {
  if (population === undefined) return cell.measures[measure];
  return cell.populations?.find(({ name }) => name === population)?.claimed;
}
