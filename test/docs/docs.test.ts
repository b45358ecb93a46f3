// Follows each page of the manual from top to bottom in an empty folder, as a reader would.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { lexer, walkTokens } from 'marked';
import { describe, expect, test } from 'vitest';
import { checkStudy } from '../../src-core/index.ts';
import { buildPackage } from '../../src-main/launch/build.ts';
import { run } from '../main/command.ts';
import { scratchFolder } from '../main/harness.ts';
import { BUILT_COMMAND, ROOT, serve } from '../main/served.ts';

const { name: PACKAGE, scripts, bin } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);
/** A variable set for one command, a lone `--`, or a character that one of the shells takes for its own. */
const NOT_PORTABLE = /^\w+=|\s--(\s|$)|[#'"`$%^&;,@*~<(){}\\]/;
const hasR = (await run(['Rscript', '--version'])).status === 0;
await buildPackage();

/** A folder in which the package is installed, with a checkout's resources and the sample data at hand. */
function readersFolder() {
  const folder = scratchFolder();
  cpSync(join(ROOT, 'resources'), join(folder, 'resources'), { recursive: true });
  cpSync(join(ROOT, 'resources', 'pilot'), folder, { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules', PACKAGE), 'junction');
  return folder;
}

async function runEnrich(line, cwd) {
  const words = line.match(/"[^"]*"|\S+/g).map((word) => word.replace(/^"|"$/g, ''));
  const output = words.includes('>') ? words.splice(words.indexOf('>'))[1] : null;
  if (words[0] === 'serve') {
    // It runs until stopped, and must be kept from the reader's own library and browser.
    expect((await run([...BUILT_COMMAND, 'serve', '--help'])).stdout.split(/\s+/)).toEqual(
      expect.arrayContaining(words.filter((word) => word.startsWith('--'))),
    );
    return (await serve(join(cwd, 'library'))).stop();
  }
  const { status, stdout, stderr } = await run([...BUILT_COMMAND, ...words], { cwd });
  expect(status, `enrich ${line}\n${stderr}`).toBe(0);
  if (output) writeFileSync(join(cwd, output), stdout);
}

async function runScript(executable, file, text, cwd) {
  writeFileSync(join(cwd, file), text);
  const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH };
  const { status, stderr } = await run([executable, file], { cwd, env });
  expect(status, stderr).toBe(0);
}

const RUNNERS = {
  async sh(text, cwd) {
    for (const line of text.split('\n')) {
      const parameters = /^(?:node )?enrich (.*)/.exec(line)?.[1];
      const script = /^npm (?:run (?:-s )?(\S+)|(start|test))/.exec(line);
      if (parameters) await runEnrich(parameters, cwd);
      else if (script) expect(scripts).toHaveProperty([script[1] ?? script[2]]);
      else expect(line, 'This use of enrich is in a form that is never run').not.toMatch(/\benrich\s/);
    }
  },
  json(text) {
    const value = JSON.parse(text);
    if (value.designs && value.subgroups) expect(checkStudy(value).problems).toEqual([]);
  },
  js: (text, cwd) => runScript(process.execPath, 'example.mjs', text, cwd),
  r(text, cwd) {
    const launcher = join(ROOT, bin.enrich);
    if (process.platform === 'win32') writeFileSync(join(cwd, 'enrich.cmd'), `@node "${launcher}" %*`);
    else if (!existsSync(join(cwd, 'enrich'))) symlinkSync(launcher, join(cwd, 'enrich'));
    return runScript('Rscript', 'example.R', text, cwd);
  },
};

describe.each(PAGES)('%s', (page) => {
  const tokens = [];
  walkTokens(lexer(readFileSync(join(ROOT, page), 'utf8')), (token) => void tokens.push(token));
  const cwd = readersFolder();

  test('has a title, and its links and pictures lead somewhere', () => {
    expect(tokens[0]).toMatchObject({ type: 'heading', depth: 1 });
    const targets = tokens.flatMap(({ href }) => (href && !/^(\w+:|#)/.test(href) ? href.split('#')[0] : []));
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });

  test('has commands that PowerShell, cmd and a POSIX shell read alike', () => {
    const lines = tokens.filter(({ type }) => type.startsWith('code')).flatMap(({ text }) => text.split('\n'));
    const commands = lines.filter((line) => /^(\w+=\S* )*(npm|npx|node|enrich) /.test(line));
    expect(commands.filter((line) => NOT_PORTABLE.test(line.replace(/"[^"$%`\\]*"/g, 'text')))).toEqual([]);
  });

  // After a block's language may come "slow", or the name of the file that the block stands for.
  for (const { lang = '', text } of tokens.filter(({ type }) => type === 'code')) {
    const [language, mark] = lang.split(' ');
    const file = mark?.includes('.') ? mark : null;
    if (!file && !RUNNERS[language]) continue;
    test(
      `${lang}: ${text.split('\n')[0].slice(0, 70)}`,
      { timeout: mark === 'slow' ? 1_200_000 : undefined },
      async ({ skip }) => {
        skip(mark === 'slow' && !process.env.ENRICH_SLOW_DOCS, 'ENRICH_SLOW_DOCS=1 runs it');
        skip(language === 'r' && !hasR, 'R is not installed');
        if (file) writeFileSync(join(cwd, file), `${text}\n`);
        await RUNNERS[language]?.(text, cwd);
      },
    );
  }
});
