// What the window asks of a worker. A record travels as the text of its file, and is kept nowhere.
import { lock } from '../../src-core/analysis/locked.ts';
import type { TrialRecord } from '../../src-core/analysis/record.ts';
import { rehearse } from '../../src-core/analysis/rehearsal.ts';
import { curvesOf, review } from '../../src-core/analysis/review.ts';
import { overrule, type LookRequest } from '../../src-core/analysis/take-look.ts';
import type { Study } from '../../src-core/study/types.ts';
import { analyseFile, type LookData } from './look.ts';
import { designHash, readRecord, recordText } from './record-file.ts';

function shown(record: TrialRecord, looks = review(record)) {
  const { study } = record;
  return { text: recordText(record), study, designHash: designHash(study), looks, curves: curvesOf(record) };
}

/** A record at its latest look. */
export type ShownRecord = ReturnType<typeof shown>;

export function openRecord(text: string, overruling?: string): ShownRecord {
  const record = readRecord(text);
  return shown(overruling === undefined ? record : overrule(record, overruling));
}

/** `from` is a record, or the design that the first look locks. */
export function addLook(
  from: string | { study: Study; designIndex: number },
  data: LookData,
  request: LookRequest,
): ShownRecord {
  const record = typeof from === 'string' ? readRecord(from) : lock(from.study, from.designIndex);
  return shown(analyseFile(record, data, request));
}

export function rehearseTrial(...trial: Parameters<typeof rehearse>): ShownRecord[] {
  const records = rehearse(...trial);
  const looks = review(records.at(-1)!);
  return records.map((record, at) => shown(record, looks.slice(0, at + 1)));
}
