import type { Aim } from '../model/aim.ts';
import type { CellResult, Estimate } from '../simulation/results.ts';

/** Undefined in a run that was stored without that measure or population. */
export function aimedFigure(cell: CellResult, { measure = 'success', population }: Aim): Estimate | undefined {
  if (population === undefined) return cell.measures[measure];
  return cell.populations?.find(({ name }) => name === population)?.claimed;
}
