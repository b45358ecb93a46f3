// The engine's public interface. What is exported here keeps working in later releases, except for the insides of a
// Task and a Tally, which are only to be passed on, and the registries' functions that take the engine's own objects.

export type * from './study/types.ts';
export type { Choice, Control, Option, Setting } from './model/option.ts';
export { blankStudy } from './study/blank.ts';
export { DEFAULT_CONDUCT } from './model/conduct.ts';
export { newDesign } from './study/defaults.ts';
export { SCENARIO_GENERATORS } from './study/generators.ts';
export { InputError } from './model/input-error.ts';
export { FIELDS } from './model/labels.ts';
export { LIMITS } from './model/limits.ts';
export { checkStudy, parseStudy, type Checked } from './study/parse.ts';
export { studyJsonSchema } from './study/schema.ts';
export { studyWarnings } from './study/warnings.ts';

export { ENDPOINTS, kindOf } from './endpoints/index.ts';
export { benefit } from './endpoints/scale.ts';
export type * from './design/description.ts';
export type { FutilityRule } from './design/staged/futility.ts';
export type { DecisionRule, RuleTest } from './design/rules/rule.ts';
export type { NamedHypothesis } from './design/staged/design.ts';
export type { EnrolmentLimit } from './design/staged/enrolment.ts';
export type { LookTiming } from './design/staged/timing.ts';
export type { AdagcpiDesign } from './methods/adagcpi/design.ts';
export type { AdaggiDesign } from './methods/adaggi/design.ts';
export type { CombinationDesign } from './methods/combination/design.ts';
export type { FixedDesign } from './methods/fixed/index.ts';
export type { GroupSequentialDesign } from './methods/group-sequential/design.ts';
export type { GsdsDesign } from './methods/gsds/design.ts';
export type { DesignOf } from './methods/index.ts';
export { METHODS } from './methods/index.ts';
export { GENERATOR } from './numerics/random.ts';

export type * from './simulation/results.ts';
export { endpointCorrelation } from './simulation/correlation.ts';
export { exceedsAlpha } from './simulation/estimates.ts';
export { MEASURES, measuresOf, STOP_REASONS } from './simulation/measures.ts';
export { SUBGROUP_MEASURES } from './simulation/subgroup-measures.ts';
export { canErr, isNullScenario } from './setting/truth.ts';
export { lookTable, type LookBoundary, type LookSummary, type LookTable } from './simulation/look-table.ts';
export { replayTrial } from './simulation/replay.ts';
export { ENGINE_VERSION, simulateStudy, type RunOptions } from './simulation/run.ts';
export { cellsOf, pairedDifference } from './simulation/summary.ts';
export type { Tally } from './simulation/tally.ts';
export { Cancelled, runTask, type Task } from './simulation/task.ts';
export { trialRows } from './simulation/trial-rows.ts';

export type * from './planning/types.ts';
export type * from './planning/optimiser/types.ts';
export type { Goal, Requirement } from './model/goal.ts';
export { suggestGoal } from './planning/goal/suggest.ts';
export { judgeRun, type Check, type Standing, type Verdict } from './planning/goal/verdict.ts';
export { goalSentences } from './planning/goal/wording.ts';
export { optimise, type Engines } from './planning/optimiser/optimise.ts';
export { sizeDesign } from './planning/sizing.ts';
export { searchWorstCase } from './planning/worst-case.ts';

export { describeDesign, designBoundaries } from './study/describe-design.ts';
export { formatEstimate, formatNumber, formatSe, formatValue, type MeasureKind } from './text/format.ts';
export { describeDataGeneration, studyAssumptions } from './study/describe-data.ts';
