import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError, studyWarnings, type Study } from '../../../src-core/index.ts';
import { readNumber } from '../../../src-core/tables/numbers.ts';
import { readExample } from '../../examples.ts';
import { paced, type Progress, type ReportProgress } from '../../progress.ts';
import type { Workers } from '../../workers/pool.ts';
import { asciiJson, keepApart, keepOnOneLine, oneLine } from './terminal.ts';

export interface StudyOptions {
  example?: string;
  encoding?: string;
  workers?: number;
  json?: boolean;
}

const MAX_WORKERS = 256;

/** A parser for an option that takes a whole number. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = readNumber(text, { whole: true }).value ?? NaN;
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most.toLocaleString('en')}.`);
  };
}

export function parsePower(text: string): number {
  const power = readNumber(text).value;
  if (power !== null && power > 0 && power < 1) return power;
  throw new InvalidArgumentError('It must be above 0 and below 1, such as 0.8 or 80%.');
}

/** A parser for an option that may be given several times. */
export const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export const workersOption = (): Option =>
  new Option('--workers <n>', 'worker threads (default: one for each core)').argParser(wholeNumber(1, MAX_WORKERS));

/** A command that works on a study file or an example. */
export function studyCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('[file]', 'a study file')
    .option('--example <name>', 'use an example in place of a file')
    .option('--encoding <name>', "the file's code page, such as windows-1251, if it is not Unicode")
    .addOption(workersOption());
}

async function readStudy(file: string | undefined, { example, encoding }: StudyOptions): Promise<Study> {
  if (example !== undefined && file === undefined) return readExample(example);
  if (example !== undefined || file === undefined) {
    throw new InputError('Give either a study file or --example NAME. "enrich examples" lists the examples.');
  }
  const { readStudyFile } = await import('../../import/study-file.ts');
  return readStudyFile(file, { encoding, onNote: console.error });
}

/** Warnings go to standard error, so that they never mix with a command's result. */
export async function loadStudy(file: string | undefined, options: StudyOptions): Promise<Study> {
  const study = await readStudy(file, options);
  keepOnOneLine(study);
  keepApart(study);
  for (const { message } of studyWarnings(study)) console.error(`Warning: ${message}`);
  return study;
}

/** It says "done", since a bare percentage after "at 300 patients" reads as a power. */
export function progressLine({ done, total, secondsLeft, label }: Progress): string {
  const share = total ? `${Math.floor((100 * done) / total)}%` : done.toLocaleString('en');
  return `${oneLine(label || 'Simulating')}${total || done ? `: ${share} done` : ''}${secondsLeft === null ? '' : `, about ${Math.ceil(secondsLeft)} s left`}`;
}

const LOG_INTERVAL_MS = 5000;

/** Lends a pool of workers, and shows progress on standard error: one live line, or a line now and then in a log. */
export async function withWorkers<Value>(
  options: { workers?: number },
  work: (workers: Workers, onProgress: ReportProgress) => Promise<Value>,
): Promise<Value> {
  const { Workers } = await import('../../workers/pool.ts');
  const workers = new Workers(options.workers);
  const { stderr } = process;
  const rewrite = (text: string) => stderr.write(`\r${text.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
  let logged = performance.now();
  const onProgress = paced((progress) => {
    if (stderr.isTTY) rewrite(progressLine(progress));
    else if (performance.now() - logged > LOG_INTERVAL_MS) {
      logged = performance.now();
      stderr.write(`${progressLine(progress)}\n`);
    }
  });
  try {
    return await work(workers, onProgress);
  } finally {
    if (stderr.isTTY) rewrite('');
    await workers.close();
  }
}

const INTERRUPTIONS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Ctrl+C or a closed terminal first cancels `work`, so that it removes its unfinished files, and then ends the process. */
export async function tidyOnInterruption<Value>(work: (signal: AbortSignal) => Promise<Value>): Promise<Value> {
  const stop = new AbortController();
  let interruption: NodeJS.Signals | undefined;
  const interrupt = (name: NodeJS.Signals) => {
    interruption = name;
    stop.abort();
  };
  for (const name of INTERRUPTIONS) process.on(name, interrupt);
  try {
    return await work(stop.signal);
  } finally {
    for (const name of INTERRUPTIONS) process.off(name, interrupt);
    // Windows reports a closed console as SIGHUP, but cannot send it.
    if (interruption === 'SIGHUP' && process.platform === 'win32') interruption = 'SIGTERM';
    if (interruption) process.kill(process.pid, interruption);
  }
}

export function printJson(value: unknown): void {
  console.log(asciiJson(value));
}

/** The first row is the header. The first `textColumns` are set to the left, and figures to the right. */
export function textTable(cells: string[][], textColumns = 1): string {
  const rows = cells.map((row) => row.map(oneLine));
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const line = (row: string[]) =>
    row
      .map((text, column) => (column < textColumns ? text.padEnd(widths[column]!) : text.padStart(widths[column]!)))
      .join('  ')
      .trimEnd();
  return [rows[0]!, widths.map((width) => '-'.repeat(width)), ...rows.slice(1)].map(line).join('\n');
}
