import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';
import { systemFontFor, type SystemFont } from './system-fonts.ts';

const locate = createRequire(import.meta.url).resolve;

const family = (name: string, slanted: string) => ({
  normal: locate(`dejavu-fonts-ttf/ttf/${name}.ttf`),
  bold: locate(`dejavu-fonts-ttf/ttf/${name}-Bold.ttf`),
  italics: locate(`dejavu-fonts-ttf/ttf/${name}-${slanted}.ttf`),
});

/** Serif for prose and mathematics; sans for headings, tables and figures. */
export const FONTS = {
  serif: family('DejaVuSerifCondensed', 'Italic'),
  sans: family('DejaVuSansCondensed', 'Oblique'),
};
export const FONT_FILES = Object.values(FONTS).flatMap((faces) => Object.values(faces));

const faces = new Map(FONT_FILES.map((file) => [file, create(readFileSync(file)) as Font]));
const upright = Object.values(FONTS).flatMap(({ normal, bold }) => [faces.get(normal)!, faces.get(bold)!]);

/** Where a character's shape comes from: any of the product's own fonts, one font in particular, or nowhere. */
export function sourceOf(character: string): 'own' | SystemFont | null {
  const code = character.codePointAt(0)!;
  if (code < 128 || upright.every((face) => face.hasGlyphForCodePoint(code))) return 'own';
  return systemFontFor(character, FONTS.sans.normal);
}

export const drawable = (text: string): boolean =>
  [...text].every((each) => /\s/.test(each) || sourceOf(each) !== null);

/** In points, in one of `FONTS`. Kerning, which is left out, only narrows text. */
export function widthIn(file: string, text: string, size: number): number {
  let width = 0;
  for (const character of text) {
    const source = sourceOf(character);
    const face = source === 'own' || source === null ? faces.get(file)! : source.face;
    width += face.glyphForCodePoint((source ? character : STAND_IN).codePointAt(0)!).advanceWidth / face.unitsPerEm;
  }
  return width * size;
}

/** In the sans face. */
export const widthOf = (text: string, size: number, bold = false): number =>
  widthIn(bold ? FONTS.sans.bold : FONTS.sans.normal, text, size);

/** For a character that no font has. */
export const STAND_IN = '□';
