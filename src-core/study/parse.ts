import { InputError } from '../model/input-error.ts';
import { LIMITS } from '../model/limits.ts';
import { problemOf, problemsOfIssues, type Violation } from '../model/problems.ts';
import { withDefaults } from './defaults.ts';
import { violationsOf } from './rules.ts';
import { studySchema, type StudyFile } from './schema.ts';
import type { Problem, Study } from './types.ts';

export type Checked = { study: Study; problems: [] } | { study: null; problems: Problem[] };

const MOST_PROBLEMS = 200;

/** Checked before anything else, so that a huge input is refused without being read through. */
function pastLimits(input: unknown): Problem[] {
  const lengthOf = (key: string): number => {
    const list = (input as Record<string, unknown> | null | undefined)?.[key];
    return Array.isArray(list) ? list.length : 1;
  };
  const [designs, scenarios] = [lengthOf('designs'), lengthOf('scenarios')];
  if (designs * scenarios > LIMITS.cells) {
    const found = `makes ${(designs * scenarios).toLocaleString('en-US')} cells (${scenarios} scenarios × ${designs} designs)`;
    return [
      problemOf(input, {
        path: ['scenarios'],
        found,
        allowed: `within the limit of ${LIMITS.cells.toLocaleString('en-US')} cells a run`,
      }),
    ];
  }
  return (['subgroups', 'designs'] as const)
    .filter((key) => lengthOf(key) > LIMITS[key])
    .map((key) => problemOf(input, { path: [key], allowed: `within the limit of ${LIMITS[key]} ${key}` }));
}

function refuse(problems: Problem[]): Checked {
  const distinct = new Map(problems.map((problem) => [problem.message, problem]));
  return { study: null, problems: [...distinct.values()].slice(0, MOST_PROBLEMS) };
}

/** The α of each look may have been written as `spending`, and shares as `control`. */
function asWritten(file: StudyFile, violation: Violation): Violation {
  const [list, place, key] = violation.path;
  const owner = (file[list as 'designs'] as Record<string, unknown>[] | undefined)?.[Number(place)];
  if (key === 'alphaSpent' && Array.isArray(owner!.spending))
    return { ...violation, path: violation.path.with(2, 'spending') };
  const moved =
    key === 'shares' && (owner!.shares === undefined || (list === 'subgroups' && Array.isArray(owner!.control)));
  return moved ? { ...violation, path: violation.path.with(2, 'control') } : violation;
}

/** Validates a study file's content and spells out its defaults, or lists what is wrong with it. */
export function checkStudy(input: unknown): Checked {
  const excess = pastLimits(input);
  if (excess.length > 0) return refuse(excess);
  const file = studySchema.safeParse(input);
  if (!file.success) return refuse(problemsOfIssues(input, file.error.issues.slice(0, MOST_PROBLEMS)));
  const study = withDefaults(file.data);
  const violations = violationsOf(study).slice(0, MOST_PROBLEMS);
  return violations.length > 0
    ? refuse(violations.map((violation) => problemOf(input, asWritten(file.data, violation))))
    : { study, problems: [] };
}

/** As `checkStudy`, but throws an `InputError`. */
export function parseStudy(input: unknown): Study {
  const { study, problems } = checkStudy(input);
  if (!study) throw new InputError(problems);
  return study;
}
