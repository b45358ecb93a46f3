import { isUtf8 } from 'node:buffer';
import { InputError } from '../../src-core/model/input-error.ts';
import { quote } from '../../src-core/tables/cells.ts';

export interface DecodedText {
  text: string;
  encoding: string;
  /** Set when the file does not say its code page: the place of the first character that depends on it. */
  guessedAt?: number;
}

const ENCODING_ADVICE =
  'Choose its encoding (--encoding windows-1250, windows-1251, windows-1252, shift_jis, gbk, …), or save it as UTF-8.';

/** What other code pages look like when read as Western: rare signs, signs inside a word, or long accented runs. */
const NOT_WESTERN = /[\x80-\x9f¤¦¨¬¯¸ƒˆ˜†‡‹›]|[^\0-\x7f\u00a0]{4}|[À-ÿ]{3}|\p{L}[£¥©¹³¼½¾¿¶±]\p{L}|[£¥¼¾]\p{L}{2}/u;

function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes;
  if (first === 0xff && second === 0xfe) return third === 0 && fourth === 0 ? 'utf-32' : 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first === 0 && second === 0 && third === 0xfe) return 'utf-32';
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  return undefined;
}

/** UTF-16 without a mark shows as a zero in every second byte of its digits, delimiters and line ends. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 4096);
  const zeros = (parity: number) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) <= sample.length / 8 || Math.min(even, odd) > Math.max(even, odd) / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeAs(bytes: Uint8Array, encoding: string, locate: typeof position): DecodedText {
  let decoder;
  try {
    decoder = new TextDecoder(encoding.replace(/^cp(?=125\d$)/i, 'windows-').replace(/^cp932$/i, 'shift_jis'));
  } catch {
    throw new InputError(`The encoding ${quote(encoding)} is not supported. ${ENCODING_ADVICE}`);
  }
  // Streaming avoids a shortcut by which some versions of Node read Windows-1252 as Latin-1.
  const text = decoder.decode(bytes, { stream: decoder.encoding === 'windows-1252' });
  if (text.includes('\0')) {
    throw new InputError(`${locate(text, text.indexOf('\0'))}: a zero byte, so this is not text, or it is damaged.`);
  }
  const damaged = decoder.encoding === 'utf-8' && isUtf8(bytes) ? -1 : text.indexOf('\ufffd');
  if (damaged >= 0) {
    throw new InputError(`${locate(text, damaged)}: the text is not valid ${decoder.encoding}. ${ENCODING_ADVICE}`);
  }
  // A DOS end-of-file mark is no part of the text.
  return { text: text.endsWith('\x1a') ? text.slice(0, -1) : text, encoding: decoder.encoding };
}

/** The line and column of a place in a text, for the start of a message. */
export function position(text: string, offset: number): string {
  let line = 1;
  let start = 0;
  for (const lineEnd of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line++;
    start = lineEnd.index + lineEnd[0].length;
  }
  return `Line ${line}, column ${offset - start + 1}`;
}

function wordAt(text: string, offset: number): string {
  const before = /[^\s,;"|]*$/.exec(text.slice(Math.max(0, offset - 20), offset))![0];
  return quote(before + /^[^\r\n\t,;"|]*/.exec(text.slice(offset, offset + 20))![0]);
}

/** Tells the user which code page was assumed, and shows a word by which to judge it. */
export function codePageNote({ text, guessedAt }: DecodedText, locate = position): string[] {
  if (guessedAt === undefined) return [];
  return [
    `${locate(text, guessedAt)}: the file is not UTF-8, and was read as Western European (windows-1252), ` +
      `which gives ${wordAt(text, guessedAt)}. If that is wrong, choose its encoding (--encoding).`,
  ];
}

/** Turns a file's bytes into text. A byte-order mark outranks the encoding chosen. `locate` words a place in it. */
export function decodeText(bytes: Uint8Array, chosen?: string, locate = position): DecodedText {
  const known = markedEncoding(bytes) ?? chosen ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  if (known) return decodeAs(bytes, known, locate);

  const western = decodeAs(bytes, 'windows-1252', locate);
  const { text } = western;
  const odd = text.search(NOT_WESTERN);
  const mixed = text.search(/[ÂÃ][\u00a0-¿]|â€/);
  if (odd < 0 && mixed < 0) return { ...western, guessedAt: text.search(/[^\0-\x7f]/) };
  const offset = odd < 0 ? mixed : odd;
  throw new InputError(
    `${locate(text, offset)}: the file is not UTF-8, and does not say its code page; read as Western European ` +
      `it gives ${wordAt(text, offset)}. ${ENCODING_ADVICE}`,
  );
}
