import type { ProtocolSection } from '../../design/description.ts';
import { RepeatedInterval } from '../../design/estimation/repeated-interval.ts';
import { criticalValues, shiftedZ } from '../../design/estimation/wording.ts';
import { text } from '../../design/protocol.ts';
import { plannedInformation, type Information } from '../../design/staged/information.ts';
import { spendingPlan } from '../../design/staged/options.ts';
import { isTimed } from '../../design/staged/timing.ts';
import { sumOver, type SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationsOf } from '../../setting/populations.ts';
import type { Look } from '../../trial/look.ts';
import type { GraphicalDesign } from './design.ts';
import { ownBoundaries } from './levels.ts';
import { symbolOf } from './nominal-levels.ts';

/** Repeated intervals that share α equally, since a population that starts without a weight would have no limits. */
export class GraphicalInterval {
  /** By population and then by look. A trial with a claim can end at a look that only judges futility. */
  readonly boundaries: Map<SubgroupSet, number[]>;
  private readonly information: Information;
  private readonly timed: boolean;

  constructor(plan: Plan, design: GraphicalDesign) {
    const spending = { ...spendingPlan(plan, design), futilityOnly: null };
    const populations = populationsOf(plan);
    const weight = 1 / populations.length;
    this.information = plannedInformation(plan, design);
    this.timed = isTimed(design);
    this.boundaries = new Map(
      populations.map(({ set }) => [set, ownBoundaries(spending, this.information, { set, weight })]),
    );
  }

  /** It takes the data as the test does: all at once or, where the looks are timed, stage by stage. */
  after(last: Look, set: SubgroupSet): RepeatedInterval {
    const boundary = this.boundaries.get(set)![last.number]!;
    if (!this.timed) return new RepeatedInterval(set, [{ data: last.all, weight: 1, share: 1 }], boundary);
    const planned = this.information.map((bySubgroup) => sumOver(set, bySubgroup));
    const stages = last.history.map((look) => ({ data: look.stage, weight: look.growthOf(planned), share: 1 }));
    return new RepeatedInterval(set, stages, boundary);
  }
}

export function intervalSection(plan: Plan, design: GraphicalDesign): ProtocolSection {
  const values = [...new GraphicalInterval(plan, design).boundaries.values()].map(criticalValues);
  const listed =
    new Set(values).size === 1 ? values[0] : values.map((byLook, at) => `${byLook} for ${symbolOf(at)}`).join('; ');
  const timed = isTimed(design);
  return {
    heading: 'Adjusted interval',
    blocks: [
      ...shiftedZ(plan, timed ? 'the data of one stage' : 'all its data at the look that ends the trial'),
      text(
        timed &&
          'The stages up to the end of the trial are combined as for the test; one without variance has a z of 0.',
        `The interval holds every x with z(x) between −c and c. By look, c is ${listed}.`,
        `These are the boundaries of a population that is tested alone at α / ${values.length}, whatever the graph${design.futilityOnly?.length ? ', as if every look could claim' : ''}.`,
      ),
    ],
  };
}
