import { expect, test } from 'vitest';
import { lookMovedByClosing } from '../../src-core/methods/graphical/closing.ts';
import { closesSome } from '../../src-core/methods/graphical/design.ts';
import { planOf } from '../../src-core/setting/plan.ts';
import { Simulator } from '../../src-core/simulation/simulator.ts';
import { range } from './plain/lists.ts';
import { oncologyStudy } from './random-study.ts';

test('a closing that moves no look rejects nothing that the same trial would not reject without it', () => {
  const counts = { gained: 0, lost: 0 };
  for (const study of ['delayed', 'survival'].flatMap((realism) =>
    range(12).map((seed) => oncologyStudy(seed, 'graphical', realism)),
  )) {
    const design = { ...study.designs[0], stopOnFullClaim: false };
    if (!closesSome(design) || lookMovedByClosing(planOf(study), design) !== undefined) continue;
    const [ruled, free] = range(2).map(() => new Simulator({ ...study, designs: [design] }, 0, 0));
    free.trial.ignoresFutility = true;
    for (const replicate of range(50)) {
      for (const simulator of [ruled, free]) simulator.conduct(replicate);
      for (const at of ruled.procedure.hypotheses.keys())
        if (ruled.rejected(at) !== free.rejected(at)) counts[ruled.rejected(at) ? 'gained' : 'lost']++;
    }
  }
  expect(counts.gained).toBe(0);
  expect(counts.lost).toBeGreaterThan(20);
});
