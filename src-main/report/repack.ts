import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

/** In local time, which is what a ZIP file holds. */
const NO_DATE = new Date(1980, 0, 2);

/** Packs an Office file again without the time of day, so that the same report gives the same bytes. */
export function repack(file: Uint8Array, edits: Record<string, (xml: string) => string>): Uint8Array {
  const parts = unzipSync(file);
  for (const [name, edit] of Object.entries(edits)) parts[name] = strToU8(edit(strFromU8(parts[name]!)));
  return zipSync(parts, { mtime: NO_DATE });
}
