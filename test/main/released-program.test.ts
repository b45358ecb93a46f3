import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { main } from './programs/release-1.1.ts';

test("a program written for release 1.1.0 compiles against today's types", () => {
  const file = join(import.meta.dirname, 'programs', 'release-1.1.ts');
  const settings = ts.readConfigFile(join(import.meta.dirname, '../../.config/tsconfig.base.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(settings.config.compilerOptions, '.');
  const program = ts.createProgram([file], { ...options, lib: ['lib.es2023.d.ts'], types: [] });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost({}))).toBe('');
});

test('and runs, to the figures that it had', async () => {
  const { patients, figures, words, truths } = await main();
  expect(patients).toEqual([200, 159.5, 184, 160, 152, 158.15, 196.95, 189.9]);
  const then = [0.45, 0, 0, -40.5, 2.156999218, 2.156999218, 100, 110, 0.1, 10_000_000, 0, 100];
  expect(figures).toEqual(then.map((figure) => expect.closeTo(figure, 8)));
  expect(words.filter((word) => !word)).toEqual([]);
  expect(truths).not.toContain(false);
});
