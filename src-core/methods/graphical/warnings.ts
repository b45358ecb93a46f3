import type { Circumstances } from '../../design/method.ts';
import { scenariosInWords } from '../../design/order.ts';
import { stagedWarnings } from '../../design/staged/warnings.ts';
import type { Problem } from '../../model/types.ts';
import { firstSubgroups, lowest, membersOf, sizeOf, without } from '../../numerics/sets.ts';
import { total } from '../../numerics/total.ts';
import { hypothesisLabel, type Hypothesis } from '../../setting/hypothesis.ts';
import { planFor, type Plan } from '../../setting/plan.ts';
import { populationsOf } from '../../setting/populations.ts';
import { formatNumber, inWords } from '../../text/format.ts';
import { lookMovedByClosing, TIMING_FOR_CLOSING } from './closing.ts';
import { closesSome, graphOf, hypothesesOf, isCumulative, type GraphicalDesign } from './design.ts';
import { graphsOf, holders, unreachable, type Graph } from './graph.ts';
import { membersOfGraph } from './members.ts';

/** Shares typed to three digits, such as thirds, lose nothing worth a warning. */
const NEARLY_ALL = 0.995;

/** The hypotheses that the graph tests one after another from the start, each with all the α there is. */
function sequenceOf(graph: Graph): number[] {
  const graphFor = graphsOf(graph);
  const sequence: number[] = [];
  let left = firstSubgroups(graph.weights.length);
  for (let next = holders(graph); sizeOf(next) === 1; next = holders(graphFor(left))) {
    sequence.push(lowest(next));
    left = without(left, next);
  }
  return sequence;
}

/** A sequence says nothing of who benefits most. It costs power where a test waits for one whose z is expected to be under half its own. */
function* blockedSequence(
  path: Problem['path'],
  plan: Plan,
  sequence: Hypothesis[],
  { scenarios }: Circumstances,
): Generator<Problem> {
  for (const [place, later] of sequence.entries()) {
    for (const earlier of sequence.slice(0, place).filter(({ endpoint }) => endpoint === later.endpoint)) {
      const blocked = scenarios.filter((situation) => {
        const { truth, plan: own } = later.endpoint === 'early' ? situation.early! : situation;
        const drift = ({ set }: Hypothesis): number => truth.gain(set) * Math.sqrt(truth.share(set));
        return truth.gain(later.set) > own.minBenefit / 2 && drift(earlier) < drift(later) / 2;
      });
      if (blocked.length === 0) continue;
      const [first, second] = [earlier, later].map((one) => hypothesisLabel(plan, one));
      const message = `${second} is tested only once ${first} is rejected, which is far less likely in ${scenariosInWords(blocked)}.`;
      return yield { path, message };
    }
  }
}

/** A limit of enrolment, or a hypothesis's own looks, can leave its test next to nothing though the trial is large. */
function* starvedHypotheses(plan: Plan, design: GraphicalDesign): Generator<Problem> {
  for (const member of isCumulative(design) ? membersOfGraph(plan, design) : []) {
    const fewest = 2 * plan.blockSize * sizeOf(member.set);
    if (member.counts![member.looks.at(-1)!]! >= fewest) continue;
    const unit = planFor(plan, member.endpoint).survival ? 'events' : 'outcomes';
    yield {
      path: [design.enrolment ? 'enrolment' : 'hypotheses'],
      message: `The test of ${hypothesisLabel(plan, member)} is expected to have under ${fewest} ${unit} at its last look, too few to decide on.`,
    };
  }
}

export function* graphWarnings(plan: Plan, design: GraphicalDesign, circumstances: Circumstances): Generator<Problem> {
  yield* stagedWarnings(plan, design);
  yield* starvedHypotheses(plan, design);
  const hypotheses = hypothesesOf(plan, design);
  const moved = closesSome(design) ? lookMovedByClosing(plan, design) : undefined;
  if (moved !== undefined) {
    const message = `A closing can change the date of look ${moved + 1}, so the error control is only simulated. ${TIMING_FOR_CLOSING}`;
    yield { path: ['timing'], message };
  }
  if (populationsOf(plan).length === 1 && plan.groups > 1) {
    const message =
      'The study names no populations, so only the full one is tested. Name some, or declare the subgroups ordered.';
    yield { path: [], message };
  }
  const graph = graphOf(design, hypotheses.length);
  const never = membersOf(unreachable(graph)).map((at) => hypothesisLabel(plan, hypotheses[at]!));
  if (never.length > 0) {
    yield {
      path: [design.transitions ? 'transitions' : 'weights'],
      message: `No α can ever reach ${inWords(never)}, so no benefit can be claimed there.`,
    };
  }
  if (total(graph.weights) < NEARLY_ALL) {
    const message = `The weights add up to ${formatNumber(total(graph.weights))}, so the rest of α is never used.`;
    yield { path: ['weights'], message };
  }
  const sequence = sequenceOf(graph).map((at) => hypotheses[at]!);
  yield* blockedSequence([design.weights ? 'weights' : 'graph'], plan, sequence, circumstances);
}
