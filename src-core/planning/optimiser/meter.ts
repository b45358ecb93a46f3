import type { Round } from '../../design/tuning.ts';
import { total } from '../../numerics/total.ts';
import type { Design, Study } from '../../study/types.ts';
import { freshSeed } from '../lookup.ts';
import { costOf, gapsOf, objectiveOf } from './scores.ts';
import type { Reading, Refusal, Screening } from './screen.ts';
import { Space, type Brief } from './space.ts';

export type Screen = (screening: Screening) => Promise<Reading | Refusal>;

/** How a point of a family fared. */
export interface Measured {
  point: number[];
  cost: number;
  objective: number;
  figures: number[];
  gaps: number[];
}

/** Another design's bias is taken to be worth so many trials of one's own. */
const BORROWED = 10_000;
/** The real engine's trials are split so, for the threads to share. */
const PARTS = 4;

/** Scores the points of one family, and corrects for what the real engine has shown of the sketch. */
export class Meter {
  readonly space: Space;
  /** Whether it measures on a sketch of the patients. */
  rough = false;
  /** No number is round while a search is on the move, where that would hide the slopes. */
  round: Round = false;
  private readonly study: Study;
  private readonly brief: Brief;
  private readonly screen: Screen;
  private readonly known = new Map<string, ReturnType<Screen>>();
  /** What the real engine adds to each gap as the search measures it, and on how many trials that rests. */
  private bias = { gaps: [] as number[], trials: 0 };

  constructor(study: Study, brief: Brief, screen: Screen) {
    this.study = study;
    this.brief = brief;
    this.screen = screen;
    this.space = new Space(study, brief);
  }

  designAt(point: number[]): Design {
    return this.space.designAt(point, this.round);
  }

  private read(design: Design, replicates: number, numbers: string, { vet = false, rough = true } = {}) {
    // Rounding leads back to the same design again and again.
    const key = JSON.stringify([design, replicates, numbers, vet, rough]);
    if (!this.known.has(key)) {
      const seed = freshSeed(this.study.seed, `search, ${numbers}`);
      const study = { ...this.study, designs: [design], replicates, seed };
      this.known.set(key, this.screen({ study, goal: this.brief.goal, vet, rough }));
    }
    return this.known.get(key)!;
  }

  /** Whatever is measured on `numbers` of the same name meets the same patients. */
  async measure(point: number[], trials: number, numbers: string, vet = false): Promise<Measured | Refusal> {
    const { goal } = this.brief;
    const design = this.designAt(point);
    const reading = await this.read(design, Math.ceil(trials), numbers, { vet });
    if ('refusal' in reading) return reading;
    this.rough = reading.rough;
    return {
      point,
      cost: costOf(this.brief, reading, design.maxPatients),
      objective: objectiveOf(goal, reading, design.maxPatients),
      figures: reading.figures,
      gaps: gapsOf(goal, reading.figures, design).map((gap, at) => gap + (this.bias.gaps[at] ?? 0)),
    };
  }

  /** The same, or null for a design that is not valid. */
  async tried(point: number[], trials: number, numbers: string): Promise<Measured | null> {
    const measured = await this.measure(point, trials, numbers);
    return 'refusal' in measured ? null : measured;
  }

  /** Takes in the gaps that the real engine found for a point that was measured. */
  learn(measured: Measured, gaps: number[], trials: number): void {
    const known = this.bias;
    // The gap in months, which comes last, has little noise, and a bias that differs from one design to the next.
    const share = (at: number): number => (at < this.brief.goal.require.length ? trials / (trials + known.trials) : 1);
    const corrected = gaps.map((gap, at) => (known.gaps[at] ?? 0) + share(at) * (gap - measured.gaps[at]!));
    this.bias = { gaps: corrected, trials: trials + known.trials };
  }

  /** Runs a point that was measured on the real engine, and learns from that. */
  async calibrate(measured: Measured, trials: number): Promise<void> {
    const design = this.designAt(measured.point);
    const parts = await Promise.all(
      Array.from({ length: PARTS }, (_, part) =>
        this.read(design, Math.ceil(trials / PARTS), `calibration ${part} after ${this.bias.trials}`, { rough: false }),
      ),
    );
    const readings = parts.filter((part) => 'figures' in part);
    if (readings.length < PARTS) return;
    const means = measured.figures.map((_, at) => total(readings.map(({ figures }) => figures[at]!)) / PARTS);
    this.learn(measured, gapsOf(this.brief.goal, means, design), trials);
  }

  /** A sketch errs in much the same way for all designs. */
  borrow({ rough, bias }: Meter): void {
    if (rough && this.rough && this.bias.trials === 0 && bias.trials > 0)
      this.bias = { gaps: bias.gaps, trials: BORROWED };
  }
}
