import { formatSe, formatValue, type Estimate, type MeasureKind } from '../../../src-core/index.ts';
import { inWords } from '../../../src-core/text/format.ts';

const UNITS: Record<MeasureKind, string> = {
  rate: 'percentage points',
  patients: 'patients',
  count: 'subgroups',
  months: 'months',
  effect: 'on the scale of the effect',
};

/** Writes the figures of one table without their errors, and then states the largest once. */
export class Precision {
  readonly #largest = new Map<MeasureKind, number>();
  readonly #units: typeof UNITS;

  constructor(units: Partial<typeof UNITS> = {}) {
    this.#units = { ...UNITS, ...units };
  }

  readonly figure = (kind: MeasureKind, { value, se }: Estimate): string => {
    if (se) this.#largest.set(kind, Math.max(se, this.#largest.get(kind) ?? 0));
    return formatValue(kind, value, se);
  };

  get #bounds(): string {
    const kinds = (Object.keys(UNITS) as MeasureKind[]).filter((kind) => this.#largest.has(kind));
    return inWords(kinds.map((kind) => `${formatSe(kind, this.#largest.get(kind)!)} ${this.#units[kind]}`));
  }

  get note(): string {
    return this.#bounds && `Largest Monte Carlo standard error: ${this.#bounds}.`;
  }

  /** With that of the scenarios without a benefit, which is stated apart if it is larger: their claims are few. */
  noteBeside(nulls: Precision): string {
    if (!this.#bounds) return nulls.note;
    const larger = [...nulls.#largest].some(([kind, se]) => se > (this.#largest.get(kind) ?? 0));
    return larger ? `${this.note.slice(0, -1)}; without a benefit, ${nulls.#bounds}.` : this.note;
  }
}
