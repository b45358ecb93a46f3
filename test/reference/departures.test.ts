import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { METHODS, parseStudy, trialRows } from '../../src-core/index.ts';
import { plainSimulator } from './plain/index.ts';
import { range, sum } from './plain/lists.ts';
import { randomStudy } from './random-study.ts';

/** The study, with a random choice of the ways in which a trial may leave its plan. */
function departing(study) {
  const random = seedrandom(JSON.stringify(study));
  const sometimes = (changes) => (random() < 0.5 ? changes : {});
  const each = (value) => study.subgroups.map((_, group) => value(group));
  const shares = (weights) => weights.map((weight) => weight / sum(weights));
  const { type } = study.endpoint;
  const month = (study.designs[0].maxPatients / 20) * (0.7 + 0.5 * random());
  const ending = [
    { fromMonth: 0, rate: 20 },
    { fromMonth: month, rate: 0 },
  ];
  const scenario = {
    ...study.scenarios[0],
    ...sometimes({ prevalence: shares(each(() => 0.2 + random())) }),
    ...sometimes({ assay: each((truly) => shares(each((result) => random() + 3 * Number(result === truly)))) }),
    ...(type === 'normal' && sometimes({ treatedSd: each(() => 0.3 + random()) })),
    ...(type === 'survival' && sometimes({ cured: each(() => 0.4 * random()) })),
    conduct: {
      ...sometimes({ membership: 'random' }),
      ...sometimes({ arrivals: 'random' }),
      ...sometimes({ treatedDropout: random() < 0.3 ? 0 : 0.2 }),
      ...(study.conduct && sometimes({ accrualPerMonth: ending })),
    },
  };
  return parseStudy({ ...study, scenarios: [scenario] });
}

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
