// Installs the package as a user would, into empty folders outside the checkout, and uses it.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { npmCommand, readJson, ROOT } from '../../src-main/launch/runtime.js';
import { toolFile } from '../../src-main/launch/tools.ts';
import { run } from '../main/command.ts';
import { scratchFolder } from '../main/harness.ts';
import { connectTo, serve } from '../main/served.ts';

const { name: PACKAGE, optionalDependencies } = readJson(join(ROOT, 'package.json'));
const [, [npmScript]] = npmCommand([]);
assert.ok(npmScript, 'Run this with "npm run test:install".');

const USER_SCRIPT = `
import { cellsOf, parseStudy, simulateStudy, type Study } from '${PACKAGE}';
import schema from '${PACKAGE}/study.schema.json' with { type: 'json' };
import example from './study.json' with { type: 'json' };

const study: Study = parseStudy(example);
// @ts-expect-error The types are the engine's own, and know that this is a number.
study.alpha satisfies string;
export default JSON.stringify({ type: schema.type, results: cellsOf(await simulateStudy(study)) });
`;

/** A user's terminal in an empty folder, with this Node and nothing of the checkout. */
function terminal(node, cwd = scratchFolder()) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(path$|npm_(?!config_)|npm_config_local_prefix)/i.test(name),
  );
  const path = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
  const env = { ...Object.fromEntries(inherited), PATH: [dirname(node), ...path].join(delimiter) };
  async function script(...parameters) {
    const { status, stdout, stderr } = await run([node, ...parameters], { cwd, env });
    assert.equal(status, 0, `${parameters.join(' ')}\n${stdout}\n${stderr}`);
    return stdout;
  }
  return { cwd, script, npm: (...parameters) => script(npmScript, ...parameters) };
}

async function install({ cwd, npm }, source) {
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  await npm('install', '--no-audit', '--no-fund', '--prefer-offline', source);
}

/** That release of Node: one that is here, or else this platform's package of it. */
async function nodeOf(major) {
  for (const node of [process.env.npm_node_execpath, process.execPath]) {
    if ((await run([node, '--version'])).stdout.startsWith(`v${major}.`)) return realpathSync(node);
  }
  const name = Object.keys(optionalDependencies).find((each) => existsSync(join(ROOT, 'node_modules', each)));
  const place = terminal(process.execPath);
  await install(place, `${name}@${major}`);
  return join(place.cwd, 'node_modules', name, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
}

async function checkServe(node, launcher, dataFolder) {
  const server = await serve(dataFolder, [node, launcher]);
  try {
    assert.match(await (await fetch(server.url)).text(), /<title>Enrichment Workbench/);
    const { value } = await connectTo(server.url);
    const { projectId } = await value('app.start');
    assert.equal((await value('runs.list', { projectId }))[0].status, 'finished');
    assert.ok((await value('help.pages')).length > 0);
  } finally {
    await server.stop();
  }
}

/** Returns the figures, which must be the same from every installation. */
async function checkInstallation(node, source) {
  const user = terminal(node);
  await install(user, source);
  const installed = join(user.cwd, 'node_modules', PACKAGE);
  // The launcher is named, since npm would put the packaged Node first on the path and hide the Node under test.
  const launcher = join(installed, readJson(join(installed, 'package.json')).bin.enrich);
  const example = JSON.parse(await user.npm('exec', '--no', '--', 'enrich', 'examples', 'ispy-binary'));
  writeFileSync(join(user.cwd, 'study.json'), JSON.stringify({ ...example, replicates: 500 }));

  const { results } = JSON.parse(await user.script(launcher, 'simulate', 'study.json', '--json'));
  await user.script(launcher, 'report', 'study.json', '--out', 'report', '--word', '--excel');
  assert.equal(readFileSync(join(user.cwd, 'report', 'report.pdf'), 'latin1').slice(0, 5), '%PDF-');
  await user.script(launcher, 'verify', 'report');
  await checkServe(node, launcher, join(user.cwd, 'data'));

  writeFileSync(join(user.cwd, 'own.ts'), USER_SCRIPT);
  await user.script(toolFile('typescript', 'tsc'), '--strict', '--module', 'nodenext', '--target', 'es2023', 'own.ts');
  const own = JSON.parse(
    await user.script('--input-type=module', '--eval', "console.log((await import('./own.js')).default)"),
  );
  assert.equal(own.type, 'object');
  assert.deepEqual(
    own.results.map(({ measures }) => measures.patients.value),
    results.map(({ measures }) => measures.patients.value),
  );

  const notices = readFileSync(join(installed, 'out', 'THIRD-PARTY-NOTICES.md'), 'utf8');
  for (const name of ['better-sqlite3', 'svelte', 'chart.js']) assert.ok(notices.includes(`## ${name} `), name);
  assert.ok(existsSync(join(installed, 'LICENSE')));
  rmSync(user.cwd, { recursive: true });
  return results;
}

const packs = scratchFolder();
const [{ filename }] = JSON.parse(
  await terminal(process.execPath, ROOT).npm('pack', '--json', '--pack-destination', packs),
);
const sources = { 'the tarball': join(packs, filename), 'a git URL (the last commit)': `git+${pathToFileURL(ROOT)}` };

async function checkOnNode(major) {
  const node = await nodeOf(major);
  const results = [];
  for (const [label, source] of Object.entries(sources)) {
    results.push(await checkInstallation(node, source));
    console.log(`Installed from ${label} on Node ${major}: simulate, report, verify, serve and the engine work.`);
  }
  return results;
}

const [first, ...others] = (await Promise.all([20, 24].map(checkOnNode))).flat();
for (const results of others) assert.deepEqual(results, first);
