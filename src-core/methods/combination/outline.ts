import { populationsInBrief, type Outline } from '../../design/outline.ts';
import { boundariesWithFutility } from '../../design/staged/futility.ts';
import { above, fallsShort, interimLooks, stagedOutline } from '../../design/staged/outline.ts';
import type { Plan } from '../../setting/plan.ts';
import { formatNumber } from '../../text/format.ts';
import { candidatesOf, type CombinationDesign } from './design.ts';

export function outlineCombination(plan: Plan, design: CombinationDesign): Outline {
  const { efficacy, futility } = boundariesWithFutility(plan, design);
  const sets = candidatesOf(plan, design);
  const threshold = design.threshold !== null && formatNumber(design.threshold);
  const kept = {
    best: 'the population with the best estimate',
    epsilon: `the populations within ${formatNumber(design.epsilon)} of the best`,
    threshold: `the populations ${threshold ? `better than ${threshold}` : 'that are left'}`,
    rules: 'the populations that no rule closes',
  }[design.selection];
  const summary = [
    sets.length > 1
      ? `It has ${interimLooks(design)}, and selects by their estimates among ${populationsInBrief(plan, sets)}; later patients come from the selected populations only.`
      : `It has ${interimLooks(design)}, and one population, so it cannot enrich.`,
    'A claim rests on a closed combination test, and ends the trial.',
  ];
  return stagedOutline(plan, design, sets.length > 1, summary, (look) => {
    const [passes, short] = [above('Z', efficacy[look]), fallsShort(design, futility, look)];
    const grounds = [
      short,
      threshold && `the estimate is no better than ${threshold}`,
      design.intersection === 'bonferroni' && 'no claim is possible',
    ].filter(Boolean);
    return {
      claim: passes && `in each selected population whose closed test has ${passes}`,
      futility: grounds.length > 0 && `if in every population ${grounds.join(', or ')}`,
      adaptation: sets.length > 1 && `Keep ${kept}`,
    };
  });
}
