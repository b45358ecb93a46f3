import { conductOf } from '../../model/conduct.ts';
import type { Goal } from '../../model/goal.ts';
import type { Confirmer } from './confirm.ts';
import { bindingChecks, meetsButForSize } from './ranking.ts';
import type { Path } from './stretches.ts';
import { summaryOf } from './summary.ts';
import type { Confirmed, Optimum, Proposal, Stretch } from './types.ts';

/** All that a search decides. An `Optimum` is one too, and its figures follow from this and the study alone. */
export interface Shortlist extends Pick<Optimum, 'effort' | 'leftOut' | 'stretchReplicates'> {
  designs: Proposal[];
  candidates: Proposal[];
  reference: Proposal | null;
  bySize: Proposal[];
  byLooks: Proposal[];
  remedies: Proposal[];
  stretches: Path[];
}

async function simulated(
  { kind, scenarios, points }: Path,
  pair: [Confirmed, Confirmed | null],
  replicates: number,
  confirmer: Confirmer,
): Promise<Stretch> {
  const along = points.map(({ scenario }) => scenario);
  const [winner, reference] = await Promise.all(
    pair.map(async (one) => {
      const cells = one && (await confirmer.cells(one.design, along, replicates, 'other scenarios'));
      return cells?.map((cell) => confirmer.figures(cell));
    }),
  );
  return {
    kind,
    scenarios,
    points: points.map(({ x, scenario }, at) => ({
      x,
      scenario,
      winner: winner![at]!,
      reference: reference?.[at] ?? null,
    })),
  };
}

export async function answerTo(goal: Goal, shortlist: Shortlist, confirmer: Confirmer): Promise<Optimum> {
  const { effort, leftOut, stretchReplicates } = shortlist;
  const all = (proposals: Proposal[]) => Promise.all(proposals.map((proposal) => confirmer.confirm(proposal)));
  const [designs, candidates, [reference = null], bySize, byLooks, remedies] = await Promise.all([
    all(shortlist.designs),
    all(shortlist.candidates),
    all(shortlist.reference ? [shortlist.reference] : []),
    all(shortlist.bySize),
    all(shortlist.byLooks),
    all(shortlist.remedies),
  ]);
  const winner = designs[0]!;
  const rival = reference && winner.looks > 1 && meetsButForSize(reference) ? reference : null;
  const stretches = await Promise.all(
    shortlist.stretches.map((path) => simulated(path, [winner, rival], stretchReplicates, confirmer)),
  );
  const answer = {
    ...{ designs, candidates, reference, bySize, byLooks, remedies, stretches },
    ...{ binding: bindingChecks(winner), leftOut, effort, stretchReplicates },
  };
  return { ...answer, summary: summaryOf(goal, answer, conductOf(confirmer.study).followUpMonths) };
}
