import { formatValue, MEASURES, type MeasureName } from '../../../src-core/index.ts';
import type { Report } from './context.ts';
import { quoted } from './words.ts';

/** "ranges from … in “A” to … in “B”", or "is …". `among` holds a scenario that has a value. */
export function range(
  report: Report,
  among: number[],
  valueIn: (scenario: number) => number | null,
  written: (value: number) => string,
): string {
  const sorted = among.filter((each) => valueIn(each) !== null).sort((a, b) => valueIn(a)! - valueIn(b)!);
  const highest = sorted.find((each) => valueIn(each) === valueIn(sorted.at(-1)!))!;
  const [low, high] = [sorted[0]!, highest].map((scenario) => ({
    value: written(valueIn(scenario)!),
    where: quoted(report.scenario(scenario)),
  }));
  if (low!.value === high!.value) return `is ${low!.value}`;
  return `ranges from ${low!.value} in ${low!.where} to ${high!.value} in ${high!.where}`;
}

export const rangeInWords = (report: Report, measure: MeasureName, design: number, among: number[]): string =>
  range(
    report,
    among,
    (scenario) => report.estimate(measure, design, scenario).value,
    (value) => formatValue(MEASURES[measure].kind, value),
  );
