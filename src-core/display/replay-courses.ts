import type { EndpointRole } from '../model/types.ts';
import { setOf, type SubgroupSet } from '../numerics/sets.ts';
import type { ReplayStep, ReplayTrack } from '../simulation/results.ts';

/** The looks at which one subgroup or population was under test. A line joins no others. */
export interface Course {
  set: SubgroupSet;
  looks: { step: ReplayStep; track: ReplayTrack }[];
}

export const subgroupCourse = (steps: ReplayStep[], group: number): Course => ({
  set: setOf([group]),
  looks: steps.flatMap((step) => (step.subgroups[group]!.inPlay ? { step, track: step.subgroups[group]! } : [])),
});

/** One for each population that the trial tested on an endpoint, in the order in which they first appear. */
export function populationCourses(steps: ReplayStep[], role: EndpointRole = 'main'): Course[] {
  const courses = new Map<SubgroupSet, Course>();
  for (const step of steps) {
    for (const { members, endpoint = 'main', ...track } of step.tested ?? (step.pooled ? [step.pooled] : [])) {
      if (endpoint !== role) continue;
      const set = setOf(members);
      if (!courses.has(set)) courses.set(set, { set, looks: [] });
      courses.get(set)!.looks.push({ step, track });
    }
  }
  return [...courses.values()];
}
