import { checkStudy } from '../../../src-core/index.ts';
import { graphOf, type GraphicalDesign } from '../../../src-core/methods/graphical/design.ts';
import { afterRejecting, type Graph } from '../../../src-core/methods/graphical/graph.ts';
import { namesIn, populationsOf } from '../../../src-core/setting/populations.ts';
import type { Study } from '../../../src-core/study/types.ts';
import type { Typed } from '../../controls/typed-number.ts';
import { sameValue, type Draft, type DraftDesign } from '../../state/draft.ts';
import type { Change } from '../grid/model.ts';
import { settingOf } from '../setting/setting-of.ts';

/** The grid has the populations' names, then their weights, then a column for each population passed to. */
export const WEIGHT_COLUMN = 1;

const fits = (list: unknown, size: number): list is unknown[] => Array.isArray(list) && list.length === size;
const areNumbers = (list: unknown[]): list is number[] => list.every(Number.isFinite);

/** The design's graph as typed. What is not given, or does not fit the populations, comes from its preset. */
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

/**
 * Keeps weights and transitions set by hand with their populations. One that is removed passes its α on as if it were
 * rejected, and one that is added has none. It waits for a valid study, so that a half-made population leaves no trace.
 */
export function followPopulations(before: Study, draft: Draft): void {
  const setting = settingOf(draft);
  if (!setting || !draft.designs.some(({ weights, transitions }) => weights || transitions)) return;
  const places = formerPlaces(before, setting);
  const former = [...populationsOf(before).keys()];
  if (sameValue(places, former)) return;
  const designs = structuredClone(draft.designs);
  for (const design of designs) {
    const old = before.designs.find(({ name }) => name === design.name);
    if (old?.method !== 'graphical') continue;
    if (!sameValue([design.weights, design.transitions], [old.weights, old.transitions])) continue;
    const gone = former.filter((place) => !places.includes(place));
    const { weights, transitions } = gone.reduce(afterRejecting, graphOf(old, former.length));
    const share = (value = 0) => Math.min(1, value);
    if (old.weights) design.weights = places.map((place) => share(weights[place]));
    if (old.transitions) design.transitions = places.map((from) => places.map((to) => share(transitions[from]?.[to])));
  }
  if (checkStudy({ ...draft, designs }).study) draft.designs = designs;
}
