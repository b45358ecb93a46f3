import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { enrich, run } from './command.ts';
import { scratchFolder, smallStudy } from './harness.ts';
import { ROOT } from './served.ts';

const NAME = 'one\ntwo\t\u001b[31m\u009b2J\u202e';
const SHOWN = 'one two \\u001b[31m\\u009b2J\\u202e';
const CONTROL = /(?!\n)[\p{Cc}\u202e]/u;

const file = join(scratchFolder(), 'names.json');
const designs = [{ name: NAME, method: 'fixed', maxPatients: 20 }];
writeFileSync(file, JSON.stringify(smallStudy({ name: NAME, designs, replicates: 5 })));

test.each([
  ['a table', ['simulate', file, '--workers', '1'], SHOWN],
  ['a heading', ['boundaries', file, '--workers', '1'], `${SHOWN}: `],
  ['a refusal', ['worst-case', file, '--design', '\u001b[2J'], '\\u009b2J'],
  ['a mistake in the arguments', ['simulate', '--\u001b[2J'], '--\\u001b[2J'],
])('no control character reaches the terminal in %s', async (_, parameters, shown) => {
  const { stdout, stderr } = await enrich(...parameters);
  expect(stdout + stderr).toContain(shown);
  expect(stdout + stderr).not.toMatch(CONTROL);
  expect(stdout + stderr).not.toContain('one\n');
});

test('nor in JSON, which keeps the names whole', async () => {
  const { stdout } = await enrich('simulate', file, '--json', '--workers', '1');
  expect(stdout).not.toMatch(CONTROL);
  expect(JSON.parse(stdout).results[0].design).toBe(NAME);
});

test("a checkout's command reads the UTF-16 that Windows PowerShell writes, and prints JSON as ASCII", async () => {
  const [cwd, name] = [scratchFolder(), 'Âge ≥ 65, 𝛼'];
  const study = smallStudy({ designs: [{ ...designs[0], name }], replicates: 5 });
  writeFileSync(join(cwd, 'wide.json'), `\ufeff${JSON.stringify(study)}\r\n`, 'utf16le');
  const parameters = ['simulate', 'wide.json', '--json', '--workers', '1'];
  const { stdout } = await run([process.execPath, join(ROOT, 'enrich'), ...parameters], { cwd });
  expect(stdout).toMatch(/^[\n -~]+$/);
  expect(JSON.parse(stdout).results[0].design).toBe(name);
});
