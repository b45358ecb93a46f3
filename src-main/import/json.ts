import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../../src-core/model/input-error.ts';
import { quote } from '../../src-core/tables/cells.ts';
import { position } from './decode.ts';

const DEEPEST = 40;

const EXPECTED: Record<string, string> = {
  PropertyNameExpected: 'a key in double quotes is expected (a decimal comma needs quotes: "0,4")',
  ValueExpected: 'a value is expected',
  ColonExpected: 'a colon is expected',
  CommaExpected: 'a comma is expected',
  CloseBraceExpected: 'a closing } is expected',
  CloseBracketExpected: 'a closing ] is expected',
  EndOfFileExpected: 'the file should have ended',
  UnexpectedEndOfString: 'the text has no closing quote',
  InvalidEscapeCharacter: 'a backslash in text must be doubled',
  InvalidSymbol: 'JSON allows only numbers, true, false, null, and text in straight double quotes',
};

/** Parses JSON, comments and trailing commas allowed. A key given twice is an error, not the last one winning. */
export function parseJson(text: string): unknown {
  const fail = (offset: number, message: string): never => {
    throw new InputError(`${position(text, offset)}: ${message}.`);
  };
  const open: { values: unknown[]; keys: Set<string> }[] = [{ values: [], keys: new Set() }];
  const add = (value: unknown) => void open.at(-1)!.values.push(value);
  const begin = (offset: number) => {
    if (open.push({ values: [], keys: new Set() }) > DEEPEST) fail(offset, `nesting is past the limit of ${DEEPEST}`);
  };
  if (text.trim() === '') throw new InputError('The file is empty.');
  visit(
    // Word processors and web pages indent with no-break spaces.
    text.replace(/^[ \t\u00a0]+/gm, (indent) => ' '.repeat(indent.length)),
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onLiteralValue: add,
      onArrayEnd: () => add(open.pop()!.values),
      onObjectProperty(key, offset) {
        const { keys } = open.at(-1)!;
        if (keys.has(key)) fail(offset, `the key ${quote(key)} is given twice; keep one`);
        keys.add(key);
      },
      onObjectEnd() {
        const { keys, values } = open.pop()!;
        add(Object.fromEntries([...keys].map((key, index) => [key, values[index]])));
      },
      onError(code, offset, length) {
        const found = length > 0 ? quote(text.slice(offset, offset + length)) : 'the end of the file';
        fail(offset, `at ${found}, ${EXPECTED[printParseErrorCode(code)] ?? 'this is not valid JSON'}`);
      },
    },
    { allowTrailingComma: true },
  );
  return open[0]!.values[0];
}
