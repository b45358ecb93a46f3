import { PLANNED_LOOKS } from '../../design/looks.ts';
import type { Method, OptionsOf } from '../../design/method.ts';
import type { AnalysedDesign } from '../../design/staged/design.ts';
import { analysisOptions, checkStaged } from '../../design/staged/options.ts';
import { stagedWarnings } from '../../design/staged/warnings.ts';
import { allComersBoundaries } from '../group-sequential/design.ts';
import { allComersGuarantee } from '../group-sequential/error-control.ts';
import { outlineAllComers } from '../group-sequential/outline.ts';
import { describeAllComers } from '../group-sequential/protocol.ts';
import { AllComers } from '../group-sequential/replay.ts';
import { tuning } from './tuning.ts';

export interface FixedDesign extends AnalysedDesign {
  method: 'fixed';
}

export const fixed: Method<FixedDesign> = {
  label: 'Fixed',
  help: 'All comers and one analysis: the yardstick. It cannot stop early, and a benefit in one subgroup is diluted.',
  options: analysisOptions(1) satisfies OptionsOf<FixedDesign>,
  presets: [{ label: 'Fixed', help: 'All comers, one analysis.', options: {} }],
  check: (plan, design) => checkStaged(plan, design, true),
  warnings: stagedWarnings,
  looks: PLANNED_LOOKS,
  selects: false,
  guarantee: allComersGuarantee,
  prepare: (plan, design) => new AllComers(plan, design),
  describe: describeAllComers,
  outline: outlineAllComers,
  boundaries: allComersBoundaries,
  tuning,
};
