import { retyped } from '../endpoints/binary.ts';
import { kindOf } from '../endpoints/index.ts';
import { categoriesOf } from '../endpoints/ordinal.ts';
import { direction, estimateScale } from '../endpoints/scale.ts';
import { methodOf } from '../methods/index.ts';
import { BY_CHANCE } from '../model/conduct.ts';
import type { Setting } from '../model/option.ts';
import { total } from '../numerics/total.ts';
import { withLimitsCarried } from '../setting/limits.ts';
import { checkStudy, parseStudy } from '../study/parse.ts';
import { startingDesigns } from '../study/starting-designs.ts';
import type { Better, Endpoint, Order, PilotArm, PilotRecord, Scenario, Study } from '../study/types.ts';
import { matchKey, quoteAll } from '../tables/cells.ts';
import { assumptionsOf, provisionalMinEffect, rounded, type Assumption } from './assumptions.ts';
import { earlyEndpointOf, withEarlyEffects } from './early-study.ts';
import type { PilotSummary } from './types.ts';
import { BETTER } from './wording.ts';

export interface StudyChoices {
  /** Not used for survival, where fewer events are always better, or for ordered categories. */
  better: Better;
  /** Left out, it is that of the study being updated, or else taken from the pilot. */
  minEffect?: number;
  shrinkage?: number | null;
  /** For the bands of a marker, which run from low to high. Left out, those cut here follow the pilot's trend. */
  ordered?: Order;
}

const NEW_STUDY = { alpha: 0.025, beta: 0.1 };

function recordOf({ file, sha256, rowsUsed, rowsLeftOut, subgroups, join, cuts }: PilotSummary): PilotRecord {
  const arm = ({ n, mean, sd, events, counts }: PilotArm) => ({
    n,
    mean,
    ...(sd !== undefined && { sd }),
    ...(events !== undefined && { events }),
    ...(counts && { counts }),
  });
  return {
    file,
    sha256,
    rowsUsed,
    rowsLeftOut,
    ...(join && { join }),
    ...(cuts && { cuts }),
    subgroups: subgroups.map(({ name, prevalence, control, treated }) => {
      return { name, prevalence, control: arm(control), treated: arm(treated) };
    }),
  };
}

/** The end of a marker at which the pilot shows more benefit, by the slope of the effects over the bands. */
function trendOf({ type, subgroups }: PilotSummary, better: Better): Order {
  const bands = subgroups.flatMap(({ contrast }, rank) => (contrast ? [{ ...contrast, rank }] : []));
  const centre =
    total(bands.map(({ rank, variance }) => rank / variance)) / total(bands.map(({ variance }) => 1 / variance));
  const slope =
    bands.length < 2 ? 0 : total(bands.map(({ rank, value, variance }) => ((rank - centre) * value) / variance));
  return ((BETTER[type] ?? better) === 'higher' ? slope : -slope) < 0 ? 'best-first' : 'best-last';
}

const MOST_ALONE = 10;

function pilotScenarios(
  summary: PilotSummary,
  setting: Setting,
  [assumptions, early]: [Assumption[], Assumption[] | undefined],
  shrinkage: number | null,
): Scenario[] {
  const source = `${summary.file} (${summary.rowsUsed} patients)`;
  const method = shrinkage === null ? 'by empirical Bayes' : `by ${rounded(100 * shrinkage)}%`;
  const scenario = (name: string, key: 'observed' | 'shrunk' | 'common', rationale: string) =>
    withEarlyEffects(
      setting,
      {
        name: `Pilot: ${name}`,
        effects: assumptions.map((assumption) => assumption[key]),
        rationale,
      },
      early?.map((assumption) => assumption[key]),
    );
  const [observed, shrunk, common] = [
    scenario(
      'as observed',
      'observed',
      `The effects observed in ${source}. ${summary.description}${summary.early ? ` ${summary.early.description}` : ''}`,
    ),
    scenario('shrunk', 'shrunk', `The effects in ${source}, shrunk towards the overall effect ${method}.`),
    scenario('overall effect', 'common', `The overall effect in ${source}, in every subgroup.`),
  ];
  if (new Set(common.effects).size > 1) common.rationale += ' It is cut where a rate would pass 0 or 1.';
  if ([shrunk.effects, shrunk.earlyEffects].join() !== [common.effects, common.earlyEffects].join())
    return [observed, shrunk, common];
  if (shrinkage === null)
    shrunk.rationale += ' They differ no more than chance explains, so all equal the overall effect.';
  return [observed, shrunk];
}

/** A pilot estimates differences in rates, and a study may type them as ratios. */
function asTyped({ endpoint, subgroups }: Setting, scenario: Scenario): Scenario {
  const scale = endpoint.type === 'binary' ? (endpoint.effectScale ?? 'difference') : 'difference';
  if (scale === 'difference') return scenario;
  return {
    ...scenario,
    effects: scenario.effects.map((effect, group) => retyped(effect, subgroups[group]!.control, 'difference', scale)),
    rationale: `${scenario.rationale} Each difference in rates is typed as its ${scale.replace('-', ' ')}.`,
  };
}

/** A study's designs, whose limits on the estimate keep their meaning if the estimate changes. */
function designsFor(setting: Setting, base: Study, notes: string[]): Study['designs'] {
  const [before, after] = [base, setting].map(
    ({ endpoint }) => `${estimateScale(endpoint).label} ${direction(endpoint)}`,
  );
  if (before === after) return base.designs;
  const designs = base.designs.map((design) => withLimitsCarried(design, methodOf(design).options, base, setting));
  const changed = designs
    .filter((design, at) => JSON.stringify(design) !== JSON.stringify(base.designs[at]))
    .map(({ name }) => name);
  if (changed.length > 0)
    notes.push(
      `Limits on the estimate stay the same multiples of the smallest relevant effect in ${quoteAll(changed)}.`,
    );
  return designs;
}

/** The pilot's subgroups in the order and spelling of the study's, if they are the same subgroups. */
function inOrderOf(base: Study, assumptions: Assumption[]): Assumption[] | null {
  const matches = base.subgroups.flatMap(({ name }) => {
    const match =
      assumptions.find((each) => each.name === name) ??
      assumptions.find((each) => matchKey(each.name) === matchKey(name));
    return match ? [{ ...match, name }] : [];
  });
  return matches.length === assumptions.length && matches.length === base.subgroups.length ? matches : null;
}

/** The places in a list of a study whose entries have a problem. */
function faulty(study: object, list: 'scenarios' | 'designs'): Set<unknown> {
  return new Set(checkStudy(study).problems.flatMap(({ path }) => (path[0] === list ? [path[1]] : [])));
}

/**
 * A valid study whose assumptions come from a pilot: a new one, or `base` with whatever of it still fits.
 * The notes say what was chosen for the user, and what of `base` had to go.
 */
export function studyFromPilot(summary: PilotSummary, choices: StudyChoices, base: Study | null = null) {
  const { type } = summary;
  const { better, shrinkage = null } = choices;
  const notes: string[] = [];
  const { categories = [] } = summary;
  const kept =
    base?.endpoint.type === type &&
    (!('better' in base.endpoint) || base.endpoint.better === better) &&
    categoriesOf(base.endpoint).map(matchKey).join('\n') === categories.map(matchKey).join('\n');
  const endpoint: Endpoint = {
    binary: () => (kept ? { ...base.endpoint } : { type: 'binary' as const, better }),
    normal: () => ({ type: 'normal' as const, better, sd: rounded(summary.sd!) }),
    survival: () => ({ type: 'survival' as const, shape: kept && 'shape' in base.endpoint ? base.endpoint.shape : 1 }),
    ordinal: () => (kept ? { ...base.endpoint } : { type: 'ordinal' as const, categories }),
  }[type]();
  if (kept && base.endpoint.name) endpoint.name = base.endpoint.name;
  const estimated = assumptionsOf(summary, shrinkage);
  const matched = kept ? inOrderOf(base, estimated) : null;
  const keepsOrder = matched?.every(({ name }, index) => matchKey(name) === matchKey(estimated[index]!.name));
  const chosenOrder = summary.rankedBy ? choices.ordered : undefined;
  const aligned = (summary.banded || chosenOrder) && !keepsOrder ? null : matched;
  const assumptions = aligned ?? estimated;
  const minEffect = choices.minEffect ?? (kept ? base.minEffect : provisionalMinEffect(summary, better));
  if (choices.minEffect === undefined && !kept) {
    notes.push(`The smallest relevant effect, ${minEffect}, is provisional: it is a clinical judgement.`);
  }
  const subgroups = assumptions.map(({ name, prevalence, control, shares }) => ({
    name,
    prevalence,
    control,
    ...(shares && { shares }),
  }));
  const own = aligned ? base : null;
  const ofEarly = summary.early && assumptionsOf(summary.early, shrinkage);
  const early = ofEarly && (own ? inOrderOf(own, ofEarly)! : ofEarly);
  const fits = own?.earlyEndpoint?.control.every(
    (value, group) => own.earlyEndpoint!.type === 'binary' || value < subgroups[group]!.control,
  );
  const earlyEndpoint = early
    ? earlyEndpointOf(summary.early!, [assumptions, early], base?.earlyEndpoint, notes)
    : fits
      ? own!.earlyEndpoint
      : undefined;
  if (base?.earlyEndpoint && !early)
    notes.push(
      fits
        ? "The early endpoint is kept, and in the pilot's scenarios its effects follow the main ones."
        : 'The early endpoint no longer fits, and is removed.',
    );
  const ordered = chosenOrder ?? own?.ordered ?? (summary.banded && trendOf(summary, better));
  if (summary.banded && !choices.ordered && !own?.ordered) {
    const end = ordered === 'best-first' ? 'low' : 'high';
    notes.push(
      `That ${end} ${summary.cuts![0]!.column} benefits most is taken from the pilot; it should rest on biology (--ordered).`,
    );
  }
  if (!own && (base?.populations || (base?.ordered && !ordered))) {
    notes.push(
      `The study's ${base.populations ? 'populations are' : 'order of benefit is'} removed, as its subgroups or endpoint change.`,
    );
  }
  // The designs of a new study need populations to choose from.
  const few = subgroups.length > 1 && subgroups.length <= MOST_ALONE;
  const eachAlone = !base && !ordered && few ? subgroups.map(({ name }) => ({ name, subgroups: [name] })) : undefined;
  if (eachAlone) notes.push('Each subgroup is made a population. Keep only those in which a claim is of interest.');
  const setting = {
    endpoint,
    earlyEndpoint,
    subgroups,
    populations: own?.populations ?? eachAlone,
    ordered,
    minEffect,
    alpha: (base ?? NEW_STUDY).alpha,
    beta: (base ?? NEW_STUDY).beta,
  };
  const start = startingDesigns(setting);
  const needsCalendar = type === 'survival' && !base?.conduct?.accrualPerMonth;
  if (needsCalendar) {
    const { accrualPerMonth, followUpMonths } = start.calendar;
    notes.push(`Accrual of ${accrualPerMonth} a month and follow-up of ${followUpMonths} months are provisional.`);
  }

  const added = pilotScenarios(summary, setting as Setting, [assumptions, early], shrinkage).map((scenario) =>
    asTyped(setting as Setting, scenario),
  );
  const { noEffect } = kindOf(endpoint);
  const withEarly = ({ earlyEffects, earlyControl, tau, ...scenario }: Scenario): Scenario =>
    earlyEndpoint && earlyEndpoint.type === base?.earlyEndpoint?.type
      ? { ...scenario, earlyEffects, ...(earlyControl && { earlyControl }), ...(tau !== undefined && { tau }) }
      : aligned
        ? withEarlyEffects(setting as Setting, scenario)
        : scenario;
  const earlier =
    base?.scenarios.filter(({ name }) => !/^Pilot: (as observed|shrunk|overall effect)$/.test(name)).map(withEarly) ??
    [];
  const draft = {
    name: `Study from ${summary.file}`.slice(0, 100),
    ...base,
    ...setting,
    goal: undefined,
    scenarios: [...(aligned ? earlier : []), ...added],
    designs: (base ? designsFor(setting as Setting, base, notes) : start.designs) as {
      name: string;
      method: string;
      maxPatients: number;
    }[],
    conduct: needsCalendar ? { ...BY_CHANCE, ...base?.conduct, ...start.calendar } : base?.conduct,
    pilot: recordOf(summary),
  };

  // Early effects are checked only once the main ones are sound.
  for (let pass = 0; pass < (earlyEndpoint ? 2 : 1); pass++) {
    const unfit = faulty(draft, 'scenarios');
    draft.scenarios = draft.scenarios.filter((scenario, index) => added.includes(scenario) || !unfit.has(index));
  }
  const dropped = earlier.filter((scenario) => !draft.scenarios.includes(scenario)).map(({ name }) => name);
  if (dropped.length > 0) notes.push(`Scenarios that no longer fit are removed: ${quoteAll(dropped)}.`);
  if (
    !draft.scenarios.some(({ name, effects }) => name === 'No effect' || effects.every((each) => each === noEffect))
  ) {
    const effects = subgroups.map(() => noEffect);
    draft.scenarios.unshift(
      withEarlyEffects(setting as Setting, { name: 'No effect', effects, rationale: 'The global null hypothesis.' }),
    );
  }

  const misfits = faulty(draft, 'designs');
  const lost = draft.designs.filter((_, index) => misfits.has(index)).map(({ name }) => name);
  draft.designs = draft.designs.filter((_, index) => !misfits.has(index));
  if (base && lost.length > 0) notes.push(`Designs that no longer fit are removed: ${quoteAll(lost)}.`);
  if (draft.designs.length === 0) draft.designs = start.designs.slice(0, 1);
  const aimed = base?.goal && checkStudy({ ...draft, goal: base.goal }).study;
  if (base?.goal && !aimed) notes.push('The goal no longer fits, and is removed.');
  notes.push(base ? 'The designs keep their sizes: size them again.' : 'The designs are only roughly sized.');
  return { study: aimed ?? parseStudy(draft), notes };
}
