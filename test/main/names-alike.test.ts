import { expect, test } from 'vitest';
import { textTable } from '../../src-main/hosts/cli/shared.ts';
import { asciiJson, keepApart, keepOnOneLine, printable } from '../../src-main/hosts/cli/terminal.ts';
import { study } from '../core/studies.ts';

test('names that would print alike are spelled out, and others only kept on one line', () => {
  const names = ['a\nb', 'a b', 'caf\u00e9', 'cafe\u0301', 'c\nd'];
  const given = study({ scenarios: names.map((name) => ({ name, effects: [0, 0, 0] })) });
  keepOnOneLine(given);
  keepApart(given);
  const printed = ['a\\nb', 'a b', 'caf\u00e9', 'cafe\\u0301', 'c d'];
  expect(names.map(printable)).toEqual(printed);
  expect(
    textTable([['Scenario'], ...names.map((name) => [name])])
      .split('\n')
      .slice(2),
  ).toEqual(printed);
  expect(JSON.parse(printable(asciiJson(names)))).toEqual(names);
});
