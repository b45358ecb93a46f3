// Plain JavaScript, like the other launchers: it must run on Node 20, before anything is installed or built.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** better-sqlite3 crashes on Node 20, and the checkout's scripts need a Node that runs TypeScript. */
const WANTED_MAJOR = 24;
const TETHERED = 'ENRICH_TETHERED';

/** @param {string} path */
export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** The Node 24 that came as an optional dependency for this platform, if one did. */
function packagedNode() {
  const names = Object.keys(readJson(join(ROOT, 'package.json')).optionalDependencies);
  const folders = createRequire(import.meta.url).resolve.paths('node') ?? [];
  const file = process.platform === 'win32' ? 'node.exe' : 'node';
  return names.flatMap((name) => folders.map((folder) => join(folder, name, 'bin', file))).find(existsSync);
}

/** Ends this process when its launcher has gone, so that a killed launcher leaves nothing holding the library. */
function tether() {
  if (!process.env[TETHERED]) return;
  Reflect.deleteProperty(process.env, TETHERED);
  process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  process.channel?.unref();
}

/**
 * Starts a launcher on the packaged Node, or says why it cannot: a managed computer may forbid programs in a user's folders.
 * @param {string} node
 * @param {string} launcher
 */
async function relaunch(node, launcher) {
  try {
    // Some refusals are thrown, and others come as an event.
    const child = spawn(node, [fileURLToPath(launcher), ...process.argv.slice(2)], {
      stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
      env: { ...process.env, [TETHERED]: '1' },
    });
    await once(child, 'spawn');
    return child;
  } catch (error) {
    const { code } = /** @type {NodeJS.ErrnoException} */ (error);
    console.error(`This computer would not start the packaged Node, "${node}" (${code}). Trying ${process.version}.`);
    return null;
  }
}

/**
 * Runs `main` here if this Node is recent enough or no other will start; else runs the launcher again on Node 24.
 * @param {string} launcher The URL of the calling script.
 * @param {() => Promise<unknown>} main
 */
export async function onRecentNode(launcher, main) {
  const node = parseInt(process.versions.node) >= WANTED_MAJOR || process.env[TETHERED] ? undefined : packagedNode();
  tether();
  const child = node && (await relaunch(node, launcher));
  if (!child) return void (await main());
  /** @type {NodeJS.Signals[]} */
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const signal of signals) {
    process.on(signal, () => {
      if (signal !== 'SIGINT') child.kill('SIGTERM');
      // On Windows the child hears Ctrl+C itself, and any signal from here would end it before it has tidied up.
      else if (process.platform !== 'win32') child.kill(signal);
    });
  }
  child.on('exit', (status, signal) => {
    for (const name of signals) process.removeAllListeners(name);
    if (signal && !signals.includes(signal)) console.error(`The workbench was ended by ${signal}.`);
    if (signal) process.kill(process.pid, signal);
    process.exitCode = status ?? 1;
  });
}

/**
 * The command line of the npm that started this script. Naming its file needs no shell, on Windows either.
 * @param {string[]} parameters
 * @returns {[string, string[]]}
 */
export function npmCommand(parameters) {
  const beside = join(dirname(process.execPath), 'node_modules', 'npm', 'bin', 'npm-cli.js');
  const script = [process.env.npm_execpath ?? '', beside].find((path) => /npm-cli\.js$/.test(path) && existsSync(path));
  return script ? [process.env.npm_node_execpath ?? process.execPath, [script, ...parameters]] : ['npm', parameters];
}
