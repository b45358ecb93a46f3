// Simulates the studies of the released exports in Chromium and in Node, and says how far their figures differ.
// node test/bench/runtimes.ts [replicates]
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { chromium } from '@playwright/test';
import { cellsOf, parseStudy, simulateStudy } from '../../src-core/index.ts';
import { findTestBrowser } from '../../src-main/launch/test-browser.ts';
import { compareJson, Differences } from '../../src-main/report/differences.ts';
import { engineIn } from '../e2e/harness/engine.ts';
import { RELEASED, releasedExport } from '../main/report/tampering.ts';

const replicates = Number(process.argv[2] ?? 2000);
const browser = await chromium.launch({ executablePath: await findTestBrowser() });
try {
  const engine = await engineIn(await browser.newPage());
  const differences = new Differences();
  let trials = 0;
  for (const name of readdirSync(RELEASED).map((file) => basename(file, '.zip'))) {
    const saved = JSON.parse(readFileSync(join(releasedExport(name), 'study.json'), 'utf8'));
    const study = parseStudy({ ...saved, replicates });
    const [there, here] = await Promise.all([engine('simulateStudy', study), simulateStudy(study)]);
    compareJson(
      name,
      cellsOf(there),
      cellsOf(here),
      differences,
      { isWording: () => false, causes: () => [] },
      'results',
    );
    trials += replicates * cellsOf(here).length;
  }
  const { figures, rounded, total, listed } = differences;
  console.log(`Chromium ${browser.version()} and Node ${process.versions.node}, ${trials} trials, ${figures} figures:`);
  console.log([`${rounded} differ by rounding alone, and ${total} by more.`, ...listed].join('\n'));
} finally {
  await browser.close();
}
