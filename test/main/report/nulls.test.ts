import { expect, test } from 'vitest';
import { nullWarnings, withNulls } from '../../../src-core/display/report-nulls.ts';
import { readExample } from '../../../src-main/examples.ts';
import { reportStudy } from './sources.ts';

test('a study with both kinds of null and 100,000 replicates needs nothing', () => {
  expect(nullWarnings(reportStudy({ replicates: 100_000 }))).toEqual([]);
  expect(withNulls(reportStudy({ replicates: 100_000 }))).toBeNull();
  expect(nullWarnings(reportStudy({ replicates: 99_999 }))).toEqual([expect.stringContaining('99,999 replicates')]);
});

test('harm everywhere does not stand in for the global null, and an added scenario takes a free name', () => {
  const study = reportStudy({ scenarios: [{ name: 'Global null', effects: [-0.1, -0.1] }] });
  expect(nullWarnings(study).join(' ')).toMatch(/global null.*partial null.*200 replicates/);
  const { scenarios } = withNulls(study);
  expect(scenarios.slice(1)).toMatchObject([
    { name: 'Global null 2', effects: [0, 0] },
    { name: 'Partial null', effects: [0.2, 0] },
  ]);
});

test.each(['oncology-survival', 'rare-events'])('the offer leaves %s without a warning', async (name) => {
  const study = await readExample(name);
  const bare = {
    ...study,
    scenarios: [{ ...study.scenarios[0], effects: study.subgroups.map(() => (name === 'rare-events' ? -0.01 : 0.8)) }],
  };
  expect(nullWarnings(bare)).toHaveLength(2);
  expect(nullWarnings(withNulls(bare))).toEqual([]);
});
