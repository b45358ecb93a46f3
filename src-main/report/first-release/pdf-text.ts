// Reads back the text of a PDF that the first release wrote, and of no other: it relies on how that one laid files out.
import { unzlibSync } from 'fflate';

export interface PdfText {
  /** Without their running heads and feet. */
  pages: string[];
  /** The bookmarks that are in plain ASCII. */
  headings: string[];
  /** In points. */
  width: number;
}

/** The running head and foot are the only text within this many points of the top and the bottom. */
const MARGIN = 50;

/** Each object's dictionary and, after it, its stream as packed. */
function objectsOf(file: string): Map<string, { head: string; packed: string }> {
  const objects = new Map<string, { head: string; packed: string }>();
  const start = /^(\d+) 0 obj\n(.*?)\n(stream|endobj)\n/gms;
  for (let match; (match = start.exec(file));) {
    const length = match[3] === 'stream' ? Number(/\/Length (\d+)/.exec(match[2]!)?.[1] ?? 0) : 0;
    objects.set(match[1]!, { head: match[2]!, packed: file.slice(start.lastIndex, (start.lastIndex += length)) });
  }
  return objects;
}

/** A damaged stream has no text. */
function unpacked(packed: string): string {
  try {
    return Buffer.from(unzlibSync(Buffer.from(packed, 'latin1'))).toString();
  } catch {
    return '';
  }
}

const codesIn = (hex: string): number[] => (hex.match(/[\da-f]{4}/g) ?? []).map((code) => parseInt(code, 16));

export function readPdfText(bytes: Buffer): PdfText {
  const objects = objectsOf(bytes.toString('latin1'));
  const linked = (head: string, key: string) => objects.get(new RegExp(`/${key} (\\d+) 0 R`).exec(head)?.[1] ?? '');
  function streamAt(head: string, key: string): string {
    const { head: own = '', packed = '' } = linked(head, key) ?? {};
    return own.includes('/FlateDecode') ? unpacked(packed) : packed;
  }

  const fonts = new Map<string, string[]>();
  function glyphsOf(font: string, resources: string): string[] {
    if (!fonts.has(font)) {
      const ranges = streamAt(linked(resources, font)?.head ?? '', 'ToUnicode').match(/\[.*\]/g) ?? [];
      const glyphs = ranges.join('').match(/<.*?>/g) ?? [];
      fonts.set(
        font,
        glyphs.map((glyph) => String.fromCharCode(...codesIn(glyph))),
      );
    }
    return fonts.get(font)!;
  }

  const heads = [...objects.values()].map(({ head }) => head);
  const pageHeads = heads.filter((head) => head.includes('/Type /Page\n'));
  const [, width = 0, height = 0] = (/MediaBox \[0 0 (\S+) (\S+)\]/.exec(pageHeads[0] ?? '') ?? []).map(Number);
  const pages = pageHeads.map((head) => {
    const resources = linked(head, 'Resources')?.head ?? '';
    const runs = streamAt(head, 'Contents').matchAll(/^BT\n1 0 0 1 \S+ (\S+) Tm\n\/(F\d+) \S+ Tf\n(.*?)^ET$/gms);
    let text = '';
    for (const [, y, font, shown] of runs) {
      if (Number(y) < MARGIN || Number(y) > height - MARGIN) continue;
      const glyphs = glyphsOf(font!, resources);
      for (const code of codesIn((shown!.match(/<[\da-f]*>/g) ?? []).join(''))) text += glyphs[code] ?? '';
    }
    return text;
  });
  const headings = heads.flatMap((head) => /^\/Title \(\d+ {2}(.*)\)$/m.exec(head)?.[1] ?? []);
  return { pages, headings, width };
}
