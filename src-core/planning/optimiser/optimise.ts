import { METHODS } from '../../methods/index.ts';
import type { Goal } from '../../model/goal.ts';
import { InputError } from '../../model/input-error.ts';
import { simulateStudy } from '../../simulation/run.ts';
import { parseStudy } from '../../study/parse.ts';
import type { Study } from '../../study/types.ts';
import { named } from '../lookup.ts';
import type { Simulate } from '../types.ts';
import { answerTo, type Shortlist } from './answer.ts';
import { firstBriefs, isAsked, isOffered, METHOD_NAMES, ownBriefs, whyNoBrief } from './briefs.ts';
import { Confirmer } from './confirm.ts';
import type { Found } from './descent.ts';
import { budgetFor, type Scale } from './effort.ts';
import type { Screen } from './meter.ts';
import { screen } from './screen.ts';
import { Search } from './search.ts';
import { shortlistOf } from './shortlist.ts';
import { pathsFor } from './stretches.ts';
import { EFFORTS, type Optimum, type OptimumProgress, type OptimumRequest } from './types.ts';

/** Where the work runs; in this thread, for what is left out. */
export interface Engines {
  simulate?: Simulate;
  screen?: Screen;
  onProgress?: (progress: OptimumProgress) => void;
  /** For a benchmark: how much longer the search is than the effort makes it. */
  scale?: Scale;
}

/** So many of the study's own designs are shown beside those found. Any of them may win. */
const MOST_CANDIDATES = 12;

/** A candidate within this share of the best objective found may yet win, by being plainer. */
const NEARLY = 0.05;

export function goalOf({ goal }: Study): Goal {
  if (goal) return goal;
  throw new InputError('The study has no goal; it must have one that says what a design has to achieve.');
}

/** The study's own designs: those that are shown, and those that meet the goal and may be offered as its answer. */
async function judgedOwn({ designs }: Study, goal: Goal, search: Search, confirmer: Confirmer, found: Found[]) {
  const { leader, lesser } = search.budget;
  const answers = found.filter(({ confirmed }) => confirmed.met && isAsked(goal, confirmed.design.method));
  const toBeat = Math.min(...answers.map(({ confirmed }) => confirmed.objective.value!));
  const judged = await search.phase("Judging the study's own designs", [0.82, 1], designs, async (design, tick) => {
    const confirm = (replicates: number) => confirmer.confirm({ design, attempt: 1, replicates });
    const wanted = designs.indexOf(design) < MOST_CANDIDATES || isOffered(goal, design);
    const glance = wanted ? await confirm(lesser.confirming) : null;
    const offered = glance?.met && (await search.allows(goal, design));
    // One that may win is held to the same standard as a leader.
    const close = offered && glance.objective.value! <= (1 + NEARLY) * toBeat;
    const confirmed = close ? await confirm(leader.confirming) : glance;
    tick();
    return { confirmed, offered: offered && confirmed!.met };
  });
  return {
    candidates: judged.slice(0, MOST_CANDIDATES).map(({ confirmed }) => confirmed!),
    own: judged.flatMap(({ confirmed, offered }) => (offered ? [confirmed!] : [])),
  };
}

/** The best design of each method for the study's goal, with the trade-offs around the best of all. */
export async function optimise(study: Study, request: OptimumRequest = {}, engines: Engines = {}): Promise<Optimum> {
  const goal = goalOf(study);
  const efforts = EFFORTS.map((name) => ({ name }));
  const effort = named(efforts, request.effort ?? 'standard', 'effort').name;
  const budget = budgetFor(effort, study, engines.scale);
  const confirmer = new Confirmer(study, goal, engines.simulate ?? simulateStudy);
  const { onProgress = () => undefined } = engines;
  const search = new Search(study, budget, engines.screen ?? (async (one) => screen(one)), confirmer, onProgress);

  const found = await search.contest(goal, [...firstBriefs(study, goal), ...ownBriefs(study, goal)]);
  const leftOut = METHOD_NAMES.filter(
    (method) => isAsked(goal, method) && !found.some(({ descent }) => descent.brief.method === method),
  ).map((method) => ({
    method,
    reason: `${METHODS[method].label} is left out: ${search.refusals.get(method) ?? whyNoBrief(goal, method)}.`,
  }));
  if (!found.some(({ descent }) => isAsked(goal, descent.brief.method)))
    throw new InputError(
      `No design is possible within the goal's limits. ${leftOut.map(({ reason }) => reason).join(' ')}`,
    );

  const { candidates, own } = await judgedOwn(study, goal, search, confirmer, found);
  const shortlist: Shortlist = {
    ...(await shortlistOf(study, goal, search, found, own)),
    candidates,
    stretches: pathsFor(study, goal),
    stretchReplicates: budget.stretching,
    leftOut,
    effort,
  };
  const [answer] = await search.phase('Trying other scenarios', [1, 1], [shortlist], (all, tick) =>
    answerTo(goal, all, confirmer).finally(tick),
  );
  return answer!;
}

/** The figures of an answer again, from its designs and without the search. */
export async function confirmAgain(study: Study, shortlist: Shortlist, simulate: Simulate): Promise<Optimum> {
  const goal = goalOf(study);
  const { designs, candidates, reference, bySize, byLooks, remedies, stretches } = shortlist;
  for (const { design } of [
    ...designs,
    ...candidates,
    ...(reference ? [reference] : []),
    ...bySize,
    ...byLooks,
    ...remedies,
  ])
    parseStudy({ ...study, designs: [design] });
  for (const { points } of stretches)
    parseStudy({ ...study, goal: undefined, scenarios: points.map(({ scenario }) => scenario) });
  return answerTo(goal, shortlist, new Confirmer(study, goal, simulate));
}
