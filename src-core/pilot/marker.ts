import { countBelow } from './bands.ts';
import { contrastOf } from './estimate.ts';
import type { Outcomes } from './outcomes.ts';
import { addPatient, emptyArms } from './survival.ts';
import type { MarkerWindow } from './types.ts';

const WINDOWS = 13;
const SHARE = 0.25;
/** A smaller window says next to nothing, so a small pilot's windows hold up to half of its patients. */
const FEWEST = 60;

/**
 * The effect among patients of similar marker values, in overlapping windows from the lowest value to the highest.
 * Patients of equal value are never parted.
 */
export function markerWindows(
  marker: Float64Array,
  outcomes: Outcomes,
  isControl: (patient: number) => boolean,
): MarkerWindow[] {
  const sorted = marker.toSorted();
  const size = Math.ceil(Math.max(SHARE * sorted.length, Math.min(FEWEST, sorted.length / 2)));
  const windows: MarkerWindow[] = [];
  for (let step = 0; step < WINDOWS; step++) {
    const start = Math.round((step * (sorted.length - size)) / (WINDOWS - 1));
    const [from, to] = [sorted[start]!, sorted[start + size - 1]!];
    if (windows.at(-1)?.from === from && windows.at(-1)?.to === to) continue;
    const arms = emptyArms();
    marker.forEach((value, patient) => {
      if (value >= from && value <= to) addPatient(isControl(patient) ? arms.control : arms.treated, outcomes, patient);
    });
    const n = arms.control.values.length + arms.treated.values.length;
    const middle = countBelow(sorted, from) + (n - 1) / 2;
    const median = (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2;
    windows.push({ from, to, median, n, contrast: contrastOf(outcomes.type, arms) });
  }
  return windows;
}
