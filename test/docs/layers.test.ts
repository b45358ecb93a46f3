import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { LAYERS } from '../../.config/layers.js';

const eslint = new ESLint({ overrideConfigFile: '.config/eslint.config.js' });

async function brokenRules(file, line) {
  const [{ messages }] = await eslint.lintText(`${line}\n${readFileSync(file, 'utf8')}`, { filePath: resolve(file) });
  return messages.map(({ ruleId }) => ruleId).filter((rule) => rule.startsWith('layers/'));
}

test('the linter refuses an import from a higher layer, even of a type, and a circle within one', async () => {
  expect(await brokenRules('src-core/numerics/total.ts', '')).toEqual([]);
  const upwards = "import type { Plan } from '../setting/plan.ts';";
  expect(await brokenRules('src-core/numerics/root.ts', upwards)).toContain('layers/order');
  const around = "import type { Continuing } from './recursion.ts';";
  expect(await brokenRules('src-core/numerics/normal.ts', around)).toEqual(['layers/no-circles']);
});

test("it refuses an import from a method's own folder", async () => {
  const file = 'src-core/planning/optional-stops.ts';
  expect(await brokenRules(file, "import '../methods/index.ts';")).toEqual([]);
  expect(await brokenRules(file, "import '../methods/gsds/design.ts';")).toEqual(['layers/order']);
});

test.each([
  ['src-main/service/operation.ts', "import type { Input } from './types.ts';"],
  ['src-main/store/connection.ts', "await import('./library.ts');"],
  // By way of components alone.
  ['src-renderer/shell/props.ts', "import '../replay/ReplayRun.svelte';"],
  ['src-renderer/replay/Player.svelte', "<script module>import './ReplayRun.svelte';</script>"],
])('it refuses a circle through %s', async (file, line) => {
  expect(await brokenRules(file, line)).toEqual(['layers/no-circles']);
});

test('the manual lists every folder of the core, in the order that the linter holds', () => {
  const folders = LAYERS.filter((layer) => layer !== 'index.ts');
  const onDisk = readdirSync('src-core', { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(onDisk.map(({ name }) => name).sort()).toEqual(folders.toSorted());
  const engine = readFileSync('docs/architecture.md', 'utf8').split('## The engine')[1].split('\n#')[0];
  expect([...engine.matchAll(/^\| `([a-z]+)` \|/gm)].map(([, name]) => name)).toEqual(folders);
});
