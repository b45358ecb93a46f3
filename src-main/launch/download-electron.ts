// A process of its own, because Node reads its proxy and certificate settings as it starts.
// Progress goes to standard error, and the cause of a failure to standard output.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { downloadArtifact } from '@electron/get';
import { readJson, ROOT } from './runtime.js';
import { toolFile } from './tools.ts';

const SILENCE_SECONDS = 30;
const MEGABYTE = 2 ** 20;

const packageFile = (name: string) => readJson(join(ROOT, 'node_modules', 'electron', name));

/** `fetch` says only "fetch failed", and keeps the reason among its causes. */
function causesOf(error: unknown): string[] {
  if (!(error instanceof Error)) return [];
  return [error.message, ...causesOf(error instanceof AggregateError ? error.errors[0] : error.cause)].filter(Boolean);
}

let shownTenths = 0;
const stalled = new AbortController();
const silence = setTimeout(
  () => stalled.abort(new Error(`Nothing arrived for ${SILENCE_SECONDS} seconds`)),
  SILENCE_SECONDS * 1000,
);

async function showProgress({ transferred, percent }: { transferred: number; percent: number }): Promise<void> {
  silence.refresh();
  const tenths = Math.floor(10 * percent);
  if (tenths > shownTenths) console.error(`  ${10 * tenths}% (${Math.round(transferred / MEGABYTE)} MB)`);
  shownTenths = tenths;
}

try {
  await downloadArtifact({
    artifactName: 'electron',
    version: packageFile('package.json').version,
    checksums: packageFile('checksums.json'),
    cacheRoot: process.env.electron_config_cache,
    downloadOptions: { quiet: true, signal: stalled.signal, getProgressCallback: showProgress },
  }).finally(() => clearTimeout(silence));
  // Electron's own installer finds the download in the cache, and unpacks it.
  await import(pathToFileURL(toolFile('electron', 'install-electron')).href);
} catch (error) {
  console.log(causesOf(error).join(': '));
  process.exitCode = 1;
}
