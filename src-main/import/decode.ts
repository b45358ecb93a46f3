import { isUtf8 } from 'node:buffer';
import { InputError } from '../../src-core/model/input-error.ts';
import { quote } from '../../src-core/tables/cells.ts';

/** How a file's bytes become text. */
export interface Decoding {
  decode(bytes: Uint8Array): string;
  /** The first place in a decoded text that cannot be trusted, and why. */
  faultIn(text: string): { at: number; problem: string } | undefined;
  /** The file does not say its code page, and is taken for Western European. */
  guessed: boolean;
}

const ENCODING_ADVICE =
  'Choose its encoding (--encoding windows-1250, windows-1251, windows-1252, shift_jis, gbk, …), or save it as UTF-8.';

/** What other code pages look like when read as Western: rare signs, signs inside a word, or long accented runs. */
const NOT_WESTERN = /[\x80-\x9f¤¦¨¬¯¸ƒˆ˜†‡‹›]|[^\0-\x7f\u00a0]{4}|[À-ÿ]{3}|\p{L}[£¥©¹³¼½¾¿¶±]\p{L}|[£¥¼¾]\p{L}{2}/u;
const UTF8_AS_WESTERN = /[ÂÃ][\u00a0-¿]|â€/;
const WHOLE_UTF8 = /^(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+/;
const ZERO_BYTE = 'a zero byte, so this is not text, or it is damaged.';

/** The names that SAS, R and Python have for encodings, where the web's differ. */
const OTHER_NAMES = Object.entries({
  'utf-8': /^utf8(bom|sig)$/,
  'windows-1250': /^wlatin2$/,
  'windows-1251': /^wcyrillic$/,
  'windows-1252': /^w?latin1$/,
  'windows-1253': /^wgreek$/,
  'windows-1254': /^wturkish$/,
  'windows-1255': /^whebrew$/,
  'windows-1256': /^warabic$/,
  'windows-1257': /^wbaltic$/,
  'windows-1258': /^wvietnamese$/,
  'windows-874': /^(thai|(cp|pcoem)874)$/,
  'iso-8859-15': /^latin9$/,
  ibm866: /^pcoem866$/,
  macintosh: /^(a|mac)roman$/,
  gbk: /^(euccn|(cp|ms)936)$/,
  big5: /^(cp|ms)950$/,
  shift_jis: /^(cp|ms)932$/,
  'euc-jp': /^eucjp$/,
  'euc-kr': /^(euckr|(cp|ms)949)$/,
});

function decoderOf(encoding: string) {
  // PROC CONTENTS follows the name with a description.
  const name = encoding.trim().split(' ')[0]!;
  const key = name.toLowerCase().replace(/[-_]/g, '');
  try {
    return new TextDecoder(OTHER_NAMES.find(([, other]) => other.test(key))?.[0] ?? name);
  } catch {
    throw new InputError(`The encoding ${quote(encoding)} is not supported. ${ENCODING_ADVICE}`);
  }
}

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

/** Text stays UTF-8 though a few values were cut inside a character, or came from another program. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  let lead = 0;
  for (const [run] of text.matchAll(/[\x80-\xff]{1,3000}/g)) {
    const rest = run.replace(WHOLE_UTF8, '');
    lead += rest !== run && /^([\xc2-\xf4][\x80-\xbf]*)?$/.test(rest) ? 1 : -1;
  }
  return lead >= 0;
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

/** Chooses the encoding of some bytes. A byte-order mark outranks the one that the user has chosen. */
export function decodingOf(sample: Uint8Array, chosen?: string): Decoding {
  const sound = isUtf8(sample);
  const known =
    markedEncoding(sample) ?? chosen ?? unmarkedUtf16(sample) ?? (sound || isMostlyUtf8(sample) ? 'utf-8' : undefined);
  const decoder = decoderOf(known ?? 'windows-1252');
  const mayBeInvalid = !sound || decoder.encoding !== 'utf-8';
  return {
    guessed: !known,
    // Streaming avoids a shortcut by which some versions of Node read Windows-1252 as Latin-1.
    decode: (bytes) => decoder.decode(bytes, { stream: decoder.encoding === 'windows-1252' }),
    faultIn(text) {
      if (text.includes('\0')) return { at: text.indexOf('\0'), problem: ZERO_BYTE };
      if (known) {
        const at = mayBeInvalid ? text.indexOf('\ufffd') : -1;
        return at < 0 ? undefined : { at, problem: `the text is not valid ${decoder.encoding}. ${ENCODING_ADVICE}` };
      }
      const at = (NOT_WESTERN.exec(text) ?? UTF8_AS_WESTERN.exec(text))?.index;
      if (at === undefined) return undefined;
      const problem =
        'the file is not UTF-8, and does not say its code page; read as Western European ' +
        `it gives ${wordAt(text, at)}. ${ENCODING_ADVICE}`;
      return { at, problem };
    },
  };
}

/** Tells the user which code page was assumed, and shows a word by which to judge it. */
export function codePageNote({ guessed, faultIn }: Decoding, text: string, locate = position): string[] {
  if (!guessed) return [];
  const at = faultIn(text)?.at ?? text.search(/[^\0-\x7f]/);
  return [
    `${locate(text, at)}: the file is not UTF-8, and was read as Western European (windows-1252), ` +
      `which gives ${wordAt(text, at)}. If that is wrong, choose its encoding (--encoding).`,
  ];
}

/** A file's text, and its first `fault`. Only what is not text at all, or has a stretch wiped out, is refused. */
export function decodeLeniently(bytes: Uint8Array, chosen?: string) {
  const decoding = decodingOf(bytes, chosen);
  const whole = decoding.decode(bytes);
  // A DOS end-of-file mark is no part of the text.
  const text = whole.endsWith('\x1a') ? whole.slice(0, -1) : whole;
  const found = decoding.faultIn(text);
  const isBinary = found?.problem === ZERO_BYTE && text.slice(0, 1000).split(/(?!\s)\p{Cc}/u).length > 50;
  const wiped = isBinary ? found.at : text.indexOf('\0'.repeat(16));
  if (wiped >= 0) throw new InputError(`${position(text, wiped)}: ${ZERO_BYTE}`);
  return { decoding, text, fault: found && new InputError(`${position(text, found.at)}: ${found.problem}`) };
}

/** The text of a file that must be sound throughout. */
export function decodeText(bytes: Uint8Array, chosen?: string): { text: string; notes: string[] } {
  const { decoding, text, fault } = decodeLeniently(bytes, chosen);
  if (fault) throw fault;
  return { text, notes: codePageNote(decoding, text) };
}
