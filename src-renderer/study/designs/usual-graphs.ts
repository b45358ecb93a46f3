import type { NamedHypothesis } from '../../../src-core/index.ts';
import type { Draft, DraftDesign } from '../../state/draft.ts';
import { populationRows } from '../setting/population-edits.ts';
import { setHypotheses } from './graph-edits.ts';

export interface UsualGraph {
  label: string;
  help: string;
  hypotheses: NamedHypothesis[];
  weights: number[];
}

/** Over two endpoints, with the study's first population as the subgroup. Each hypothesis passes all to the next, and the last to the first. */
export function usualGraphs(draft: Draft): UsualGraph[] {
  if (!draft.earlyEndpoint) return [];
  const names = populationRows(draft).map(({ name }) => name);
  const [best, full] = [names[0]!, names.at(-1)!];
  const early = (population: string): NamedHypothesis => ({ population, endpoint: 'early' });
  const main = (population: string): NamedHypothesis => ({ population, endpoint: 'main' });
  const allComers = {
    label: 'Both endpoints in all comers',
    help: 'A fifth of α for the early endpoint, and the rest for the main one. Each passes to the other.',
    hypotheses: [early(full), main(full)],
    weights: [0.2, 0.8],
  };
  if (best === full) return [allComers];
  return [
    allComers,
    {
      label: 'The subgroup first, on each endpoint',
      help: `α is split between the endpoints in ${best}. Each goes on to all comers, and then to the other endpoint.`,
      hypotheses: [early(best), early(full), main(best), main(full)],
      weights: [0.2, 0, 0.8, 0],
    },
    {
      label: 'The early endpoint first, in each population',
      help: `α is split between ${best} and all comers. Each goes on to the main endpoint, and then to the other population.`,
      hypotheses: [early(best), main(best), early(full), main(full)],
      weights: [0.5, 0, 0.5, 0],
    },
  ];
}

/** Two endpoints need the Bonferroni test, and rules in place of a futility option. */
export function takeGraph(draft: Draft, design: DraftDesign, { hypotheses, weights }: UsualGraph): void {
  setHypotheses(
    draft,
    design,
    structuredClone(hypotheses),
    hypotheses.map(() => -1),
  );
  const transitions = weights.map((_, from) => weights.map((_, to) => Number(to === (from + 1) % weights.length)));
  Object.assign(design, { weights: [...weights], transitions, test: 'bonferroni', futility: null });
}
