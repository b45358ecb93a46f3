import { crc32 } from 'node:zlib';
import { Inflate } from 'fflate';
import { InputError } from '../../src-core/model/input-error.ts';
import { LIMITS } from '../../src-core/model/limits.ts';

export interface ZipEntry {
  packed: Uint8Array;
  deflated: boolean;
  size: number;
  checksum: number;
}

/** A sheet's XML is several times the size of the same table as CSV, and packs about tenfold. */
const UNPACKED = { bytes: 4 * LIMITS.dataFileBytes, ratio: 40 };
/** Deflate expands at most about a thousandfold, so a step of this size yields 16 MB at worst. */
const STEP = 16_384;
const IN_EXTRA_FIELD = 0xffffffff;

export const damaged = () => new InputError('The workbook is damaged or incomplete. Save it again from Excel.');

function readDirectory(file: Buffer): Map<string, ZipEntry> {
  const end = file.lastIndexOf('PK\x05\x06');
  const entries = new Map<string, ZipEntry>();
  let at = file.readUInt32LE(end < 0 ? file.length : end + 16);
  if (at === IN_EXTRA_FIELD) at = Number(file.readBigUInt64LE(file.lastIndexOf('PK\x06\x06') + 48));
  while (file.readUInt32LE(at) === 0x02014b50) {
    const extraStart = at + 46 + file.readUInt16LE(at + 28);
    const extraEnd = extraStart + file.readUInt16LE(at + 30);
    let zip64 = extraStart;
    while (zip64 + 4 <= extraEnd && file.readUInt16LE(zip64) !== 1) zip64 += 4 + file.readUInt16LE(zip64 + 2);
    const [size, packedSize, header] = [24, 20, 42].map((field) => {
      const value = file.readUInt32LE(at + field);
      return value === IN_EXTRA_FIELD ? Number(file.readBigUInt64LE((zip64 += 8) - 4)) : value;
    }) as [number, number, number];
    const start = header + 30 + file.readUInt16LE(header + 26) + file.readUInt16LE(header + 28);
    const name = file.toString('utf8', at + 46, extraStart).replaceAll('\\', '/');
    entries.set(name.toLowerCase(), {
      packed: file.subarray(start, start + packedSize),
      deflated: file.readUInt16LE(at + 10) !== 0,
      size,
      checksum: file.readUInt32LE(at + 16),
    });
    at = extraEnd + file.readUInt16LE(at + 32);
  }
  return entries;
}

/** Lists an archive's parts by their names in lower case, and refuses it if they would unpack to too much. */
export function openZip(bytes: Uint8Array): Map<string, ZipEntry> {
  let entries;
  try {
    entries = readDirectory(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  } catch {
    throw damaged();
  }
  const size = [...entries.values()].reduce((sum, entry) => sum + entry.size, 0);
  const limit = Math.min(UNPACKED.bytes, Math.max(LIMITS.dataFileBytes, UNPACKED.ratio * bytes.length));
  if (size <= limit) return entries;
  const megabytes = (count: number) => `${Math.ceil(count / 2 ** 20)} MB`;
  throw new InputError(
    `The workbook unpacks to ${megabytes(size)}, past the limit of ${megabytes(limit)}. ` +
      'Save the sheet that is needed as CSV.',
  );
}

/** Unpacks a part piece by piece, and never past the size that the archive declares for it. */
export function* unpack(entry: ZipEntry): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const inflate = new Inflate((piece) => pieces.push(piece));
  let size = 0;
  let checksum = 0;
  for (let at = 0; at < entry.packed.length; at += STEP) {
    const step = entry.packed.subarray(at, at + STEP);
    try {
      if (entry.deflated) inflate.push(step, at + STEP >= entry.packed.length);
      else pieces.push(step);
    } catch {
      throw damaged();
    }
    for (const piece of pieces.splice(0)) {
      size += piece.length;
      if (size > entry.size) throw new InputError('The workbook unpacks past the limit of the size that it declares.');
      if (piece.length > 0) checksum = crc32(piece, checksum);
      yield piece;
    }
  }
  if (checksum !== entry.checksum) throw damaged();
}
