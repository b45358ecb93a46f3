import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildApp, buildPackage } from './build.ts';
import { electronRuntime, fetchElectronRuntime, hasDisplay } from './electron-runtime.ts';
import { builderParameters } from './installers.ts';
import { ROOT } from './runtime.js';
import { fail, runNode, toolFile } from './tools.ts';

/** A desktop window that fails sooner than this never opened. */
const LAUNCH_MS = 10_000;

async function enrich(parameters: string[]): Promise<void> {
  await buildApp();
  // npm runs scripts in the checkout, but the user's paths are relative to where they stand.
  const movedByNpm = process.env.npm_package_json === join(ROOT, 'package.json') && process.cwd() === resolve(ROOT);
  if (movedByNpm) process.chdir(process.env.INIT_CWD ?? '.');
  process.argv.splice(2, Infinity, ...parameters);
  await import(pathToFileURL(join(ROOT, 'out', 'main', 'cli.js')).href);
}

const notDownloaded = (cause: string | null) =>
  `Electron's runtime could not be downloaded (${cause ?? 'it is incomplete'}).`;

async function fetchElectron(): Promise<void> {
  const cause = await fetchElectronRuntime({ again: true });
  if (cause) fail(notDownloaded(cause));
}

/** Shows the desktop window until it is closed, or says why it cannot. */
async function openDesktop(): Promise<string | null> {
  if (!hasDisplay()) return 'Electron has no display to open on.';
  const cause = electronRuntime() ? null : await fetchElectronRuntime();
  const electron = electronRuntime();
  if (!electron) return `${notDownloaded(cause)} "npm run fetch-electron" tries again.`;
  const started = performance.now();
  // An editor's terminal may set this, and it would make Electron a plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const { status, signal, error } = spawnSync(electron, [ROOT], { stdio: 'inherit', env });
  const ran = status === 0 || signal === 'SIGINT' || performance.now() - started > LAUNCH_MS;
  return ran ? null : `Electron could not start on this machine (${error?.message ?? signal ?? `status ${status}`}).`;
}

/** Any option of `enrich serve` asks for the browser. */
async function start(parameters: string[]): Promise<void> {
  await buildApp();
  if (parameters.length === 0) {
    const obstacle = await openDesktop();
    if (!obstacle) return;
    console.error(`${obstacle} The workbench opens in your browser.`);
  }
  await enrich(['serve', ...parameters]);
}

async function e2e(parameters: string[]): Promise<void> {
  await buildApp();
  const electron = process.env.ENRICH_HOST !== 'browser' && hasDisplay() ? electronRuntime() : null;
  const { findTestBrowser } = await import('./test-browser.ts');
  const env = electron ? { ENRICH_ELECTRON: electron } : { ENRICH_BROWSER: await findTestBrowser() };
  const host = electron
    ? `Electron (${electron})`
    : `the browser host in Chromium (${env.ENRICH_BROWSER}), not Electron`;
  const playwright = [toolFile('@playwright/test', 'playwright'), 'test', '--config', '.config/playwright.config.ts'];
  const passed = runNode([...playwright, ...parameters], { env });
  console.log(`End-to-end tests ran on ${host}.`);
  if (!passed) process.exitCode = 1;
}

/** Both suites run at once, since each leaves a core idle at times. What the second prints waits for the first to end. */
async function test(): Promise<void> {
  await buildPackage();
  const endToEnd = spawn(process.execPath, [join(import.meta.dirname, 'checkout.js'), 'e2e']);
  const passed = runNode([toolFile('vitest'), 'run', '--config', '.config/vitest.config.ts']);
  endToEnd.stdout.pipe(process.stdout);
  endToEnd.stderr.pipe(process.stderr);
  const [status] = await once(endToEnd, 'close');
  if (!passed || status !== 0) process.exitCode = 1;
}

async function makeInstallers(parameters: string[]): Promise<void> {
  await buildPackage();
  if (!runNode([toolFile('electron-builder'), ...builderParameters(parameters)])) process.exitCode = 1;
}

/** Runs a script of the checkout that needs Node 24 and the build. */
async function script(parameters: string[]): Promise<void> {
  await buildApp();
  if (!runNode(parameters)) process.exitCode = 1;
}

const TASKS: Record<string, (parameters: string[]) => Promise<void>> = {
  start,
  test,
  e2e,
  enrich,
  script,
  build: buildApp,
  distribute: buildPackage,
  'fetch-electron': fetchElectron,
  package: makeInstallers,
};

export function runTask(name: string, parameters: string[]): Promise<void> {
  return (TASKS[name] ?? fail(`There is no task "${name}".`))(parameters);
}
