// The wrong results that releases have put right. Whatever no entry here can change is the same on every engine.
import { scaleOf } from '../design/staged/futility.ts';
import { hasTrigger, isTimed } from '../design/staged/timing.ts';
import { hasPlannedLooks, timingOf } from '../methods/index.ts';
import { membersOf, only } from '../numerics/sets.ts';
import { allEqual, planOf } from '../setting/plan.ts';
import { populationsOf } from '../setting/populations.ts';
import { Truth } from '../setting/truth.ts';
import type { Design, Scenario, Study } from './types.ts';

/** An engine has the number of the release that it came in. Release 1.1.0 calls its own 1.0.0, and has those figures. */
const ENGINES = ['1.0.0', '1.2.0'];

export const ENGINE_VERSION: string = ENGINES.at(-1)!;

export const isLater = (version: string, than: string): boolean =>
  version.localeCompare(than, 'en', { numeric: true }) > 0;

/** Something that a run or a report records of one design in one scenario. */
export interface Recorded {
  study: Study;
  design: Design;
  scenario: Scenario;
  /**
   * A measure, `subgroup.` and a measure of a subgroup, or another key of a cell, such as `stopReasons`; a kind of
   * finding (`sizing`, `worstCase`, `optimum`); or one of `PRINTED`. `course` is a figure of no other name, which
   * changes only if trials take another course.
   */
  item: string;
}

/** What only a report's documents hold: a design's planned boundaries, and the label of its error control. */
export const PRINTED = ['boundaries', 'label'];

export interface Correction {
  /** The first engine to have it. */
  engine: string;
  /** What was wrong, for the reader of an earlier report. */
  sentence: string;
  /** As narrow as is safe, since no rerun can confirm what this covers. */
  changes(recorded: Recorded): boolean;
}

const isSurvival = ({ endpoint }: Study): boolean => endpoint.type === 'survival';

/** Events can fail to come, and accrual can end. */
function canBeCutShort({ study, scenario }: Recorded): boolean {
  const accrual = scenario.conduct?.accrualPerMonth ?? study.conduct?.accrualPerMonth;
  return isSurvival(study) || (Array.isArray(accrual) && accrual.at(-1)!.rate === 0);
}

function hasBindingFutility(design: Design): boolean {
  if (design.method === 'gsds') return design.bindingFutility !== false;
  return design.method === 'group-sequential' && design.bindingFutility && design.futility !== null;
}

/** Whether the design can claim subgroups together whose true effects differ; if `inSign`, with benefit and harm. */
function poolsUnlike({ study, design, scenario }: Recorded, inSign: boolean): boolean {
  if (!isSurvival(study) || design.method === 'adaggi') return false;
  const plan = planOf(study);
  const truth = new Truth(plan, scenario);
  if (inSign) return truth.isMixed(plan.everyone);
  return !allEqual(membersOf(plan.everyone).map((group) => Number(truth.gain(only(group)).toPrecision(12))));
}

/** The methods that count on the planned shares of the information. */
const countsOnShares = (design: Design): boolean =>
  design.method === 'gsds' || (design.method === 'graphical' && design.test === 'parametric');

function labelCanDiffer({ study, design, scenario }: Recorded): boolean {
  const plan = planOf(study);
  const { control, sd, treatedSd, conduct } = scenario;
  if (new Truth(plan, scenario).isMixed(plan.everyone)) return design.method !== 'adaggi';
  return (
    countsOnShares(design) &&
    Boolean(control ?? sd ?? treatedSd ?? (plan.survival && (conduct ?? timingOf(design).some(Boolean))))
  );
}

const SCORED_BY_EFFECT = [
  ...['bias', 'rmse', 'coverage', 'naiveCoverage', 'naiveMiss'],
  ...['adjustedBias', 'adjustedRmse', 'adjustedCoverage', 'adjustedMiss'],
];
const SCORED_BY_BENEFIT = ['familywiseError', 'trueClaim', 'reach', 'examples', 'sizing', 'optimum'];

export const CORRECTIONS: Correction[] = [
  {
    engine: '1.2.0',
    sentence: 'A trial that was cut short skipped a binding futility look, yet kept the boundary that the look lowers.',
    changes: (recorded) =>
      !PRINTED.includes(recorded.item) && hasBindingFutility(recorded.design) && canBeCutShort(recorded),
  },
  {
    engine: '1.2.0',
    sentence: 'Where the last look was timed, the looks were planned against what the whole follow-up would bring.',
    changes: ({ design, item }) =>
      item !== 'label' && hasPlannedLooks(design) && !design.maxEvents && hasTrigger(timingOf(design).at(-1)),
  },
  {
    engine: '1.2.0',
    sentence: "A GSDS trial that left out its first look, or ended at it, was held to that look's boundary.",
    changes: (recorded) =>
      !PRINTED.includes(recorded.item) &&
      recorded.design.method === 'gsds' &&
      (canBeCutShort(recorded) || isTimed(recorded.design)),
  },
  {
    engine: '1.2.0',
    sentence: "A binary endpoint's conditional power and planned information did not use the variance of its own test.",
    changes: ({ study, design, item }) => {
      if (study.endpoint.type !== 'binary' || item === 'label') return false;
      const { assuming, effect } = scaleOf('futility' in design ? design.futility : null);
      const printed = effect !== undefined || (design.method === 'gsds' && design.variance === 'estimated');
      return assuming === 'relevant-effect' || (printed && item === 'boundaries');
    },
  },
  {
    engine: '1.2.0',
    sentence:
      'A claim on survival in several subgroups was scored against hazard ratios weighted by prevalence, where the protocol weights them by events.',
    changes(recorded) {
      const { study, design, item } = recorded;
      // The search makes its own scenarios, in some of which benefit meets harm.
      if (item === 'worstCase') return isSurvival(study) && study.subgroups.length > 1 && design.method !== 'adaggi';
      const inSign = SCORED_BY_BENEFIT.includes(item);
      return (inSign || SCORED_BY_EFFECT.includes(item)) && poolsUnlike(recorded, inSign);
    },
  },
  {
    engine: '1.2.0',
    sentence: 'Error control could be labelled asymptotic where the design, or a scenario, breaks what it rests on.',
    changes: (recorded) =>
      recorded.item === 'label' &&
      (labelCanDiffer(recorded) || (hasBindingFutility(recorded.design) && timingOf(recorded.design).some(Boolean))),
  },
  {
    engine: '1.2.0',
    sentence: "A parametric graph of one hypothesis was labelled as if it counted on the subgroups' shares.",
    changes: ({ study, design, scenario: { prevalence, assay, cured, hazardPeriods, treatedSd }, item }) =>
      item === 'label' &&
      design.method === 'graphical' &&
      countsOnShares(design) &&
      populationsOf(study).length === 1 &&
      Boolean(prevalence ?? assay ?? cured ?? hazardPeriods ?? treatedSd),
  },
];

export const isKnownEngine = (engine: string): boolean => ENGINES.includes(engine);

/** The corrections after `engine` that can change one of `items`, of one of the designs in one of the scenarios. */
export function correctionsSince(
  engine: string,
  study: Study,
  items: string[],
  designs = study.designs,
  scenarios = study.scenarios,
): Correction[] {
  return CORRECTIONS.filter(
    (correction) =>
      isLater(correction.engine, engine) &&
      designs.some((design) =>
        scenarios.some((scenario) => items.some((item) => correction.changes({ study, design, scenario, item }))),
      ),
  );
}

/** A finding of any kind: one names its design, and the optimiser's holds those that it found. */
interface Finding {
  study: Study;
  result: object;
}

function designsIn(value: unknown, study: Study): Design[] {
  if (typeof value !== 'object' || value === null) return [];
  if (!('design' in value)) return Object.values(value).flatMap((inner) => designsIn(inner, study));
  const { design } = value;
  return typeof design === 'string' ? study.designs.filter(({ name }) => name === design) : [design as Design];
}

export const correctionsToFinding = (engine: string, kind: string, { study, result }: Finding): Correction[] =>
  correctionsSince(engine, study, [kind], designsIn(result, study));

/** Whether this engine would find the same. One just computed names no engine. */
export function findingStands(kind: string, finding: Finding & { engineVersion?: string }): boolean {
  const { engineVersion = ENGINE_VERSION } = finding;
  return isKnownEngine(engineVersion) && correctionsToFinding(engineVersion, kind, finding).length === 0;
}
