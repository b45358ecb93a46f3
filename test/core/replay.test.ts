import { expect, test } from 'vitest';
import { benefit, cellsOf, replayTrial, simulateStudy, trialRows } from '../../src-core/index.ts';
import { populationCourses, subgroupCourse } from '../../src-core/display/replay-courses.ts';
import { EVERY_METHOD, study, subgroups, SURVIVAL } from './studies.ts';

const designs = [
  ...EVERY_METHOD,
  { method: 'group-sequential', futility: [0.5] },
  { method: 'adagcpi', budgetRemoval: true, lookEvery: 60 },
];

test.each([
  ['higher is better', { scenarios: [[-0.1, 0.1, 0.2]] }],
  ['lower is better', { endpoint: { type: 'binary', better: 'lower' }, scenarios: [[0.1, -0.1, -0.2]] }],
  ['survival', { ...SURVIVAL, scenarios: [[1.3, 0.7, 0.55]] }],
])(
  'a replay is the simulated trial, and its estimates cross their boundaries just when it claims: %s',
  (_, changes) => {
    const planned = study({ ...changes, designs, maxPatients: 600 });
    const crosses = (track) =>
      track !== null &&
      track.estimate !== null &&
      track.efficacy !== null &&
      benefit(planned.endpoint, track.estimate) > benefit(planned.endpoint, track.efficacy);
    designs.forEach((_, design) => {
      for (const row of trialRows(planned, design, 0, 0, 12)) {
        const replay = replayTrial(planned, design, 0, row.replicate);
        const last = replay.steps.at(-1);
        expect([replay.reason, replay.claimed, last.subgroups.map(({ enrolled }) => enrolled)]).toEqual([
          row.reason,
          row.claimed,
          row.patientsBySubgroup,
        ]);
        expect(
          planned.subgroups.filter((_, group) => last.subgroups[group].status === 'dropped').map(({ name }) => name),
        ).toEqual(row.dropped);
        for (const step of replay.steps) {
          expect([step.pooled, ...step.subgroups].some(crosses)).toBe(
            step.decisions.some((sentence) => sentence.startsWith('A benefit is claimed')),
          );
        }
        expect([...replay.steps.flatMap(({ decisions }) => decisions), replay.conclusion].join()).not.toMatch(
          /NaN|undefined|–/,
        );
      }
    });
  },
);

test("a run's example trials are of the kind they stand for", async () => {
  const planned = study({ alpha: 0.2, scenarios: [[0, 0, 0.1]], designs: [{ method: 'adaggi' }] });
  const { examples } = cellsOf(await simulateStudy(planned))[0];
  expect(replayTrial(planned, 0, 0, examples.success)).toMatchObject({ claimed: ['G3'], falseClaim: false });
  expect(replayTrial(planned, 0, 0, examples.futility)).toMatchObject({ claimed: [], reason: 'futility' });
  expect(replayTrial(planned, 0, 0, examples.falseClaim)).toMatchObject({
    falseClaim: true,
    conclusion: expect.stringContaining('type I error'),
  });
});

test('an exact claim covers the target, and any other says who rode along or was left out', async () => {
  const designs = [{ method: 'guided' }, { method: 'fixed' }, { method: 'adaggi' }];
  const planned = study({ scenarios: [[0, 0.15, 0.4]], designs, replicates: 60 });
  const [guided, fixed] = cellsOf(await simulateStudy(planned));
  expect(replayTrial(planned, 0, 0, guided.examples.exactClaim)).toMatchObject({
    claimed: ['G2', 'G3'],
    coverage: expect.stringContaining('nobody rode along'),
  });
  expect(fixed.examples.exactClaim).toBeNull();
  expect(replayTrial(planned, 1, 0, fixed.examples.success).coverage).toContain('G1 rode along: 33.3% of eligible');
  const { replicate } = [...trialRows(planned, 2, 0, 0, 20)].find(({ claimed }) => claimed.join() === 'G3');
  expect(replayTrial(planned, 2, 0, replicate).coverage).toContain('leaves out G2.');
});

test("a graphical design's courses go on after a claim, and each population crosses its own boundary just when claimed", () => {
  const designs = [{ method: 'graphical', looks: [0.4, 0.7, 1] }];
  const planned = study({ ordered: 'best-first', scenarios: [[0.4, 0, -0.1]], designs, maxPatients: 600 });
  let wentOn = 0;
  for (let replicate = 0; replicate < 12; replicate++) {
    const { steps, conclusion } = replayTrial(planned, 0, 0, replicate);
    if (steps.length > 1 && steps[0].subgroups[0].status === 'claimed') wentOn++;
    expect(subgroupCourse(steps, 0).looks).toHaveLength(steps.length);
    const courses = populationCourses(steps);
    expect(courses.map(({ set }) => set)).toEqual([0b1, 0b11, 0b111]);
    const crossings = courses.map(({ looks }) => looks.filter(({ track }) => track.estimate > track.efficacy).length);
    expect(crossings).toEqual([/in G1(,|\.| and in)/, /in G1 and G2/, /full/].map((name) => +name.test(conclusion)));
  }
  expect(wentOn).toBeGreaterThan(0);
});

test('a very long trial is thinned, and keeps its last look', () => {
  const planned = study({
    subgroups: subgroups(1),
    scenarios: [[-0.1]],
    designs: [{ method: 'adaggi', futilityLevel: 0 }],
    maxPatients: 50_000,
  });
  const { steps } = replayTrial(planned, 0, 0, 0);
  expect(steps.length).toBeLessThanOrEqual(4001);
  expect(steps.at(-1).patients).toBe(50_000);
});
