// The ways that a trial can take through its looks: with all subgroups open, or with some.
import { sizeOf, type SubgroupSet } from '../numerics/sets.ts';
import { total } from '../numerics/total.ts';
import { planOf } from '../setting/plan.ts';
import { Truth } from '../setting/truth.ts';
import { usualScenario, type LookPath, type LookTable } from '../simulation/look-table.ts';
import type { Study } from '../study/types.ts';

const MOST_SCENARIOS = 3;
const MOST_PATHS = 4;
/** A path that fewer trials take at every look is left out. */
const WORTH_SHOWING = 0.05;

export type ScenarioPath = LookPath & { scenario: string };

/** The first scenario with each target, since each leads a design another way. Without any, the usual one. */
export function tellingScenarios(study: Study, among = [...study.scenarios.keys()]): number[] {
  const plan = planOf(study);
  const firstWith = new Map<SubgroupSet, number>();
  for (const at of among) {
    const { target, good } = new Truth(plan, study.scenarios[at]!);
    if (target !== 0 && good !== 0 && !firstWith.has(target)) firstWith.set(target, at);
  }
  const bySize = [...firstWith].sort(([one], [other]) => sizeOf(one) - sizeOf(other)).map(([, at]) => at);
  const kept = bySize.filter((_, place) => place < MOST_SCENARIOS - 1 || place === bySize.length - 1);
  return kept.length > 0 ? kept.sort((a, b) => a - b) : [usualScenario(study, among)];
}

/** Each path from the table whose trials take it most, the widest first. */
export function pathsIn(tables: LookTable[]): ScenarioPath[] {
  const found = tables.flatMap(({ scenario, looks, paths = [] }) =>
    paths
      .filter((path) => path.looks.some((look) => look && look.made >= WORTH_SHOWING))
      .map((path) => ({
        path: { ...path, scenario },
        share: total(path.looks.map((look) => look?.made ?? 0)) / total(looks.map(({ made }) => made)),
      })),
  );
  return found
    .sort((a, b) => b.share - a.share)
    .map(({ path }) => path)
    .filter(({ open }, at, all) => all.findIndex((other) => other.open === open) === at)
    .slice(0, MOST_PATHS)
    .sort((a, b) => sizeOf(b.open) - sizeOf(a.open));
}
