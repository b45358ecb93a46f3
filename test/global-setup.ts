import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives the tests a temporary folder of their own, and removes all that they leave in it. */
export default function useOwnTemporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'enrich-tests-'));
  // One test looks in as another user.
  chmodSync(folder, 0o755);
  Object.assign(process.env, { TMPDIR: folder, TEMP: folder, TMP: folder });
  // Each test file, thread and command would otherwise strip and compile the same sources again.
  process.env.NODE_COMPILE_CACHE = join(folder, 'compiled');
  // Only a process that ends by itself fills that cache, and those of the tests are killed.
  const shared = ['./main/harness.ts', '../src-main/workers/worker.ts', '../src-main/report/document.ts'];
  const script = shared.map((path) => `import ${JSON.stringify(new URL(path, import.meta.url))};`).join('');
  execFileSync(process.execPath, ['--input-type=module', '--eval', script]);
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
