// Chinese, Japanese and Korean need fonts of many megabytes each, which every desktop system already has.
import { readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { create, type Font } from 'fontkit';

export interface SystemFont {
  file: string;
  /** Its name within the file, if that is a collection of fonts. */
  member: string | null;
  face: Font;
}

/** Those of Windows, macOS and Linux, in order of preference. */
const KNOWN = [
  /^(msyh|msjh|yugothr|simsun|msgothic)\.ttc$|^malgun\.ttf$/,
  /^(hiragino sans gb|stheiti light|applesdgothicneo)\.ttc$|^arial unicode\.ttf$/,
  /^(notosans(cjk)?(sc|tc|jp|kr)?|sourcehansans(sc|cn)?)-regular\.(ttc|otf)$/,
  /^wqy-(microhei|zenhei)\.ttc$|^(droidsansfallback(full)?|nanumgothic)\.ttf$/,
];

/** The pages are laid out from left to right, which would turn these round. */
const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}]/u;

function filesUnder(folder: string): string[] {
  try {
    return readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

function installed(): string[] {
  const { WINDIR } = process.env;
  const folders = WINDIR
    ? [join(WINDIR, 'Fonts')]
    : [
        '/System/Library/Fonts',
        '/Library/Fonts',
        '/usr/share/fonts',
        '/usr/local/share/fonts',
        join(homedir(), '.local/share/fonts'),
      ];
  const files = folders.flatMap(filesUnder).sort();
  return KNOWN.flatMap((pattern) => files.filter((file) => pattern.test(basename(file).toLowerCase())));
}

/** Null if the file is no font, or its licence forbids putting a part of it in a document. */
function open(file: string): SystemFont | null {
  try {
    const opened = create(readFileSync(file));
    const members = 'fonts' in opened ? opened.fonts : [opened];
    const face = members.find(({ familyName }) => familyName?.endsWith(' SC')) ?? members[0]!;
    const { noEmbedding, noSubsetting, bitmapOnly } = face['OS/2'].fsType;
    if (noEmbedding || noSubsetting || bitmapOnly) return null;
    return { file, member: 'fonts' in opened ? face.postscriptName : null, face };
  } catch {
    return null;
  }
}

let found: string[] | undefined;
const opened = new Map<string, SystemFont | null>();

/** The first font that has the character, from `preferred`, then the files that ENRICH_FONTS lists or else this computer's. */
export function systemFontFor(character: string, preferred: string): SystemFont | null {
  if (RIGHT_TO_LEFT.test(character)) return null;
  for (const file of [preferred, ...(process.env.ENRICH_FONTS?.split(delimiter) ?? (found ??= installed()))]) {
    if (!opened.has(file)) opened.set(file, open(file));
    const font = opened.get(file);
    if (font?.face.hasGlyphForCodePoint(character.codePointAt(0)!)) return font;
  }
  return null;
}
