import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { sha256 } from '../files.ts';
import { readJson, ROOT } from './runtime.js';

const LAST_FAILURE = join(ROOT, 'node_modules', '.cache', 'electron-download-failure');

/** Electron's executable, if it has been downloaded. Importing the `electron` package would start the download. */
export function electronRuntime(): string | null {
  const folder = join(ROOT, 'node_modules', 'electron');
  const pointer = join(folder, 'path.txt');
  const executable = existsSync(pointer) ? join(folder, 'dist', readFileSync(pointer, 'utf8')) : null;
  return executable && existsSync(executable) ? executable : null;
}

/** The download goes the way that npm's did, unless the environment names another. It heeds no proxy unless asked. */
function downloadEnvironment(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const proxy = env.npm_config_https_proxy || env.npm_config_proxy;
  const fromNpm = Object.entries({
    HTTPS_PROXY: proxy,
    HTTP_PROXY: proxy,
    NO_PROXY: env.npm_config_noproxy,
    NODE_EXTRA_CA_CERTS: env.npm_config_cafile,
  });
  // Of two spellings of a name, Windows passes on only the one in capitals, even if it has no value.
  const named = Object.keys(env).map((name) => name.toUpperCase());
  const unnamed = fromNpm.filter(([name]) => !named.includes(name));
  return { ...Object.fromEntries(unnamed), ...env, ELECTRON_GET_USE_PROXY: 'true' };
}

/** Changes with all that could make a failed download succeed. A digest, as a proxy's address may hold a password. */
function circumstances(env: NodeJS.ProcessEnv): string {
  const settings = Object.entries(env).filter(([name]) => /proxy|electron_.*mirror|ca_certs/i.test(name));
  const { version } = readJson(join(ROOT, 'node_modules', 'electron', 'package.json'));
  return sha256(JSON.stringify([version, settings.sort()]));
}

/** Downloads the runtime, and gives null or why it could not. What has failed is not tried again unless `again` is set. */
export async function fetchElectronRuntime({ again = false, env = process.env, note = LAST_FAILURE } = {}): Promise<
  string | null
> {
  const childEnv = downloadEnvironment(env);
  const key = circumstances(childEnv);
  const earlier = existsSync(note) ? readFileSync(note, 'utf8') : '';
  if (!again && earlier.startsWith(key)) return earlier.slice(key.length);
  console.error("Fetching Electron's runtime…");
  const script = join(import.meta.dirname, 'download-electron.ts');
  const child = spawn(process.execPath, ['--use-system-ca', script], {
    env: childEnv,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [output, [status]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  rmSync(note, { force: true });
  if (status === 0) return null;
  const cause = output.trim() || 'it was stopped, or could not be unpacked';
  mkdirSync(dirname(note), { recursive: true });
  writeFileSync(note, key + cause);
  return cause;
}

export const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
