import { methodOf } from '../../methods/index.ts';
import { ON_TIME, weightOf, type Goal, type Requirement } from '../../model/goal.ts';
import { nthSmallest } from '../../numerics/order.ts';
import { total } from '../../numerics/total.ts';
import { planOf, roughly } from '../../setting/plan.ts';
import { hasPopulations, populationsOf } from '../../setting/populations.ts';
import { MEASURES } from '../../simulation/measures.ts';
import { Simulator } from '../../simulation/simulator.ts';
import { Cancelled } from '../../simulation/task.ts';
import { errorControlOf } from '../../study/circumstances.ts';
import { checkStudy } from '../../study/parse.ts';
import type { Study } from '../../study/types.ts';
import { SketchCohort } from '../../trial/sketch/cohort.ts';

/** The work of one thread: the study's only design, in the scenarios that the goal reads. */
export interface Screening {
  study: Study;
  goal: Goal;
  /** Also makes sure that the design's error control does not rest on simulation alone, which takes a while. */
  vet: boolean;
  /** Lets a sketch stand in for the patients. */
  rough: boolean;
}

export interface Reading {
  /** Over the scenarios by their weights. Months are NaN without a calendar. */
  patients: number;
  months: number;
  screened: number;
  /** One for each requirement; and with a limit on months, the longest time that any scenario needs to be on time. */
  figures: number[];
  /** A sketch did stand in, as it cannot for a design that is monitored all along. */
  rough: boolean;
}

/** Why a design cannot be offered, as the end of a sentence. */
export interface Refusal {
  refusal: string;
}

/** Scenarios get different patients, so that their errors partly cancel. */
const SCENARIO_OFFSET = 2 ** 20;

/** The search chose the method, so of a complaint about that only the reason is of use. */
const OWN_METHOD = /^method is .*? another method: /;

function refusalOf({ study, vet, rough }: Screening): string | undefined {
  const design = study.designs[0]!;
  const [method, plan] = [methodOf(design), planOf(study)];
  if (hasPopulations(plan) && method.tuning.fits?.(plan, { ...design }) === false)
    return 'it can claim a population that the study does not name';
  const [problem] = vet ? checkStudy(study).problems : [];
  if (problem) return problem.message.replace(/^designs\[0\]\.(\S+) \(.*?\)(.*)\.$/, '$1$2').replace(OWN_METHOD, '');
  const [violation] = method.check(rough && !vet ? roughly(plan) : plan, design);
  if (violation) return `${violation.path.join('.')} must be ${violation.allowed}`;
  const label = vet ? errorControlOf(study, design) : undefined;
  // The first sentence names the scenario, if one is the cause.
  if (label?.status === 'simulated')
    return `its error control would rest on simulation alone. ${label.basis.split(' Otherwise: ')[0]!.replace(/\.$/, '')}`;
}

function readerOf(study: Study, { measure = 'success', population }: Requirement): (simulator: Simulator) => number {
  const set = populationsOf(study).find(({ name }) => name === population)?.set;
  if (set === undefined) return MEASURES[measure].read;
  return ({ trial: { claims } }) => {
    for (let claim = 0; claim < claims.length; claim++) if (claims.set[claim] === set) return 1;
    return 0;
  };
}

/** Conducts trials by the design's own rules, and keeps only what the goal reads. */
export function screen(screening: Screening, cancelled: () => boolean = () => false): Reading | Refusal {
  const refusal = refusalOf(screening);
  if (refusal) return { refusal };
  const { study, goal } = screening;
  const weights = study.scenarios.map(({ name }) => weightOf(goal, name));
  const reading: Reading = { patients: 0, months: 0, screened: 0, figures: goal.require.map(() => 0), rough: false };
  let longest = 0;
  for (const [at, { name }] of study.scenarios.entries()) {
    const places = [...goal.require.keys()].filter((place) => goal.require[place]!.scenario === name);
    const weight = weights[at]! / total(weights);
    if (places.length === 0 && weight === 0 && goal.maxMonths === undefined) continue;
    // A mean is known far more closely than a rate, so a scenario that only adds to one needs fewer trials.
    const trials = places.length > 0 ? study.replicates : Math.ceil(study.replicates * Math.max(0.1, weight));
    const readers = places.map((place) => readerOf(study, goal.require[place]!));
    const simulator = new Simulator(study, 0, at, screening.rough ? 'sketch' : undefined);
    const { trial } = simulator;
    reading.rough = screening.rough && trial.cohort instanceof SketchCohort;
    const sums = new Float64Array(readers.length);
    const months = new Float64Array(trials);
    let [patients, screened] = [0, 0];
    for (let replicate = 0; replicate < trials; replicate++) {
      if (replicate % 16 === 0 && cancelled()) throw new Cancelled();
      simulator.conduct(at * SCENARIO_OFFSET + replicate);
      patients += trial.cohort.total;
      if (goal.minimise === 'cost') screened += trial.cohort.screened;
      months[replicate] = trial.cohort.month;
      for (let reader = 0; reader < readers.length; reader++) sums[reader]! += readers[reader]!(simulator);
    }
    reading.patients += (weight * patients) / trials;
    reading.screened += (weight * screened) / trials;
    reading.months += (weight * months.reduce((sum, month) => sum + month)) / trials;
    places.forEach((place, reader) => (reading.figures[place] = sums[reader]! / trials));
    if (goal.maxMonths !== undefined)
      longest = Math.max(longest, nthSmallest(months, trials, Math.ceil(ON_TIME * trials)));
  }
  if (goal.maxMonths !== undefined) reading.figures.push(longest);
  return reading;
}
