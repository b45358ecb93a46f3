import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseStudy } from '../../src-core/index.ts';
import { exportReport } from '../../src-main/report/export.ts';
import { verifyExport } from '../../src-main/report/verify.ts';
import { Workers } from '../../src-main/workers/pool.ts';
import { sourceOf } from '../main/report/sources.ts';
import { releasedExport } from '../main/report/tampering.ts';
import { engineIn } from './harness/engine.ts';
import { expect, test } from './workbench.ts';

// The desktop window computes with Chromium's exp and log, whose last bits are not always those of Node.
test('an export made in Chromium verifies in Node, and the reverse', async ({ page, workbench }) => {
  const engine = await engineIn(page);
  const node = { workers: new Workers(1), progress() {} };
  const simulate = (study) => engine('simulateStudy', study);
  const call = (name, parameters) =>
    name === 'trialRows' ? engine(name, ...parameters) : node.workers.call(name, parameters);
  const chromium = { workers: { size: 1, simulate, stepwise: () => simulate, call }, progress() {} };
  const verified = { identical: true, differences: [] };
  try {
    const folders = ['binary', 'normal-conduct', 'planning-survival', 'survival-conduct'].map(releasedExport);
    for (const folder of folders) expect(await verifyExport(folder, chromium)).toMatchObject(verified);

    const study = parseStudy(JSON.parse(readFileSync(join(folders.at(-1), 'study.json'), 'utf8')));
    const source = await sourceOf(study, { omitSections: ['designs', 'characteristics', 'examples'] });
    const prepare = async () => ({ ...source, result: await simulate(study) });
    await exportReport(workbench.scratch, prepare, { trials: true }, chromium);
    const outcome = await verifyExport(workbench.scratch, node);
    expect(outcome).toMatchObject(verified);
    test.info().annotations.push({ type: 'verdict', description: outcome.summary });
  } finally {
    await node.workers.close();
  }
});
