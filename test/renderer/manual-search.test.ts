import { expect, test } from 'vitest';
import { search, sectionsOf } from '../../src-renderer/help/search.ts';

const markdown = [
  '# Looks',
  'A **futility** rule, futility again, and [a link](other.md#hidden).',
  '```sh\n## no heading\n```',
  '## Futility rules',
  '| By z | a stop |',
].join('\n');
const found = (query) => search(sectionsOf({ id: 'looks', title: 'Looks', markdown }), query);

test('the manual is searched by section, for every word, with headings first', () => {
  expect(found('FUTILITY').map(({ place }) => place)).toEqual(['looks#futility-rules', 'looks#looks']);
  expect(found('futility stop').map(({ excerpt }) => excerpt)).toEqual(['By z a stop']);
  expect(found('no heading').map(({ heading }) => heading)).toEqual(['Looks']);
  expect(found('hidden')).toEqual([]);
});
