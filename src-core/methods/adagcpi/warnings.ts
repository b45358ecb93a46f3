import { Gauge, roundUp } from '../../design/monitored/gauge.ts';
import type { Problem } from '../../model/types.ts';
import { normalCdf, normalUpperQuantile } from '../../numerics/normal.ts';
import { meanOver, type Plan } from '../../setting/plan.ts';
import { formatNumber, formatPercent } from '../../text/format.ts';
import { levelOfPopulation, type AdagcpiDesign } from './design.ts';
/** Warns if the full population, at the smallest relevant effect, is too often short of its boundary when the budget ends. */
export function* tightBudget(plan: Plan, design: AdagcpiDesign): Generator<Problem> {
  const gauge = new Gauge(plan, design);
  const variance = gauge.fullSize * meanOver(plan, plan.everyone, gauge.rate);
  const level = gauge.nominalLevel(levelOfPopulation(plan, design.multiplicity, plan.groups), true, true);
  const information = roundUp(variance / gauge.pooledUnit);
  const z = gauge.pooledRadius(gauge.boundary(level), information) / Math.sqrt(variance);
  const drift = (plan.minBenefit * gauge.fullSize) / Math.sqrt(variance);
  if (!(normalCdf(drift - z) < 1 - plan.beta)) return;
  const fixedZ = normalUpperQuantile(plan.alpha);
  const roughly = (chance: number): string => formatPercent(Math.round(100 * Math.min(0.99, chance)) / 100);
  yield {
    path: ['maxPatients'],
    message:
      `The maximum sample size is tight for AdaGCPI, which pays for every look. At the end it needs z = ${formatNumber(z, 2)}, where a fixed ` +
      `trial needs ${formatNumber(fixedZ, 3)}. If all have the relevant effect, about ${roughly(normalCdf(drift - z))} of trials would be past ` +
      `the first, and ${roughly(normalCdf(drift - fixedZ))} past the second. Raise it, or try guided enrichment.`,
  };
}
