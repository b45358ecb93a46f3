import { plannedSd } from '../endpoints/normal.ts';
import { shapeOf } from '../endpoints/survival.ts';
import { conductOf, everyConduct } from '../model/conduct.ts';
import { has, sumOver, type SubgroupSet } from '../numerics/sets.ts';
import type { Plan } from '../setting/plan.ts';
import { effectsFor } from '../study/generators.ts';
import type { Scenario, Study } from '../study/types.ts';

/** The departures from the plan that can affect the error and that the study uses. The search varies these only. */
export function departuresToVary(study: Study) {
  const { scenarios } = study;
  const several = study.subgroups.length > 1;
  const randomInScenario = (key: 'arrivals' | 'membership'): boolean =>
    conductOf(study)[key] !== 'random' && scenarios.some(({ conduct }) => conduct?.[key] === 'random');
  return {
    prevalence: several && scenarios.some(({ prevalence }) => prevalence),
    assay: several && scenarios.some(({ assay }) => assay),
    membership: several && randomInScenario('membership'),
    arrivals: conductOf(study).accrualPerMonth !== null && randomInScenario('arrivals'),
    treatedSd: scenarios.some(({ treatedSd }) => treatedSd),
    treatedDropout: everyConduct(study).some(({ treatedDropout }) => treatedDropout !== undefined),
    cured: scenarios.some(({ cured }) => cured),
    laterControl: scenarios.some(({ hazardPeriods }) => hazardPeriods?.some(({ control }) => control)),
    laterEffects: scenarios.some(({ hazardPeriods }) => hazardPeriods?.some(({ effects }) => effects)),
  };
}

/** A split of the subgroups, with its name and the nulls in which its benefit is cancelled by harm elsewhere. */
export interface Split {
  set: SubgroupSet;
  label: string;
  cancelling: Scenario[];
}

const UNEVEN_DROPOUT = [
  { arm: 'treatment', conduct: { dropout: 0, treatedDropout: 0.4 } },
  { arm: 'control', conduct: { dropout: 0.4, treatedDropout: 0 } },
];

const eachOf = (plan: Plan, value: (group: number) => number): number[] =>
  plan.subgroups.map((_, group) => value(group));

/** The hazard ratio turns at the shortest median, to the value that makes its mean over the control arm's events 1. */
function crossing(plan: Plan, multiple: number): Scenario {
  const turn = Math.min(1200, ...plan.subgroups.map(({ control }) => control));
  const effects = effectsFor(plan, () => multiple);
  const later = eachOf(plan, (group) => {
    const left = 0.5 ** ((turn / plan.subgroups[group]!.control) ** shapeOf(plan.endpoint));
    return effects[group]! ** (1 - 1 / left);
  });
  return {
    name: `${multiple > 0 ? 'Benefit, then harm' : 'Harm, then benefit'}, with no effect on average`,
    effects,
    hazardPeriods: [{ fromMonth: turn, effects: later }],
    rationale: 'The hazards cross, and a look sees more of the early part than of the late.',
  };
}

export function* departingNulls(study: Study, plan: Plan, splits: Split[]): Generator<Scenario> {
  const vary = departuresToVary(study);
  const globalNull = (words: string, changes: Partial<Scenario>, rationale: string): Scenario => ({
    name: `Global null, ${words}`,
    effects: effectsFor(plan, () => 0),
    ...changes,
    rationale,
  });
  for (const { set, label, cancelling } of splits) {
    if (vary.prevalence) {
      const scale = 1 + 3 * sumOver(set, plan.prevalence);
      const prevalence = eachOf(plan, (group) =>
        Math.max(0.0001, (plan.prevalence[group]! * (has(set, group) ? 4 : 1)) / scale),
      );
      yield globalNull(`${label} at 4 × the planned odds`, { prevalence }, 'The prevalences are misjudged.');
    }
    for (const scenario of vary.membership ? cancelling : [])
      yield { ...scenario, name: `${scenario.name}, random membership`, conduct: { membership: 'random' } };
  }
  for (const wrong of vary.assay ? [0.1, 0.3] : []) {
    const assay = plan.subgroups.map((_, truly) =>
      eachOf(plan, (result) => (result === truly ? 1 - wrong : wrong / (plan.groups - 1))),
    );
    yield globalNull(
      `${100 * wrong}% misclassified`,
      { assay },
      'The assay mixes the subgroups, and changes their shares.',
    );
  }
  if (vary.arrivals)
    yield globalNull('random arrivals', { conduct: { arrivals: 'random' } }, 'The information at a look varies.');
  const dropouts = vary.treatedDropout ? UNEVEN_DROPOUT : [];
  for (const { arm, conduct } of dropouts)
    yield globalNull(`40% dropout under ${arm} alone`, { conduct }, 'The arms differ in size.');
  for (const factor of vary.treatedSd ? [0.5, 2] : []) {
    const treatedSd = eachOf(plan, (group) => factor * plannedSd(plan, group));
    const words = `SD × ${factor} under treatment`;
    yield globalNull(words, { treatedSd }, 'The arms differ in SD.');
    for (const { arm, conduct } of dropouts)
      yield globalNull(
        `${words}, 40% dropout under ${arm} alone`,
        { treatedSd, conduct },
        'The arms differ in SD and in size.',
      );
  }
  const fewEvents = 'Events are fewer than planned, and fall otherwise on the subgroups.';
  if (vary.cured) {
    yield globalNull('half are cured', { cured: eachOf(plan, () => 0.5) }, fewEvents);
    if (plan.groups > 1)
      yield globalNull(
        '70% and none are cured in turn',
        { cured: eachOf(plan, (group) => (group % 2 ? 0 : 0.7)) },
        fewEvents,
      );
  }
  if (vary.laterControl) {
    const control = eachOf(plan, (group) => Math.min(100_000, 4 * plan.subgroups[group]!.control));
    yield globalNull('medians × 4 from month 6', { hazardPeriods: [{ fromMonth: 6, control }] }, fewEvents);
  }
  if (vary.laterEffects) yield* [crossing(plan, 1), crossing(plan, -1)];
}
