import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readStudyFile } from '../../../src-main/import/study-file.ts';
import { enrich } from '../command.ts';
import { scratchFolder } from '../harness.ts';
import { EXAMPLE, EXAMPLE_PATH, fixturePath, fromR } from '../../core/pilot/example.ts';

const pilot = (...flags) =>
  enrich('pilot', EXAMPLE_PATH, '--subgroup', 'BIOMARKER', '--arm', 'TRT01P', '--control', 'Placebo', ...flags);

test('--json prints the subgroups, and --event chooses what is counted', async () => {
  const { status, stdout } = await pilot('--outcome', 'RESPONSE', '--event', 'No', '--json');
  expect(status).toBe(0);
  const { subgroups, sha256 } = JSON.parse(stdout);
  const count = (pattern) => EXAMPLE.match(pattern).length;
  const controls = count(/High,\w+,Placebo,(Yes|No)/g);
  expect(subgroups[0]).toMatchObject({
    name: 'High',
    prevalence: count(/High,\w+,\w+,(Yes|No)/g) / 354,
    control: { n: controls, mean: count(/High,\w+,Placebo,No/g) / controls },
  });
  expect(sha256).toBe(createHash('sha256').update(EXAMPLE).digest('hex'));
});

test('--study writes a study that can be read again', async () => {
  const path = join(scratchFolder(), 'study.json');
  const { stdout } = await pilot('--time', 'PFS_MONTHS', '--status', 'CNSR', '--min-effect', '0,7', '--study', path);
  expect(stdout).toContain('358 rows used, 2 left out: BIOMARKER is missing (2).');
  expect(await readStudyFile(path)).toMatchObject({
    endpoint: { type: 'survival' },
    minEffect: 0.7,
    pilot: { file: 'example-pilot.csv' },
  });
});

test('--join and --cut make an ordered study, and a cut belongs to the --subgroup before it', async () => {
  const path = join(scratchFolder(), 'study.json');
  const joined = (flags, ...more) =>
    enrich(
      ...['pilot', fixturePath('adtte.xpt'), '--join', fixturePath('adsl.xpt')],
      ...`--arm TRT01P --control Placebo --time AVAL --status CNSR --where PARAMCD=OS ${flags}`.split(' '),
      ...more,
    );
  const { stdout } = await joined('--subgroup MARKER --cut 20 --ordered best-first --json --study', path);
  expect(JSON.parse(stdout).overall.effect.value).toBeCloseTo(fromR.cutAt20, 7);
  expect(await readStudyFile(path)).toMatchObject({ ordered: 'best-first', pilot: { cuts: [{ at: [20] }] } });
  const crossed = await joined('--subgroup REGION --subgroup MARKER --quantile 1/3');
  expect(crossed.stdout).toMatch(/Zürich \/ MARKER ≥ 11.1.*The effect against MARKER.*-o/s);
});

test.each([
  [['--outcome', 'RESPONSES'], /no column "RESPONSES"/],
  [['--outcome', 'RESPONSE', '--study', 'never-written.json'], /--better/],
  [['--outcome', 'RESPONSE', '--cut', '1,50'], /one number or two.*--cut 1 --cut 50/],
  [['--outcome', 'RESPONSE', '--where', 'CNSR'], /COLUMN=VALUE/],
])('bad input %j exits with 2', async (flags, message) => {
  expect(await pilot(...flags)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});
