import type { Outline } from '../../design/outline.ts';
import { above, fallsShort, interimLooks, stagedOutline } from '../../design/staged/outline.ts';
import { isTimed } from '../../design/staged/timing.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationName } from '../../setting/populations.ts';
import { allComersBoundaries, asSequential, binds, type AllComersDesign } from './design.ts';

export function outlineAllComers(plan: Plan, given: AllComersDesign): Outline {
  const design = asSequential(given);
  const { efficacy, futility } = allComersBoundaries(plan, design);
  const sequential = design.looks.length > 1;
  const summary = [
    `It tests one hypothesis, in ${populationName(plan, plan.everyone)}, ${sequential ? `at ${interimLooks(design)} and at the end` : 'at a single analysis'}.`,
    plan.groups > 1 && 'It never enriches.',
    sequential && design.futility !== null && `Its futility rule is ${binds(design) ? '' : 'not '}binding.`,
    sequential && isTimed(design) && 'Its efficacy boundaries are computed again at the information observed.',
  ];
  return stagedOutline(plan, design, false, summary, (look) => {
    const [passes, short] = [above('z', efficacy[look]), fallsShort(design, futility, look)];
    return { claim: passes && `if ${passes}`, futility: short && `if ${short}` };
  });
}
