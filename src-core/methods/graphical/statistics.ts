import { membersOf, sumOver } from '../../numerics/sets.ts';
import type { Look } from '../../trial/look.ts';
import type { Hypotheses } from './graph.ts';
import type { GraphTest } from './tests.ts';

/**
 * Each population's z. It is that of all data so far, unless the looks are `timed`: the stages are then combined with
 * their planned information as weights, which gives z the correlation between looks on which the levels count.
 */
export class Statistics {
  readonly z: Float64Array;
  private readonly scores: Float64Array;
  private readonly test: GraphTest;
  private readonly timed: boolean;

  constructor(test: GraphTest, timed: boolean) {
    this.test = test;
    this.timed = timed;
    this.z = new Float64Array(test.sets.length);
    this.scores = new Float64Array(test.sets.length);
  }

  update({ all, stage, number, previous }: Look, hypotheses: Hypotheses): void {
    const { z, scores } = this;
    const { sets, information } = this.test;
    for (const hypothesis of membersOf(hypotheses)) {
      const set = sets[hypothesis]!;
      if (this.timed) {
        const planned = sumOver(set, information[number]!);
        const weight = previous ? planned - sumOver(set, information[previous.number]!) : planned;
        scores[hypothesis] = (previous ? scores[hypothesis]! : 0) + Math.sqrt(weight) * stage.z(set);
        z[hypothesis] = scores[hypothesis] / Math.sqrt(planned);
      } else z[hypothesis] = all.z(set);
    }
  }
}
