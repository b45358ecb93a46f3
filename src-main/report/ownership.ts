import { createReadStream } from 'node:fs';
import { lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, type Study } from '../../src-core/index.ts';
import { sha256OfFile } from '../files.ts';
import { FILES } from './contents.ts';
import { FIRST_RELEASE } from './first-release/contents.ts';
import { checksumOf, parseRecord, readExportedJson } from './record.ts';
import { studyHash } from './source.ts';

const statusOf = (path: string) => lstat(path).catch(() => null);

async function startsWith(path: string, text: string): Promise<boolean> {
  const [start = ''] = (await createReadStream(path, { encoding: 'utf8', end: 200 }).toArray()) as string[];
  return start.replace(/^\uFEFF/, '').startsWith(text);
}

async function recordIn(folder: string) {
  const path = join(folder, FILES.record);
  if (!(await statusOf(path))?.isFile()) return null;
  try {
    const json = (await readExportedJson(path)) as Record<string, unknown>;
    const record = parseRecord(json);
    return !record.contents || record.checksum === checksumOf(json, record.contents.figures) ? record : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** The files in `folder` that are still as an export wrote them. One that was edited or signed since is the user's. */
async function exportedFiles(folder: string): Promise<string[]> {
  const record = await recordIn(folder);
  if (!record) return [];
  const hashes = record.contents?.sha256 ?? { [FILES.pdf]: record.pdfSha256, [FILES.study]: record.studySha256 };
  const exported = [FILES.record];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const [name, path] = [entry.name, join(folder, entry.name)];
    if (!entry.isFile() || !record.files.includes(name)) continue;
    // The first release kept no hash of its tables, so they are known by their headings.
    const table = !record.contents && FIRST_RELEASE.tables[name];
    const same = table
      ? await startsWith(path, table.columns.slice(0, 6).join())
      : Object.hasOwn(hashes, name) && (await sha256OfFile(path)) === hashes[name];
    if (same) exported.push(name);
  }
  return exported;
}

export interface Room {
  /** The earlier export's files, which all go, so that a folder never mixes two runs. */
  replaced: string[];
  /** The user's own study.json is there, byte for byte as it would be written. It stays, and stays the user's. */
  hasStudy: boolean;
}

/** Fails unless `names` can be written to `folder` without the loss of anything but an earlier export. */
export async function roomFor(folder: string, names: string[], study: Study): Promise<Room> {
  const room: Room = { replaced: await exportedFiles(folder), hasStudy: false };
  const obstacles: string[] = [];
  for (const name of names.filter((name) => !room.replaced.includes(name))) {
    const path = join(folder, name);
    const status = await statusOf(path);
    if (!status) continue;
    if (status.isDirectory()) throw new InputError(`Cannot write "${path}": a folder of that name is in the way.`);
    if (name === FILES.study && (await sha256OfFile(path).catch(() => null)) === studyHash(study)) room.hasStudy = true;
    else obstacles.push(name);
  }
  if (obstacles.length === 0) return room;
  const [them, have] = obstacles.length > 1 ? ['them', 'they have'] : ['it', 'it has'];
  throw new InputError(
    `Exporting to "${folder}" would replace ${obstacles.join(', ')}. No export wrote ${them}, or ${have} been changed since. ` +
      `Export to a folder of its own, or move ${them} away.`,
  );
}
