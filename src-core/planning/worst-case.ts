import { InputError } from '../model/input-error.ts';
import { LIMITS } from '../model/limits.ts';
import { exceedsAlpha } from '../simulation/estimates.ts';
import { cellsOf } from '../simulation/summary.ts';
import type { Scenario, Study } from '../study/types.ts';
import { formatPercent, formatValue } from '../text/format.ts';
import { freshSeed, named } from './lookup.ts';
import { nullScenarios } from './null-scenarios.ts';
import { canIgnoreFutility } from './optional-stops.ts';
import type { Simulate, WorstCase, WorstCaseRequest, WorstError } from './types.ts';

function checkedReplicates(field: string, replicates: number): number {
  if (Number.isInteger(replicates) && replicates >= 1 && replicates <= LIMITS.replicates) return replicates;
  throw new InputError(
    `${field} is ${replicates}; it must be a whole number from 1 to ${formatValue('patients', LIMITS.replicates)}.`,
  );
}

/** The largest of many noisy figures is too large, so the worst scenario is run again on fresh random numbers. */
export async function searchWorstError(
  study: Study,
  request: WorstCaseRequest,
  simulate: Simulate,
  ignoreFutility: boolean,
): Promise<WorstError> {
  const design = named(study.designs, request.design, 'design');
  const replicates = checkedReplicates('replicates', request.replicates ?? study.replicates);
  const confirming = checkedReplicates(
    'confirmReplicates',
    request.confirmReplicates ?? Math.min(LIMITS.replicates, 10 * replicates),
  );
  const errorsIn = async (scenarios: Scenario[], changes: Partial<Study>): Promise<WorstError['searched']> => {
    const result = await simulate(
      { ...study, designs: [design], scenarios, ...changes },
      { lean: true, ignoreFutility },
    );
    return cellsOf(result).map((cell, at) => ({
      scenario: scenarios[at]!,
      familywiseError: cell.measures.familywiseError!,
    }));
  };

  const searched = await errorsIn(nullScenarios(study), { replicates });
  searched.sort((a, b) => b.familywiseError.value! - a.familywiseError.value!);
  const worst = (
    await errorsIn([searched[0]!.scenario], { replicates: confirming, seed: freshSeed(study.seed, 'confirmation') })
  )[0]!;
  const exceeds = exceedsAlpha(worst.familywiseError, study.alpha);
  const [low, high] = worst.familywiseError.interval!;
  const rate = (value: number | null): string => formatValue('rate', value);
  const verdict = exceeds ? 'significantly above' : high <= study.alpha ? 'below' : 'not distinguishable from';
  const opening = ignoreFutility ? 'With futility ignored' : `Of ${searched.length} scenarios searched`;
  return {
    searched,
    worst: { ...worst, replicates: confirming },
    exceedsAlpha: exceeds,
    summary:
      `${opening}, "${design.name}" errs most in "${worst.scenario.name}". On fresh random numbers its familywise ` +
      `error there is ${rate(worst.familywiseError.value)} (95% interval ${rate(low)} to ${rate(high)}), ${verdict} α = ${formatPercent(study.alpha)}.`,
  };
}

/** Searches twice if the design has a stop that does not bind, since the worst scenario may differ once it is ignored. */
export async function searchWorstCase(study: Study, request: WorstCaseRequest, simulate: Simulate): Promise<WorstCase> {
  const design = named(study.designs, request.design, 'design');
  const asPlanned = {
    design: design.name,
    alpha: study.alpha,
    replicates: request.replicates ?? study.replicates,
    ...(await searchWorstError(study, request, simulate, false)),
  };
  if (request.asPlannedOnly) return asPlanned;
  const futilityIgnored = canIgnoreFutility(design) ? await searchWorstError(study, request, simulate, true) : null;
  return { ...asPlanned, futilityIgnored };
}

/** What a finding says with futility ignored. */
export function futilitySentence({ futilityIgnored }: WorstCase): string {
  if (futilityIgnored === undefined) return 'This search did not ignore futility: search again for that figure.';
  return futilityIgnored?.summary ?? 'The design has no futility stop that may be ignored.';
}
