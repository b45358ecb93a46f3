import { METHODS } from '../../methods/index.ts';
import type { Goal } from '../../model/goal.ts';
import { InputError } from '../../model/input-error.ts';
import { simulateStudy } from '../../simulation/run.ts';
import { parseStudy } from '../../study/parse.ts';
import type { Study } from '../../study/types.ts';
import { counted } from '../../text/counted.ts';
import { looksInWords } from '../goal/wording.ts';
import { named } from '../lookup.ts';
import type { Simulate } from '../types.ts';
import { answerTo, type Shortlist } from './answer.ts';
import {
  easings,
  firstBriefs,
  isAsked,
  isOffered,
  METHOD_NAMES,
  otherLimits,
  ownBriefs,
  whyNoBrief,
  withoutLimit,
} from './briefs.ts';
import { Confirmer } from './confirm.ts';
import type { Found } from './descent.ts';
import { budgetFor, type Scale } from './effort.ts';
import type { Screen } from './meter.ts';
import { bestFirst, frontier, meetsButForSize, remediesAmong } from './ranking.ts';
import { screen } from './screen.ts';
import { Search } from './search.ts';
import { pathsFor } from './stretches.ts';
import { EFFORTS, type Confirmed, type Optimum, type OptimumProgress, type OptimumRequest } from './types.ts';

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

/** A candidate within this share of the best objective found may yet win. */
const NEARLY = 0.02;

/** So many methods are tried under wider limits, where the goal is missed. */
const MOST_EASED = 3;

export function goalOf({ goal }: Study): Goal {
  if (goal) return goal;
  throw new InputError('The study has no goal; it must have one that says what a design has to achieve.');
}

const firstOfEach = <Key>(designs: Confirmed[], keyOf: (one: Confirmed) => Key): Confirmed[] =>
  designs.filter((one, at) => designs.findIndex((other) => keyOf(other) === keyOf(one)) === at);

/** Gives each design a name that neither the study nor another design has. The first name given to a design stays. */
function namer(study: Study) {
  const taken = new Set(study.designs.map(({ name }) => name));
  const names = new Map<Confirmed, string>();
  return (one: Confirmed, detail: string): Confirmed => {
    const wanted = `${METHODS[one.design.method].label}, ${detail}`;
    for (let copy = 1; !names.has(one); copy++) {
      const name = copy === 1 ? wanted : `${wanted} (${copy})`;
      if (!taken.has(name)) names.set(one, name);
      taken.add(name);
    }
    return { ...one, design: { ...one.design, name: names.get(one)! } };
  };
}

const methodOf = ({ design }: Confirmed) => design.method;

const confirmedOf = (found: (Found | null)[]): Confirmed[] => found.flatMap((one) => one?.confirmed ?? []);

/** What would meet a goal that no design does: by the nearest method or, if wider limits do not help it, the next. */
async function remediesFor(study: Study, search: Search, nearestFirst: Found[]): Promise<Confirmed[]> {
  for (const nearest of nearestFirst.slice(0, MOST_EASED)) {
    const remedies = remediesAmong(confirmedOf(await search.vary(easings(study, nearest), 0.93)));
    if (remedies.length > 0) return remedies;
  }
  return [];
}

/** Tunes the winner's family for the trade-offs, and sorts all that was found into the parts of the answer. */
async function shortlistOf(study: Study, goal: Goal, search: Search, found: Found[], own: Confirmed[]) {
  const sure = search.budget.leader.confirming;
  const inOrder = firstOfEach(bestFirst(goal, confirmedOf(found), sure), methodOf)
    .filter(({ design }) => isAsked(goal, design.method))
    .map((one) => found.find(({ confirmed }) => confirmed === one)!);
  const winner = inOrder[0]!;
  const plain = found.filter(({ confirmed }) => confirmed.looks === 1);
  const plainSize = Math.min(...confirmedOf(plain).map(({ met, design }) => (met ? design.maxPatients : Infinity)));
  const changes = {
    sizes: winner.confirmed.met ? otherLimits(study, goal, winner, plainSize) : [],
    plain: plain.some(({ confirmed }) => confirmed.met) ? [] : plain.flatMap((one) => withoutLimit(study, one)),
  };
  const varied = await search.vary([...changes.sizes, ...changes.plain], winner.confirmed.met ? 0.93 : 0.86);
  const [sizes, withoutLimits] = [changes.sizes, changes.plain].map(({ length }) =>
    varied.splice(0, length).filter((one) => one !== null),
  ) as [Found[], Found[]];
  const lifted = confirmedOf(withoutLimits);

  const eased = winner.confirmed.met ? [] : await remediesFor(study, search, inOrder);

  const rivals = await search.crowned(goal, [...found, ...sizes.filter(({ confirmed }) => confirmed.met)]);
  const within = [...confirmedOf(rivals), ...eased.filter(({ met }) => met)];
  const ranked = bestFirst(goal, [...within, ...own], sure);
  const bests = firstOfEach(ranked, methodOf).filter((one) => isAsked(goal, methodOf(one)));
  // However narrowly one of the study's own designs meets the goal, the answer is no worse.
  const unbeaten = own.filter(({ objective }) => objective.value! < bests[0]!.objective.value!);
  const asked = firstOfEach([...bestFirst(goal, unbeaten), ...bests], methodOf);
  const plainest = ranked.find((one) => one.looks === 1);
  const [larger] = lifted.filter(meetsButForSize).sort((a, b) => a.objective.value! - b.objective.value!);
  const reference = plainest?.met ? plainest : (larger ?? plainest);
  const ownMethod = ranked.filter((one) => one.looks === 1 || one.design.method === asked[0]!.design.method);
  const best = asked[0]!;
  const beyond = [...confirmedOf(sizes), ...lifted].filter(({ met }) => !met);
  const name = namer(study);
  const sized = (one: Confirmed): Confirmed => name(one, counted(one.design.maxPatients, 'patient'));
  return {
    designs: asked.map((one) => name(one, 'optimised')),
    reference: reference
      ? name(reference, reference === plainest ? looksInWords(1) : counted(reference.design.maxPatients, 'patient'))
      : null,
    byLooks: firstOfEach(ownMethod, (one) => one.looks)
      .sort((a, b) => a.looks - b.looks)
      .map((one) => name(one, looksInWords(one.looks))),
    bySize: (best.met && goal.minimise !== 'missedPower' ? frontier(goal, best, [...within, ...beyond]) : []).map(
      sized,
    ),
    remedies: (best.met
      ? []
      : remediesAmong([...eased, ...lifted.filter(({ design }) => isAsked(goal, design.method))])
    ).map(sized),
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

  const toBeat = Math.min(...confirmedOf(found).map(({ met, objective }) => (met ? objective.value! : Infinity)));
  const judged = await search.phase(
    "Judging the study's own designs",
    [0.82, 1],
    study.designs,
    async (design, tick) => {
      const confirm = (replicates: number) => confirmer.confirm({ design, attempt: 1, replicates });
      const wanted = study.designs.indexOf(design) < MOST_CANDIDATES || isOffered(goal, design);
      const glance = wanted ? await confirm(budget.lesser.confirming) : null;
      const offered = glance?.met && (await search.allows(goal, design));
      // One that may win is held to the same standard as a leader.
      const close = offered && glance.objective.value! < (1 + NEARLY) * toBeat;
      const confirmed = close ? await confirm(budget.leader.confirming) : glance;
      tick();
      return { confirmed, offered: offered && confirmed!.met };
    },
  );
  const own = judged.flatMap(({ confirmed, offered }) => (offered ? [confirmed!] : []));
  const shortlist: Shortlist = {
    ...(await shortlistOf(study, goal, search, found, own)),
    candidates: judged.slice(0, MOST_CANDIDATES).map(({ confirmed }) => confirmed!),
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
