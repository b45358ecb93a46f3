import type { Method, OptionsOf } from '../../design/method.ts';
import { checkStaged, MAX_EVENTS } from '../../design/staged/options.ts';
import type { AnalysedDesign } from '../../design/staged/stages.ts';
import { stagedWarnings } from '../../design/staged/warnings.ts';
import { describeAllComers } from '../group-sequential/protocol.ts';
import { AllComers, allComersBoundaries } from '../group-sequential/rule.ts';

export interface FixedDesign extends AnalysedDesign {
  method: 'fixed';
}

export const fixed: Method<FixedDesign> = {
  label: 'Fixed',
  help: 'All comers and one analysis: the yardstick. It cannot stop early, and a benefit in one subgroup is diluted.',
  options: { maxEvents: MAX_EVENTS } satisfies OptionsOf<FixedDesign>,
  presets: [{ label: 'Fixed', help: 'All comers, one analysis.', options: {} }],
  check: checkStaged,
  warnings: stagedWarnings,
  prepare: (plan, design) => new AllComers(plan, design),
  describe: describeAllComers,
  boundaries: allComersBoundaries,
};
