import { lockedPart, type TrialRecord } from '../../src-core/analysis/record.ts';
import { InputError } from '../../src-core/model/input-error.ts';
import type { Study } from '../../src-core/study/types.ts';
import { sha256 } from '../files.ts';
import { VERSION } from '../installation.ts';

const KIND = 'enrichment-trial-record';
const FORMAT = 1;

/** The same whatever the order of the keys. */
const canonical = (value: unknown): string =>
  JSON.stringify(value ?? null, (_, part: unknown) =>
    part && typeof part === 'object' && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );

export const designHash = (study: Study): string => sha256(canonical(lockedPart(study)));

/** The checksum shows a slip or damage. It is no signature. */
export function recordText(record: TrialRecord): string {
  const content = { kind: KIND, format: FORMAT, version: VERSION, designHash: designHash(record.study), ...record };
  const lines = Object.entries({ ...content, checksum: sha256(canonical(content)) }).map(([key, value]) => {
    const items = Array.isArray(value) && value.map((item) => `    ${JSON.stringify(item)}`);
    return `  "${key}": ${items ? `[\n${items.join(',\n')}\n  ]` : JSON.stringify(value)}`;
  });
  return `{\n${lines.join(',\n')}\n}\n`;
}

function parsed(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text.replace(/^\uFEFF/, ''))) as Record<string, unknown>;
  } catch {
    return {};
  }
}

export function readRecord(text: string): TrialRecord {
  const { checksum, ...content } = parsed(text);
  if (content.kind !== KIND) throw new InputError('The file is not the record of a trial, or it is damaged.');
  if (content.format !== FORMAT) throw new InputError('The record was made by a later version of the workbench.');
  if (checksum !== sha256(canonical(content)))
    throw new InputError('The record has been edited or damaged since it was written. Use a sound copy.');
  const { study, replicate, start, looks, patients } = content as unknown as TrialRecord;
  return { study, replicate, start, looks, patients };
}

/** `wanted` is the record that the study and the options of this look would start. */
export function refuseChangedDesign(record: TrialRecord, wanted: TrialRecord): void {
  const [locked, now] = [record, wanted].map(({ study }): Record<string, unknown> => {
    const { design, ...rest } = lockedPart(study);
    return { ...rest, ...design };
  });
  const keys = Object.keys({ ...locked, ...now }).filter((key) => canonical(locked![key]) !== canonical(now![key]));
  if (keys.length > 0) {
    const short = (value: unknown) => canonical(value).replace(/^(.{60}).{2,}$/su, '$1…');
    const differences = keys.map((key) => `${key} is ${short(now![key])}, and was ${short(locked![key])}`);
    throw new InputError(
      `The design has changed since the record locked it: ${differences.join('; ')}. Use the study as it was at the first look.`,
    );
  }
  if (wanted.replicate !== null && wanted.replicate !== record.replicate) {
    const own = record.replicate === null ? 'a real trial' : `a rehearsal of trial ${record.replicate + 1}`;
    throw new InputError(`The record is of ${own}, so it cannot rehearse trial ${wanted.replicate + 1}.`);
  }
}
