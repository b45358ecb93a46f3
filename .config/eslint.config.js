import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';
import layers from './layers.js';

const forbid = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });
const machine = { group: ['node:*', 'electron'], message: 'Only src-main touches the machine.' };

export default ts.config(
  { ignores: ['out', 'release', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    // Indexed reads are typed as possibly undefined; `!` marks those whose range the loop guarantees.
    rules: { '@typescript-eslint/no-non-null-assertion': 'off', eqeqeq: 'error' },
  },
  { plugins: { layers }, rules: { 'layers/no-circles': 'error' } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['src-core/**'],
    rules: {
      ...forbid(machine, { group: ['**/src-main/**', '**/src-renderer/**'], message: 'The core stands alone.' }),
      'layers/order': 'error',
    },
  },
  {
    files: ['src-main/**'],
    rules: forbid({ group: ['**/src-renderer/**'], message: 'The main process does not import the window.' }),
  },
  {
    files: ['src-renderer/**'],
    languageOptions: { globals: globals.browser },
    rules: forbid(machine, {
      group: ['**/src-main/**'],
      allowTypeImports: true,
      message: 'The window reaches the main process only through the types of the service.',
    }),
  },
);
