import { InputError } from '../../src-core/index.ts';
import { studyFromPilot } from '../../src-core/pilot/study.ts';
import type { PilotSummary } from '../../src-core/pilot/types.ts';
import { BETTER } from '../../src-core/pilot/wording.ts';
import type { Better, Order, Study } from '../../src-core/study/types.ts';
import type { Typed } from '../controls/typed-number.ts';

/** What the data cannot tell, and a study needs. */
export class StudyChoices {
  /** Never suggested: whether an event is good or bad is not in the file. */
  better = $state<Better | ''>('');
  ordered = $state<Order | ''>('');
  minEffect = $state<Typed | null>(null);
  shrinkage = $state<Typed | null>(null);
  target = $state<'new' | 'open'>('new');

  get validShrinkage(): number | null {
    return typeof this.shrinkage === 'number' && this.shrinkage >= 0 && this.shrinkage <= 1 ? this.shrinkage : null;
  }

  direction(summary: PilotSummary): Better | null {
    return BETTER[summary.type] ?? (this.better || null);
  }

  /** The study that applying would give, or null with a note on what stands in the way. */
  propose(summary: PilotSummary, open: Study | null): { study: Study | null; notes: string[] } {
    const { minEffect, validShrinkage: shrinkage } = this;
    const better = this.direction(summary);
    const refuse = (note: string) => ({ study: null, notes: [note] });
    if (!better) return refuse('Choose which direction is better.');
    if (typeof minEffect === 'string') return refuse('The smallest effect must be a number.');
    if (shrinkage !== this.shrinkage) return refuse('Shrinkage must be from 0 to 1, or from 0% to 100%.');
    if (this.target === 'open' && !open)
      return refuse('The open study has errors. Correct them, or make a new project.');
    try {
      const choices = { better, shrinkage, minEffect: minEffect ?? undefined, ordered: this.ordered || undefined };
      return studyFromPilot(summary, choices, this.target === 'open' ? open : null);
    } catch (error) {
      if (error instanceof InputError) return refuse(error.problems[0]!.message);
      throw error;
    }
  }
}
