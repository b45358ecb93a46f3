import type { EndpointRole } from '../../model/types.ts';

export const STATISTICS = {
  z: { label: 'z', help: 'On all data so far. Above 0 favours treatment.' },
  effect: { label: 'Estimated effect', help: 'The difference, hazard ratio or odds ratio, on all data so far.' },
  conditionalPower: {
    label: 'Conditional power',
    help: 'The chance that a single test passes its last boundary, if the estimate or the relevant effect is true.',
  },
  predictiveProbability: {
    label: 'Predictive probability',
    help: 'The same chance, averaged over what is known of the effect, from a flat prior.',
  },
  posterior: { label: 'Chance of benefit', help: 'That all of these subgroups benefit, given that somebody does.' },
  posteriorAlone: { label: 'Chance of benefit alone', help: 'That just these benefit, given that somebody does.' },
  posteriorAny: { label: 'Chance that anybody benefits', help: 'From even odds, by the model of guided enrichment.' },
} as const;

export type Statistic = keyof typeof STATISTICS;

/** A statistic, held against one of `shortOf` and `reaches`. An effect falls short if it is worse. */
export interface RuleTest {
  statistic: Statistic;
  /** A population or a subgroup. If left out: the rule's population, or else everyone. */
  of?: string;
  /** Another, to be left out of it: that gives "the rest". */
  without?: string;
  endpoint?: EndpointRole;
  shortOf?: number;
  reaches?: number;
  /** For conditional power: the estimate, unless this says otherwise. */
  assuming?: 'estimate' | 'relevant-effect';
  /** For a posterior: what the early endpoint's evidence counts for, and the prior chance that everybody benefits. */
  earlyWeight?: number;
  fullPrior?: number;
}

export type Action = 'close' | 'stop' | 'withhold' | 'reassess';

/** What is done at a look if every one of its tests holds. No rule binds. */
export interface DecisionRule {
  action: Action;
  /** That which is closed, or whose claim is held back; with `endpoint`, on that endpoint alone. A reassessment applies if just it goes on. */
  population?: string;
  endpoint?: EndpointRole;
  /** Counted from 1. If left out: every interim look, and for holding back a claim the last too. */
  looks?: number[];
  when: RuleTest[];
  /** A reassessment's new size: the trial's patients in all, and the events in all of the subgroups that go on. */
  patients?: number;
  events?: number;
  /** With this conditional power those are caps: the size rises until it has that, by `step` events or else patients at a time. */
  power?: number;
  step?: number;
}

export const isReassessment = ({ action }: DecisionRule): boolean => action === 'reassess';

export const isPosterior = ({ statistic }: RuleTest): boolean => statistic.startsWith('posterior');
export const isForecast = ({ statistic }: RuleTest): boolean =>
  statistic === 'conditionalPower' || statistic === 'predictiveProbability';
export const isOnEarly = ({ endpoint, earlyWeight = 0 }: RuleTest): boolean => endpoint === 'early' || earlyWeight > 0;

/** From 0, in a design with so many. */
export const looksOfRule = ({ action, looks }: DecisionRule, count: number): number[] =>
  looks?.map((look) => look - 1) ??
  Array.from({ length: action === 'withhold' ? count : count - 1 }, (_, look) => look);
