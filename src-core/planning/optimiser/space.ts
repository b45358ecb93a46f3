import { ExpectedCourse } from '../../design/staged/expected-course.ts';
import type { Dial, Family, Round } from '../../design/tuning.ts';
import type { MethodName } from '../../methods/index.ts';
import { everyConduct } from '../../model/conduct.ts';
import type { Goal } from '../../model/goal.ts';
import { LIMITS } from '../../model/limits.ts';
import { normalUpperQuantile } from '../../numerics/normal.ts';
import { meanOver, planOf, type Plan } from '../../setting/plan.ts';
import { Truth } from '../../setting/truth.ts';
import { newDesign } from '../../study/defaults.ts';
import type { Design, Study } from '../../study/types.ts';

/** A goal's limits that a team may be able to raise. */
export type Limit = 'maxPatients' | 'maxMonths';

/** A family of one method's designs, and the goal that it is searched for. */
export interface Brief {
  method: MethodName;
  looks: number;
  family: Family;
  goal: Goal;
  /** Limits of the study's goal that this one has widened. What the design needs of them is then what is made small. */
  eased?: Limit[];
  /** One of the study's own designs, from which the search starts. */
  own?: Design;
}

/** A goal without a limit on patients is searched up to so many times the first guess. */
const HEADROOM = 10;

const fewestPatients = ({ groups, blockSize }: Plan): number => 20 * groups * blockSize;

/** Half as many again as a plain trial in the hardest requirement's population alone would need. */
function firstGuess(study: Study, goal: Goal): number {
  const plan = planOf(study);
  const [treated, control] = plan.conduct.allocation;
  const sizes = goal.require.map(({ scenario, atLeast }) => {
    if (atLeast === undefined) return 0;
    const truth = new Truth(
      plan,
      study.scenarios.find(({ name }) => name === scenario)!,
    );
    const helped = truth.target & truth.good || truth.good;
    const z = normalUpperQuantile(plan.alpha) + normalUpperQuantile(1 - Math.max(0.5, atLeast));
    const variance = (meanOver(plan, helped, plan.expectedVariance) * plan.blockSize ** 2) / (treated * control);
    return (plan.survival ? 3 : 1.5) * variance * (z / truth.gain(helped) / meanOver(plan, helped, plan.slope)) ** 2;
  });
  return Math.min(LIMITS.patients, Math.max(fewestPatients(plan), ...sizes));
}

/** Patients who arrive by chance can come this much sooner. */
const HASTE = 1.05;

/** No more than can enter by the deadline, at the quickest accrual of any scenario: further places would stay empty. */
function mostInTime(study: Study, { maxMonths, roundNumbers }: Goal): number {
  if (maxMonths === undefined) return Infinity;
  const plan = planOf(study);
  const entered = everyConduct(study).map((conduct) => {
    const course = new ExpectedCourse({ ...plan, conduct }, { maxPatients: LIMITS.patients });
    course.now = maxMonths;
    return course.patients();
  });
  const most = Math.max(fewestPatients(plan), Math.round(HASTE * Math.max(...entered)));
  const unit = roundNumbers ? 10 * plan.blockSize : 1;
  return unit * Math.ceil(most / unit);
}

const mostPatients = (study: Study, goal: Goal): number =>
  Math.min(
    LIMITS.patients,
    goal.maxPatients ?? Math.round(HEADROOM * firstGuess(study, goal)),
    mostInTime(study, goal),
  );

/** A family's designs as points. The first coordinate is the logarithm of the maximum sample size. */
export class Space {
  readonly names: string[];
  readonly dials: Dial[];
  private readonly study: Study;
  private readonly brief: Brief;
  private readonly block: number;
  private readonly most: number;
  private readonly designs = new Map<string, Design>();

  constructor(study: Study, brief: Brief) {
    this.study = study;
    this.brief = brief;
    this.block = planOf(study).blockSize;
    this.most = mostPatients(study, brief.goal);
    const max = Math.log(this.most);
    const size = { start: Math.min(max, Math.log(firstGuess(study, brief.goal))), step: 0.1, min: Math.log(2), max };
    this.names = ['size', ...Object.keys(brief.family.dials)];
    const { own, family } = brief;
    const starts: Record<string, number> = own ? { size: Math.log(own.maxPatients), ...family.read?.({ ...own }) } : {};
    this.dials = [size, ...Object.values(family.dials)].map((dial, at) => ({
      ...dial,
      start: Math.min(dial.max, Math.max(dial.min, starts[this.names[at]!] ?? dial.start)),
    }));
  }

  within(point: number[]): number[] {
    return point.map((value, at) => Math.min(this.dials[at]!.max, Math.max(this.dials[at]!.min, value)));
  }

  /** With each dial this share of the way to its cautious setting, unless it is past that already. */
  cautious(point: number[], share: number): number[] {
    return point.map((value, at) => {
      const { start, cautious = value } = this.dials[at]!;
      return (cautious - value) * (cautious - start) > 0 ? value + share * (cautious - value) : value;
    });
  }

  /** In whole blocks, and as round as it can be within half a percent; or if the goal asks for round numbers, within one. */
  private size(logarithm: number, round: boolean): number {
    const size = Math.exp(logarithm);
    const widest = size / (round ? 40 : 100);
    const unit = this.block * ([500, 250, 50, 25, 5].find((blocks) => blocks * this.block <= widest) ?? 1);
    const most = this.most - (this.most > this.block ? this.most % this.block : 0);
    return size >= most ? most : Math.min(most, unit * Math.max(1, Math.round(size / unit)));
  }

  designAt(point: number[], round: Round = false): Design {
    const key = `${point.join()} ${round}`;
    if (!this.designs.has(key)) this.designs.set(key, this.built(point, round));
    return this.designs.get(key)!;
  }

  private built(point: number[], round: Round): Design {
    const { method, family } = this.brief;
    const maxPatients = this.size(point[0]!, round === true && this.brief.goal.roundNumbers === true);
    const options = family.options((dial) => point[this.names.indexOf(dial)]!, maxPatients, round);
    return newDesign(this.study, method, { ...options, name: method, maxPatients });
  }
}
