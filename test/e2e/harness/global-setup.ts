import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { chromium } from '@playwright/test';
import { writeAtomically } from '../../../src-main/files.ts';
import { fingerprint } from '../../../src-main/launch/build.ts';
import { connectTo, ROOT, serve } from '../../main/served.ts';

const CACHE = join(ROOT, 'node_modules', '.cache');
const DEPENDS_ON = ['src-core', 'resources/examples', 'src-main/store', 'src-main/service/operations/app.ts'];

/** Goes through a first launch once, so that each test can start from a copy of the library that it leaves. */
async function makeExampleLibrary() {
  const kept = join(CACHE, 'example-library', `${fingerprint(DEPENDS_ON)}.sqlite`);
  process.env.ENRICH_EXAMPLE_LIBRARY = kept;
  if (existsSync(kept)) return;
  const folder = mkdtempSync(join(tmpdir(), 'enrich-example-'));
  const server = await serve(folder);
  try {
    await (await connectTo(server.url)).value('app.start');
  } finally {
    await server.stop();
  }
  mkdirSync(dirname(kept), { recursive: true });
  await writeAtomically(kept, readFileSync(join(folder, 'library.sqlite')));
  rmSync(folder, { recursive: true });
}

/**
 * Chromium spends a second of each test on its address bar's pop-ups, even when headless.
 * It heeds only the last list of disabled features, so that list must repeat Playwright's own.
 */
async function disableAddressBar(executablePath) {
  const server = await chromium.launchServer({ executablePath });
  const own = server.process().spawnargs.findLast((flag) => flag.startsWith('--disable-features='));
  await server.close();
  if (own) process.env.ENRICH_BROWSER_FEATURES = `${own},WebUIOmniboxPopup,WebUIOmniboxAimPopup`;
}

export default async function prepare() {
  // Each test's server and its threads would otherwise compile the same files again.
  process.env.NODE_COMPILE_CACHE ??= join(CACHE, 'compiled');
  await Promise.all([
    makeExampleLibrary(),
    process.env.ENRICH_BROWSER && disableAddressBar(process.env.ENRICH_BROWSER),
  ]);
}
