import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { recordOf, selfcheck } from '../../../src-main/report/selfcheck/recompute.ts';
import { readReferences } from '../../../src-main/report/selfcheck/references.ts';
import { Workers } from '../../../src-main/workers/pool.ts';
import { enrich } from '../command.ts';
import { scratchFolder } from '../harness.ts';
import { readPdf } from './pdf-text.ts';

test(
  'every comparable cell of the published table, and every other reference value, is met',
  { timeout: 600_000 },
  async () => {
    const { status, stdout } = await enrich('selfcheck', '--json', '--out', scratchFolder());
    const { groups, record, checkedAt } = JSON.parse(stdout);
    const published = groups.filter(({ source }) => source.startsWith('Curth')).flatMap(({ values }) => values);
    const judged = groups.flatMap(({ values }) => values).filter(({ outcome }) => outcome !== 'not judged');
    expect(published).toHaveLength(308);
    expect(published.filter(({ outcome }) => outcome === 'not judged')).toHaveLength(16);
    expect(
      judged.filter(({ found, expected, tolerance }) => found === null || Math.abs(found - expected) > tolerance),
    ).toEqual([]);
    // Monte Carlo error must be small against each tolerance, or a pass could be luck.
    expect(judged.filter(({ se, tolerance }) => se > tolerance / 3.5)).toEqual([]);
    expect(status).toBe(0);

    const { text } = await readPdf(readFileSync(record));
    expect(record).toContain(`selfcheck-${checkedAt.slice(0, 10)}`);
    expect(text).toContain(`PASS: all ${judged.length} reference values`);
    expect(text).toMatch(/Look 1, efficacy z 3.7103 0.001 3.7103 – Pass/);
  },
);

test('a value outside its tolerance fails the check, and its record says so', async ({ onTestFinished }) => {
  const machine = { workers: new Workers(1), progress() {} };
  onTestFinished(() => machine.workers.close());
  const [reference] = readReferences();
  reference.values[1].expected += 0.004;
  const check = await selfcheck(machine, [reference]);
  expect(check.passed).toBe(false);
  expect(check.groups[0].values.map(({ outcome }) => outcome)).toEqual(['pass', 'fail', 'pass']);
  expect((await readPdf((await recordOf(check, machine)).content)).text).toMatch(/Outcome FAIL.*FAIL: 1 of 3/);
});
