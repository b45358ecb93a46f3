// From a handful of answers about a usual biomarker trial to a study with scenarios, candidates and a goal.
import { ENDPOINTS } from '../endpoints/index.ts';
import { benefit, direction } from '../endpoints/scale.ts';
import { BY_CHANCE } from '../model/conduct.ts';
import { list, number, object } from '../model/fields.ts';
import { problemOf, problemsOfIssues } from '../model/problems.ts';
import { populationsOf } from '../setting/populations.ts';
import { SCENARIO_GENERATORS, withDelay } from '../study/generators.ts';
import { checkStudy, type Checked } from '../study/parse.ts';
import { startingDesigns } from '../study/starting-designs.ts';
import type { Endpoint, Problem, Scenario, Study } from '../study/types.ts';
import { suggestGoal } from './goal/suggest.ts';

/** An answer that does not apply to the endpoint is ignored. */
export interface Answers {
  name: string;
  endpoint: keyof typeof BEST_EFFECTS;
  better: 'higher' | 'lower';
  sd: number;
  control: number;
  /** From the most promising subgroup to the least. */
  prevalences: number[];
  /** Empty for the usual ones. */
  names: string[];
  /** Where only the best subgroup benefits, and where all do: a hazard ratio, or the size of an improvement. */
  bestEffect: number;
  commonEffect: number;
  effectDelayMonths: number | null;
  /** Null for a trial without a calendar, which leaves the next two without use. */
  accrualPerMonth: number | null;
  /** To an outcome that is not an event. */
  delayMonths: number | null;
  maxMonths: number | null;
  allocation: number[];
  dropout: number | null;
  alpha: number;
  power: number;
  maxPatients: number | null;
}

const MOST_SUBGROUPS = 5;
const USUAL_NAMES: Record<number, string[]> = { 2: ['Positive', 'Negative'], 3: ['High', 'Middle', 'Low'] };
const BEST_EFFECTS = { survival: 0.6, binary: 0.25, normal: 0.45 };

/** Those that depend on the endpoint. */
export function endpointAnswers(endpoint: keyof typeof BEST_EFFECTS) {
  const { control, minEffect } = ENDPOINTS[endpoint].defaults;
  return { endpoint, control, bestEffect: BEST_EFFECTS[endpoint], commonEffect: minEffect };
}

export const USUAL_ANSWERS: Answers = {
  ...endpointAnswers('survival'),
  ...{ name: '', better: 'higher', sd: 1, prevalences: [0.4, 0.6], names: [], effectDelayMonths: null },
  ...{ accrualPerMonth: 30, delayMonths: null, maxMonths: null, allocation: [1, 1], dropout: null },
  ...{ alpha: 0.025, power: 0.8, maxPatients: null },
};

export const usualNames = (count: number): string[] =>
  USUAL_NAMES[count] ?? Array.from({ length: count }, (_, group) => `Subgroup ${group + 1}`);

/** What must hold before a study can be put together. The study's own rules do the rest. */
const needed = object({
  prevalences: list(number({ what: 'a share', above: 0, below: 1 }), 'shares', 2, MOST_SUBGROUPS),
  bestEffect: number({ what: 'a number', above: 0 }),
  commonEffect: number({ what: 'a number', above: 0 }),
  power: number({ what: 'a probability', min: 0.5, max: 0.999 }),
}).loose();

/** The answer behind each key of a study, where it has another name. */
const ANSWER_OF: Record<string, keyof Answers> = {
  minEffect: 'commonEffect',
  prevalence: 'prevalences',
  followUpMonths: 'maxMonths',
};

function answerAt([list, place, key, group]: Problem['path'], { prevalences }: Answers) {
  if (key === 'effects') return group === 0 && place !== prevalences.length ? 'bestEffect' : 'commonEffect';
  if (key === 'name') return 'names';
  const last = String(key ?? place ?? list);
  if (list === 'subgroups' && !key) return 'prevalences';
  return place === 'allocation' ? place : (ANSWER_OF[last] ?? last);
}

function settingOf(answers: Answers) {
  const { endpoint: type, better, sd, prevalences, names, control, alpha, power, commonEffect } = answers;
  const named = names.length > 0 ? names : usualNames(prevalences.length);
  return {
    name: answers.name.trim() || undefined,
    endpoint: { type, ...(type !== 'survival' && { better }), ...(type === 'normal' && { sd }) } as Endpoint,
    subgroups: prevalences.map((prevalence, group) => ({ name: named[group]!, prevalence, control })),
    ordered: 'best-first' as const,
    alpha,
    beta: Number((1 - power).toFixed(10)),
    minEffect: commonEffect,
  };
}

/** No effect, and then each of the nested populations as the one that benefits. */
function scenariosOf(setting: ReturnType<typeof settingOf>, { bestEffect, commonEffect }: Answers): Scenario[] {
  const { endpoint, subgroups } = setting;
  const signed = (size: number) => (endpoint.type === 'survival' ? size : direction(endpoint) * size);
  const helped = populationsOf(setting).map(({ name }, last) => {
    const all = last === subgroups.length - 1;
    const effects = subgroups.map((_, group) =>
      group > last ? ENDPOINTS[endpoint.type].noEffect : signed(group === 0 && !all ? bestEffect : commonEffect),
    );
    return { name: all ? 'All benefit' : `${name.slice(0, 190)} only`, effects };
  });
  return [...SCENARIO_GENERATORS.globalNull.generate(setting), ...helped];
}

function conductOf({ endpoint, accrualPerMonth, delayMonths, maxMonths, allocation, dropout, control }: Answers) {
  const calendar =
    endpoint === 'survival'
      ? // Long enough that the goal, and not follow-up, ends the trial.
        { followUpMonths: maxMonths ?? (control > 0 ? Math.min(120, 3 * control) : 0) }
      : { delayMonths: delayMonths ?? 0 };
  return {
    accrualPerMonth,
    allocation,
    dropout: dropout ?? 0,
    ...(accrualPerMonth !== null && { ...calendar, ...BY_CHANCE }),
  };
}

/** The suggested goal, within the limits that were asked for. */
function goalOf(study: Study, { maxPatients, maxMonths, accrualPerMonth }: Answers) {
  return {
    ...suggestGoal(study),
    minimise: 'patients',
    maxPatients: maxPatients ?? undefined,
    maxMonths: accrualPerMonth !== null && maxMonths !== null ? maxMonths : undefined,
  };
}

function firstProblems(answers: Answers): Problem[] {
  const { error } = needed.safeParse(answers);
  if (error) return problemsOfIssues(answers, error.issues);
  const { names, prevalences, endpoint, bestEffect, commonEffect } = answers;
  const gain = (effect: number) => (endpoint === 'survival' ? -effect : effect);
  const violations = [
    names.length > 0 &&
      names.length !== prevalences.length && {
        path: ['names'],
        allowed: `${prevalences.length} names, one for each share`,
      },
    gain(bestEffect) < gain(commonEffect) && {
      path: ['bestEffect'],
      allowed: `at least as strong as the effect in everyone, ${commonEffect}`,
    },
  ];
  return violations.flatMap((violation) => (violation ? problemOf(answers, violation) : []));
}

/** The path of a problem starts with the answer that causes it. */
export function studyFromAnswers(answers: Answers): Checked {
  const early = firstProblems(answers);
  if (early.length > 0) return { study: null, problems: early };
  const check = (file: object): Checked => {
    const checked = checkStudy(file);
    if (checked.study) return checked;
    const problems = checked.problems.map(({ path, message }) => ({ path: [answerAt(path, answers)], message }));
    return { study: null, problems };
  };

  const setting = settingOf(answers);
  const scenarios = scenariosOf(setting, answers);
  const file = { ...setting, scenarios, conduct: conductOf(answers) };
  // Candidates and a goal can only be worked out from a study that is valid.
  const plain = check({ ...file, designs: [{ name: 'Fixed', method: 'fixed', maxPatients: 200 }] });
  if (!plain.study) return plain;

  // A delay dilutes the effects, but must change neither whom the trial is for nor what is asked of it.
  const delay = answers.endpoint === 'survival' ? answers.effectDelayMonths : null;
  const targetOf = ({ effects }: Scenario) =>
    plain.study.subgroups.filter((_, group) => benefit(setting.endpoint, effects[group]!) > 0).map(({ name }) => name);
  const delayed = (scenario: Scenario) => withDelay({ ...scenario, target: targetOf(scenario) }, delay);
  return check({
    ...file,
    scenarios: delay ? scenarios.map(delayed) : scenarios,
    designs: startingDesigns(plain.study).designs,
    goal: goalOf(plain.study, answers),
  });
}
