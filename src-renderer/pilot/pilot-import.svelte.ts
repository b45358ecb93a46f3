import { remapped } from '../../src-core/pilot/suggest.ts';
import type { EarlyMapping, Mapping, PilotSummary } from '../../src-core/pilot/types.ts';
import type { PilotReading } from '../../src-main/import/pilot-file.ts';
import type { Output } from '../../src-main/service/types.ts';
import { call } from '../service/client.ts';
import { Job } from '../state/job.svelte.ts';

function earlyGaps({ type, outcome, status, events, timeUnit, where = [] }: EarlyMapping) {
  const survival = type === 'survival';
  return [
    ...where.map(({ column, value }) => !value && `the early endpoint's ${column}`),
    !outcome && (survival ? 'the early time column' : 'the response column'),
    survival && !status && 'the early status column',
    survival && !timeUnit && 'the unit of the early time',
    (survival ? status : outcome) && !events?.length && "the early endpoint's events",
  ];
}

/** What the user has yet to choose before the file can be summarised. */
function gapsIn(mapping: Mapping): string[] {
  const survival = mapping.type === 'survival';
  return [
    mapping.subgroups.length === 0 && 'the subgroup column',
    ...(mapping.cuts ?? []).map(({ column, at, quantiles }) => !(at ?? quantiles)?.length && `where to cut ${column}`),
    !mapping.arm && 'the arm column',
    mapping.arm && !mapping.control && 'the control arm',
    !mapping.outcome && (survival ? 'the time column' : 'the outcome column'),
    survival && !mapping.timeUnit && 'the unit of time',
    survival && !mapping.status && 'the status column',
    (survival ? mapping.status : mapping.type === 'binary' && mapping.outcome) &&
      !mapping.events?.length &&
      'the values that are an event',
    mapping.type === 'ordinal' && mapping.outcome && !mapping.categories?.length && 'the order of the categories',
    ...(mapping.early ? earlyGaps(mapping.early) : []),
    ...(mapping.where ?? []).map(({ column, value }) => !value && `the value of ${column} to keep`),
  ].filter((gap): gap is string => Boolean(gap));
}

/** A file on its way to a summary: each change to how it is read or mapped reads it again, in a worker. */
export class PilotImport {
  readonly job = new Job();
  reading = $state.raw<PilotReading>({});
  profile = $state.raw<Output<'pilot.profile'> | null>(null);
  joined = $state.raw<{ name: string; id: string } | null>(null);
  mapping = $state.raw<Mapping | null>(null);
  summary = $state.raw<PilotSummary | null>(null);
  /** Whether `summary` belongs to the mapping as it stands. */
  current = $state(false);
  readonly gaps = $derived(this.mapping ? gapsIn(this.mapping) : []);
  readonly name: string;
  readonly #id: string;
  readonly #summarises: boolean;
  #profiled = false;

  /** The data of a running trial are only mapped here, and not summarised. */
  constructor(name: string, id: string, summarises = true) {
    this.#summarises = summarises;
    this.name = name;
    this.#id = id;
    void this.refresh();
  }

  get file() {
    return { id: this.#id, joinId: this.joined?.id, reading: this.reading };
  }

  read(change: PilotReading): void {
    this.reading = { ...this.reading, ...change };
    this.#profiled = false;
    void this.refresh();
  }

  map(change: Partial<Mapping>): void {
    this.mapping = { ...this.mapping!, ...change };
    void this.refresh();
  }

  /** Joins an opened file in place of any other, or none. */
  join(file: PilotImport['joined']): void {
    if (this.joined) void call('pilot.close', { id: this.joined.id });
    this.joined = file;
    this.mapping = { ...this.mapping!, joinSubject: undefined, unlisted: undefined };
    this.read({ joinSheet: undefined });
  }

  close(): void {
    this.job.cancel();
    for (const id of [this.#id, this.joined?.id]) if (id) void call('pilot.close', { id });
  }

  async refresh(): Promise<void> {
    const { file } = this;
    this.current = false;
    this.job.cancel();
    this.job.error = null;
    if (!this.#profiled) {
      const profile = await this.job.run((options) => call('pilot.profile', file, options));
      if (!profile) return;
      const headings = ({ columns }: typeof profile) => JSON.stringify(columns.map((column) => column.name));
      if (!this.profile || headings(this.profile) !== headings(profile)) this.mapping = remapped(this.mapping, profile);
      this.profile = profile;
      this.#profiled = true;
    }
    const mapping = this.mapping!;
    if (this.gaps.length > 0 || !this.#summarises) return;
    const summary = await this.job.run((options) => call('pilot.summarise', { ...file, mapping }, options));
    if (summary) [this.summary, this.current] = [summary, true];
  }
}
