import { SaxesParser } from 'saxes';
import { InputError } from '../../src-core/model/input-error.ts';
import { damaged, unpack, type ZipEntry } from './zip.ts';

export interface XmlReader {
  open?(name: string, attributes: Record<string, string | undefined>): void;
  /** `text` is the text directly before the closing tag. */
  close?(name: string, text: string): void;
  finished?(): boolean;
}

const DEEPEST = 100;
const LONGEST_TEXT = 1_000_000;

const withoutPrefix = (name: string) => name.slice(name.indexOf(':') + 1);

/** Streams one XML part of an archive through `reader`, in memory that does not grow with the part. */
export function readXml(entry: ZipEntry | undefined, reader: XmlReader): void {
  if (!entry) return;
  const parser = new SaxesParser({ xmlns: false, position: false });
  const decoder = new TextDecoder();
  let text = '';
  let depth = 0;
  let sinceTag = 0;
  parser.on('error', ({ message }) => {
    // XML forbids control characters, but some programs write them into a cell.
    if (!/disallowed character\.|malformed character entity/.test(message)) throw damaged();
  });
  parser.on('text', (piece) => (text += piece));
  parser.on('cdata', (piece) => (text += piece));
  parser.on('opentag', (tag) => {
    if (++depth > DEEPEST) throw damaged();
    text = '';
    sinceTag = 0;
    reader.open?.(withoutPrefix(tag.name), tag.attributes);
  });
  parser.on('closetag', (tag) => {
    depth--;
    reader.close?.(withoutPrefix(tag.name), text);
  });
  for (const piece of unpack(entry)) {
    sinceTag += piece.length;
    parser.write(decoder.decode(piece, { stream: true }));
    if (reader.finished?.()) return;
    if (sinceTag > LONGEST_TEXT) throw new InputError('A cell of the workbook is past the limit of 1,000,000 bytes.');
  }
  parser.close();
}
