// A closed test can reject more hypotheses than the trial claims, so the two chances are given apart.
import type { CellResult, Estimate } from '../simulation/results.ts';

export const CLAIMED = {
  label: 'Claimed',
  caption: 'Chance of a claim in each population',
  help: 'Share of trials that claim this population itself; a claim in a larger one does not count for it.',
};

export const REJECTED = {
  label: 'Rejected',
  caption: 'Chance that the test rejects each hypothesis',
  help: "Share of trials whose test rejects this population's hypothesis, whatever is then claimed.",
};

type HypothesisResult = NonNullable<CellResult['hypotheses']>[number];

export const hypothesisLabel = ({ population, endpoint }: Omit<HypothesisResult, 'rejected'>): string =>
  endpoint === 'main' ? population : `${population}, ${endpoint} endpoint`;

/** `claimed` is counted for the study's own populations, on the main endpoint. */
export function hypothesisFigures({
  hypotheses = [],
  populations = [],
}: CellResult): (HypothesisResult & { claimed?: Estimate })[] {
  return hypotheses.map((hypothesis) => ({
    ...hypothesis,
    claimed: populations.find(({ name }) => name === hypothesis.population && hypothesis.endpoint === 'main')?.claimed,
  }));
}

/** Whether the rejections say more than the claims in each population, or in each subgroup, do. */
export const rejectionsDiffer = (cell: CellResult): boolean =>
  hypothesisFigures(cell).some(({ population, endpoint, rejected, claimed }) => {
    const known = claimed ?? cell.subgroups.find(({ name }) => name === population)?.claimed;
    return endpoint !== 'main' || rejected.value !== known?.value;
  });
