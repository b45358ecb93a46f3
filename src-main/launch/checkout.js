// Behind the npm scripts of a checkout: installs what is missing, moves to Node 24 and runs one of tasks.ts.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync } from 'node:fs';
import { join } from 'node:path';
import { npmCommand, onRecentNode, readJson, ROOT } from './runtime.js';

const modules = join(ROOT, 'node_modules');

/** npm writes its own list last, so an installation that was cut short has none. */
function isInstalled() {
  const list = join(modules, '.package-lock.json');
  if (!existsSync(list)) return false;
  const present = readJson(list).packages;
  return Object.entries(readJson(join(ROOT, 'package-lock.json')).packages).every(
    ([path, wanted]) => path === '' || wanted.optional || wanted.peer || present[path]?.version === wanted.version,
  );
}

function install() {
  console.error('Installing the dependencies…');
  // No dependency needs its install script, and better-sqlite3's would call for a compiler.
  const flags = [
    '--ignore-scripts',
    '--include=dev',
    '--include=optional',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ];
  const verb = existsSync(modules) ? ['install', '--no-save'] : ['ci'];
  const command = npmCommand([...verb, ...flags, '--dry-run=false', '--global=false']);
  if (spawnSync(...command, { cwd: ROOT, stdio: ['ignore', 2, 2] }).status === 0) return;
  console.error('The dependencies could not be installed. The first start needs the npm registry.');
  process.exit(1);
}

// A linked node_modules belongs to another checkout, which keeps it up to date.
if (!lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink() && !isInstalled()) install();

await onRecentNode(import.meta.url, async () => {
  if (!process.features.typescript) {
    console.error(
      `A checkout needs a Node that runs TypeScript. ${process.version} does not, and no packaged one runs here. Install Node 24 or later.`,
    );
    process.exit(1);
  }
  const { runTask } = await import('./tasks.ts');
  await runTask(process.argv[2] ?? '', process.argv.slice(3));
});
