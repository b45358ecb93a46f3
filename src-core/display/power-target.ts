import { isAmount, type Goal } from '../model/goal.ts';

/** The power that a study aims for: the level at which its goal asks for claims, if it has just one, or else 1 − β. */
export function powerTarget({ beta, goal }: { beta: number; goal?: Goal }): number {
  const levels = new Set(goal?.require.flatMap(({ measure, atLeast }) => (isAmount(measure) ? [] : (atLeast ?? []))));
  return levels.size === 1 ? [...levels][0]! : Number((1 - beta).toFixed(10));
}
