import { membersOf, sumOver } from '../../numerics/sets.ts';
import type { Trial } from '../../trial/trial.ts';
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

  /** For a trial that has just made a look. `before` is the look that it made before, or −1. */
  update({ strata, stage, look }: Trial, before: number, hypotheses: Hypotheses): void {
    const { z, scores } = this;
    const { sets, information } = this.test;
    for (const hypothesis of membersOf(hypotheses)) {
      const set = sets[hypothesis]!;
      if (this.timed) {
        const planned = sumOver(set, information[look]!);
        const weight = before < 0 ? planned : planned - sumOver(set, information[before]!);
        scores[hypothesis] = (before < 0 ? 0 : scores[hypothesis]!) + Math.sqrt(weight) * stage.z(set);
        z[hypothesis] = scores[hypothesis] / Math.sqrt(planned);
      } else z[hypothesis] = strata.z(set);
    }
  }
}
