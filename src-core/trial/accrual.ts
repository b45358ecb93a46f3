import type { AccrualPiece, Conduct } from '../model/types.ts';

/** Counts of patients that are equal on paper may differ by this much. */
export const ROUNDING = 1e-7;

/** The patients expected at screening, at a rate that is constant within each period. */
export class Accrual {
  /** All that ever come: finite where the last rate is 0. */
  readonly capacity: number;
  private readonly pieces: AccrualPiece[];
  /** Patients screened by the start of each period. */
  private readonly before: number[];
  private piece = 0;

  constructor(accrual: NonNullable<Conduct['accrualPerMonth']>) {
    const all = typeof accrual === 'number' ? [{ fromMonth: 0, rate: accrual }] : accrual;
    let screened = 0;
    const periods = all.map((piece, index) => {
      const before = screened;
      screened += piece.rate * ((all[index + 1]?.fromMonth ?? piece.fromMonth) - piece.fromMonth);
      return { piece, before };
    });
    this.capacity = all.at(-1)!.rate > 0 ? Infinity : screened;
    const recruiting = periods.filter(({ piece }) => piece.rate > 0 || piece === all.at(-1));
    this.pieces = recruiting.map(({ piece }) => piece);
    this.before = recruiting.map(({ before }) => before);
  }

  /** When so many are expected, or accrual ends. */
  month(screened: number): number {
    return this.monthOrNever(Math.min(screened, this.capacity));
  }

  /** Beyond the capacity, the closing rate of 0 makes it infinite. */
  monthOrNever(screened: number): number {
    const { before } = this;
    // A patient who fills a period exactly belongs to it, not to the one after a pause.
    const place = screened - ROUNDING;
    while (this.piece > 0 && place < before[this.piece]!) this.piece--;
    while (this.piece + 1 < before.length && place >= before[this.piece + 1]!) this.piece++;
    const { fromMonth, rate } = this.pieces[this.piece]!;
    return fromMonth + (screened - before[this.piece]!) / rate;
  }

  /** Writes the same for the rising counts from place `from` to `to`, period by period. */
  monthsOrNever(screened: Float64Array, into: Float64Array, from: number, to: number): void {
    for (let piece = 0, at = from; at < to; piece++) {
      const { fromMonth, rate } = this.pieces[piece]!;
      const before = this.before[piece]!;
      const next = piece + 1 < this.before.length ? this.before[piece + 1]! : Infinity;
      for (; at < to && screened[at]! - ROUNDING < next; at++) into[at] = fromMonth + (screened[at]! - before) / rate;
    }
  }
}
