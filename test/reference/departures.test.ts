import { expect, test } from 'vitest';
import { METHODS, trialRows } from '../../src-core/index.ts';
import { plainSimulator } from './plain/index.ts';
import { range } from './plain/lists.ts';
import { departing, randomStudy } from './random-study.ts';

test.each(Object.keys(METHODS))('%s meets a trial that leaves its plan as the plain implementation does', (method) => {
  for (const realism of ['ideal', 'delayed', 'survival']) {
    for (const seed of range(method.startsWith('ada') ? 10 : 5)) {
      const study = departing(randomStudy(seed, method, realism));
      const plain = plainSimulator(study, 0, 0);
      for (const engine of trialRows(study, 0, 0, 0, 3)) {
        const { measures, ...decisions } = plain(engine.replicate);
        const roughly = Object.entries(measures).map(([name, value]) => [name, expect.closeTo(value, 6)]);
        expect(engine, `Replicate ${engine.replicate} of ${JSON.stringify(study)}`).toMatchObject({
          ...decisions,
          measures: Object.fromEntries(roughly),
        });
      }
    }
  }
});
