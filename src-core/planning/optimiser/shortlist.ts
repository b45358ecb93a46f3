import { METHODS } from '../../methods/index.ts';
import type { Goal } from '../../model/goal.ts';
import type { Study } from '../../study/types.ts';
import { counted } from '../../text/counted.ts';
import { looksInWords } from '../goal/wording.ts';
import { easings, fewerLooks, isAsked, otherLimits, withoutLimit, type Change } from './briefs.ts';
import type { Found } from './descent.ts';
import { bestFirst, frontier, meetsButForSize, remediesAmong } from './ranking.ts';
import type { Search } from './search.ts';
import type { Confirmed } from './types.ts';

/** So many methods are tried under wider limits, where the goal is missed. */
const MOST_EASED = 3;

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

const byObjective = (a: Confirmed, b: Confirmed): number => a.objective.value! - b.objective.value!;

const confirmedOf = (found: (Found | null)[]): Confirmed[] => found.flatMap((one) => one?.confirmed ?? []);

/** What would meet a goal that no design does: by the nearest method or, if wider limits do not help it, the next. */
async function remediesFor(study: Study, goal: Goal, search: Search, nearestFirst: Found[]): Promise<Found[]> {
  for (const nearest of nearestFirst.slice(0, MOST_EASED)) {
    const varied = await search.vary(easings(study, nearest), 0.93);
    const eased = await search.crowned(
      goal,
      varied.filter((one) => one !== null),
    );
    if (remediesAmong(confirmedOf(eased)).length > 0) return eased;
  }
  return [];
}

/** Tunes the winner's family for the trade-offs, and sorts all that was found into the parts of the answer. */
export async function shortlistOf(study: Study, goal: Goal, search: Search, found: Found[], own: Confirmed[]) {
  const sure = search.budget.leader.confirming;
  const inOrder = firstOfEach(bestFirst(goal, confirmedOf(found), sure), methodOf)
    .filter(({ design }) => isAsked(goal, design.method))
    .map((one) => found.find(({ confirmed }) => confirmed === one)!);
  const winner = inOrder[0]!;
  const plain = found.filter(({ confirmed }) => confirmed.looks === 1);
  const plainSize = Math.min(...confirmedOf(plain).map(({ met, design }) => (met ? design.maxPatients : Infinity)));
  const tried = ({ brief }: Change): boolean =>
    found.some(({ confirmed }) => methodOf(confirmed) === brief.method && confirmed.looks === brief.looks);
  const changes = {
    looks: fewerLooks(study, winner.descent).filter((change) => !tried(change)),
    sizes: winner.confirmed.met ? otherLimits(study, goal, winner, plainSize) : [],
    plain: plain.some(({ confirmed }) => confirmed.met) ? [] : plain.flatMap((one) => withoutLimit(study, one)),
  };
  const varied = await search.vary(
    [...changes.looks, ...changes.sizes, ...changes.plain],
    winner.confirmed.met ? 0.93 : 0.86,
  );
  const [looks, sizes, withoutLimits] = [changes.looks, changes.sizes, changes.plain].map(({ length }) =>
    varied.splice(0, length).filter((one) => one !== null),
  ) as [Found[], Found[], Found[]];

  const eased = winner.confirmed.met ? [] : await remediesFor(study, goal, search, inOrder);

  // Those that were tuned under other limits count only if they keep to the goal's own.
  const rivals = confirmedOf(await search.crowned(goal, [...found, ...looks, ...sizes, ...eased, ...withoutLimits]));
  const lifted = rivals.slice(rivals.length - withoutLimits.length);
  const within = rivals.filter(({ met }, at) => met || at < found.length + looks.length);
  const others = rivals.filter((one) => !within.includes(one));
  const ranked = bestFirst(goal, [...within, ...own], sure);
  const bests = firstOfEach(ranked, methodOf).filter((one) => isAsked(goal, methodOf(one)));
  // However narrowly one of the study's own designs meets the goal, the answer is no worse.
  const unbeaten = own.filter(({ objective }) => objective.value! < bests[0]!.objective.value!);
  const asked = firstOfEach([...unbeaten.sort(byObjective), ...bests], methodOf);
  const plainest = ranked.find((one) => one.looks === 1);
  const [larger] = lifted.filter(meetsButForSize).sort(byObjective);
  const reference = plainest?.met ? plainest : (larger ?? plainest);
  const ownMethod = ranked.filter((one) => one.looks === 1 || one.design.method === asked[0]!.design.method);
  const best = asked[0]!;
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
    bySize: (best.met && goal.minimise !== 'missedPower' ? frontier(goal, best, rivals) : []).map(sized),
    remedies: (best.met ? [] : remediesAmong(others.filter((one) => isAsked(goal, methodOf(one))))).map(sized),
  };
}
