import { looksOfRule } from '../../design/rules/rule.ts';
import { intakesOf } from '../../design/staged/enrolment.ts';
import { cutOf, setCalled } from '../../design/staged/timing.ts';
import { has, membersOf, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import type { Cut } from '../../trial/cut.ts';
import { intakeOf, type View } from '../../trial/layout.ts';
import type { GraphicalDesign } from './design.ts';

/**
 * The first look whose date a closing can change, if there is one. A closing takes chances to reject away and adds
 * none, as long as every hypothesis that is still tested has the patients and the dates that it would have had.
 */
export function lookMovedByClosing(plan: Plan, design: GraphicalDesign): number | undefined {
  const closing = (design.rules ?? []).filter(({ action }) => action === 'close');
  const first = Math.min(...closing.flatMap((rule) => looksOfRule(rule, design.looks.length)));
  const intakes = intakesOf(plan, design).flatMap((intake, at) =>
    intake
      ? { ...intake, at, closable: closing.some(({ population }) => setCalled(plan, population) === intake.set) }
      : [],
  );
  const staysEnrolled = (group: number, view: View): boolean => {
    const holding = intakes.filter(({ set }) => has(set, group));
    if (holding.every(({ closable }) => !closable) || (!design.enrolment && holding.length === intakes.length))
      return true;
    return holding.some(
      ({ closable, patients, month, at }) => !closable && ((patients ?? month) === undefined || at === intakeOf(view)),
    );
  };
  const stands = (among: SubgroupSet, view: View): boolean =>
    membersOf(among).every((group) => staysEnrolled(group, view));
  const keepsItsDate = (cut: Cut): boolean => {
    if ('of' in cut) return cut.of.every(keepsItsDate);
    if (cut.kind === 'month' || cut.kind === 'gap') return true;
    return cut.kind === 'outcomes' ? stands(cut.among, cut.view ?? 0) : stands(plan.everyone, 0);
  };
  return [...design.looks.keys()].find(
    (look) =>
      look > first &&
      !keepsItsDate(cutOf(plan, design.timing?.[look] ?? {}, { kind: 'newOutcomes', count: 0 }, design.enrolment)),
  );
}

export const TIMING_FOR_CLOSING =
  'Time the looks after a closing by month, or by the events of a population that is never closed.';
