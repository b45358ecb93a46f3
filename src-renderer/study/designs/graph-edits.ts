import {
  checkStudy,
  METHODS,
  type DecisionRule,
  type EnrolmentLimit,
  type NamedHypothesis,
} from '../../../src-core/index.ts';
import { namedHypotheses } from '../../../src-core/design/staged/design.ts';
import { graphOf, type GraphicalDesign } from '../../../src-core/methods/graphical/design.ts';
import { afterRejecting, type Graph } from '../../../src-core/methods/graphical/graph.ts';
import { namesIn, populationsOf } from '../../../src-core/setting/populations.ts';
import type { Study } from '../../../src-core/study/types.ts';
import type { Typed } from '../../controls/typed-number.ts';
import { sameValue, type Draft, type DraftDesign } from '../../state/draft.ts';
import type { Change } from '../grid/model.ts';
import { populationRows } from '../setting/population-edits.ts';
import { settingOf } from '../setting/setting-of.ts';

/** The grid has the hypotheses' names, then their weights, then a column for each one passed to. */
export const WEIGHT_COLUMN = 1;

const fits = (list: unknown, size: number): list is unknown[] => Array.isArray(list) && list.length === size;
const areNumbers = (list: unknown[]): list is number[] => list.every(Number.isFinite);

/** The design's graph as typed. What is not given, or does not fit the hypotheses, comes from its preset. */
export function typedGraph(design: DraftDesign, size: number): { weights: Typed[]; transitions: Typed[][] } {
  const { weights, transitions } = design;
  const graph = design.graph as GraphicalDesign['graph'];
  const preset = graphOf(
    { graph, weights: fits(weights, size) && areNumbers(weights) ? weights : null, transitions: null },
    size,
  );
  const square = fits(transitions, size) && transitions.every((row) => fits(row, size));
  return {
    weights: fits(weights, size) ? (weights as Typed[]) : preset.weights,
    transitions: square ? (transitions as Typed[][]) : preset.transitions,
  };
}

/** Null while a share is still text. */
export function drawnGraph(design: DraftDesign, size: number): Graph | null {
  const graph = typedGraph(design, size);
  return [graph.weights, ...graph.transitions].every(areNumbers) ? (graph as Graph) : null;
}

/** Only the part that is edited is set by hand, so the transitions can go on following the weights. */
export function changeGraphCells(design: DraftDesign, size: number, changes: Change[]): void {
  const { weights, transitions } = structuredClone(typedGraph(design, size));
  for (const { row, column, value = '' } of changes) {
    if (column === WEIGHT_COLUMN) design.weights = Object.assign(weights, { [row]: value });
    else if (column > WEIGHT_COLUMN) {
      transitions[row]![column - WEIGHT_COLUMN - 1] = value;
      design.transitions = transitions;
    }
  }
}

/** For each population, its place among those before, by its name or else by its subgroups; −1 if it was not there. */
function formerPlaces(before: Study, setting: Parameters<typeof populationsOf>[0]): number[] {
  const [old, present] = [populationsOf(before), populationsOf(setting)];
  const places = present.map(({ name }, place) =>
    place === present.length - 1 ? old.length - 1 : old.slice(0, -1).findIndex((each) => each.name === name),
  );
  const isRenamed = (place: number, former: number) =>
    sameValue(namesIn(before, old[former]!.set).sort(), namesIn(setting, present[place]!.set).sort());
  const inSamePlace = (place: number, former: number) => old.length === present.length && place === former;
  for (const matches of [isRenamed, inSamePlace]) {
    for (const place of places.keys()) {
      if (places[place]! < 0) places[place] = old.findIndex((_, at) => !places.includes(at) && matches(place, at));
    }
  }
  return places;
}

export const hasGraph = ({ method }: DraftDesign): boolean =>
  Object.values(METHODS[method].options).some(({ control }) => control.kind === 'weights');

/** The design's own, or else one for each of the study's populations. */
export const hypothesesIn = (draft: Draft, design: DraftDesign): NamedHypothesis[] =>
  (design.hypotheses as NamedHypothesis[] | null | undefined) ??
  populationRows(draft).map(({ name }) => ({ population: name }));

const isOn = ({ endpoint = 'main' }: NamedHypothesis, other = 'main') => endpoint === other;

/** Those that the study offers, and the design does not have. */
export function untested(draft: Draft, design: DraftDesign): NamedHypothesis[] {
  const own = hypothesesIn(draft, design);
  return (draft.earlyEndpoint ? (['main', 'early'] as const) : (['main'] as const)).flatMap((endpoint) =>
    populationRows(draft)
      .filter(({ name }) => !own.some((one) => one.population === name && isOn(one, endpoint)))
      .map(({ name }) => ({ population: name, endpoint })),
  );
}

/**
 * Keeps what is set by hand with its hypotheses. `places` gives each one's place in the `former` graph, or −1. One that
 * is removed passes its α on as if it were rejected, and one that is added has none.
 */
function carryGraph(design: DraftDesign, former: Graph, places: number[]): void {
  const gone = [...former.weights.keys()].filter((place) => !places.includes(place));
  const { weights, transitions } = gone.reduce(afterRejecting, former);
  const share = (value = 0) => Math.min(1, value);
  const anyLeft = places.some((place) => weights[place]! > 0);
  design.weights &&= anyLeft ? places.map((place) => share(weights[place])) : null;
  design.transitions &&= anyLeft ? places.map((from) => places.map((to) => share(transitions[from]?.[to]))) : null;
  // α that is typed for each look must still end at the hypothesis's share.
  const present = drawnGraph(design, places.length)?.weights ?? [];
  for (const [at, hypothesis] of ((design.hypotheses ?? []) as NamedHypothesis[]).entries()) {
    const ratio = present[at]! / former.weights[places[at]!]!;
    if (Array.isArray(hypothesis.spending) && ratio > 0 && ratio < Infinity)
      hypothesis.spending = hypothesis.spending.map((level) => Number((level * ratio).toPrecision(9)));
  }
}

/**
 * Replaces a design's hypotheses; with none, it has the study's populations again. `places` gives each one's former
 * place, or −1. The graph follows, and a rule or a limit of enrolment goes with the last hypothesis that it is about.
 */
export function setHypotheses(
  draft: Draft,
  design: DraftDesign,
  hypotheses: NamedHypothesis[],
  places: number[],
): void {
  const former = drawnGraph(design, hypothesesIn(draft, design).length);
  design.hypotheses = hypotheses.length > 0 ? hypotheses : undefined;
  if (former) carryGraph(design, former, places);
  const tested = hypothesesIn(draft, design);
  const stays = ({ population, endpoint }: Partial<NamedHypothesis>) =>
    population === undefined ||
    tested.some((one) => one.population === population && (!endpoint || isOn(one, endpoint)));
  const full = populationRows(draft).at(-1)!.name;
  const rules = (design.rules as DecisionRule[] | null | undefined)?.filter(stays);
  const limits = (design.enrolment as EnrolmentLimit[] | null | undefined)?.filter(
    (limit) => limit.population === full || stays(limit),
  );
  if (rules) design.rules = rules.length > 0 ? rules : undefined;
  if (limits) design.enrolment = limits.length > 0 ? limits : undefined;
}

/** Carries the graphs through an edit of the populations. It waits for a valid study, so that a half-made one leaves no trace. */
export function followPopulations(before: Study, draft: Draft): void {
  const setting = settingOf(draft);
  if (!setting || !draft.designs.some(hasGraph)) return;
  const [old, present] = [populationsOf(before), populationsOf(setting)];
  const places = formerPlaces(before, setting);
  if (sameValue(places, [...old.keys()])) return;
  const formerName = (called: string) => old[places[present.findIndex(({ name }) => name === called)]!]?.name;
  const designs = structuredClone(draft.designs);
  for (const design of designs.filter(hasGraph)) {
    const was = before.designs.find(({ name }) => name === design.name) as GraphicalDesign | undefined;
    if (!was || !sameValue([design.weights, design.transitions], [was.weights, was.transitions])) continue;
    const former = namedHypotheses(before, was);
    const origins = hypothesesIn(draft, design).map(({ population, endpoint }) =>
      former.findIndex((one) => one.population === formerName(population) && isOn(one, endpoint)),
    );
    carryGraph(design, graphOf(was, former.length), origins);
  }
  if (!sameValue(designs, draft.designs) && checkStudy({ ...draft, designs }).study) draft.designs = designs;
}
