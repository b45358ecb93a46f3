import { LIMITS } from '../../src-core/model/limits.ts';
import type { ShownRecord } from '../../src-main/analysis/window.ts';
import type { Input } from '../../src-main/service/types.ts';
import { beforeClose, call, openFile, saveFile } from '../service/client.ts';
import { Job } from '../state/job.svelte.ts';
import { notify } from '../state/notices.svelte.ts';
import { fileName, valueOf } from '../state/requests.ts';

/** A real trial's record. It is only in this window's memory, and in the file that the user saves. */
class RunningTrial {
  readonly job = new Job();
  /** Which kind of trial the screen shows. It stays when another project is opened. */
  tab = $state<'real' | 'rehearse'>('real');
  /** As its file has it. */
  saved = $state.raw<ShownRecord | null>(null);
  /** With a look, or a committee's decision, that is not saved yet. */
  draft = $state.raw<ShownRecord | null>(null);
  readonly record = $derived(this.draft ?? this.saved);
  #name: string | null = null;

  async open(): Promise<void> {
    const request = { title: 'Open a record', extensions: ['json'], maxBytes: LIMITS.dataFileBytes };
    const file = await valueOf(openFile(request));
    if (!file) return;
    const record = new TextDecoder().decode(file.bytes);
    const opened = await this.job.run((options) => call('analysis.open', { record }, options));
    if (opened) [this.saved, this.draft, this.#name] = [opened, null, file.name];
  }

  /** It takes the place of any look that is not saved. */
  async analyse(input: Input<'analysis.look'>): Promise<void> {
    this.draft = null;
    this.draft = (await this.job.run((options) => call('analysis.look', input, options))) ?? null;
  }

  async overrule(reason: string): Promise<void> {
    const input = { record: this.record!.text, overrule: reason };
    this.draft = (await this.job.run((options) => call('analysis.open', input, options))) ?? this.draft;
  }

  async save(): Promise<void> {
    const record = this.record!;
    const name = this.#name ?? fileName(`${record.study.name} record`, 'json');
    const place = await valueOf(saveFile({ name, content: record.text }));
    if (!place) return;
    [this.saved, this.draft] = [record, null];
    notify(`Look ${record.looks.length} is in ${place}. Open that file at the next look.`, { kind: 'success' });
  }

  close(): void {
    this.saved = this.draft = this.#name = this.job.error = null;
  }
}

export const running = new RunningTrial();

beforeClose(() => running.draft === null);
