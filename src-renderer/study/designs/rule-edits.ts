import { isPosterior, type Action, type DecisionRule, type RuleTest } from '../../../src-core/design/rules/rule.ts';
import { ruleInWords } from '../../../src-core/design/rules/wording.ts';
import { plannedSize, type StagedDesign } from '../../../src-core/design/staged/design.ts';
import { lookSizes } from '../../../src-core/design/staged/information.ts';
import { relevantGain } from '../../../src-core/endpoints/index.ts';
import { estimateScale } from '../../../src-core/endpoints/scale.ts';
import { ENDPOINTS, METHODS, type Study } from '../../../src-core/index.ts';
import type { Control, Setting } from '../../../src-core/model/option.ts';
import { planOf } from '../../../src-core/setting/plan.ts';
import type { Draft, DraftDesign } from '../../state/draft.ts';
import { populationRows } from '../setting/population-edits.ts';
import { hasGraph, hypothesesIn } from './graph-edits.ts';
import { lookCount } from './look-edits.ts';

export type RulesControl = Extract<Control, { kind: 'rules' }>;

interface ActionForm {
  label: string;
  help: string;
  /** The keys of a rule that say what is done, as they start. Each has a field. */
  start(population: string): Partial<DecisionRule>;
  /** When it applies, unless the rule names its looks. */
  usually: string;
}

export const ACTIONS: Record<Action, ActionForm> = {
  close: {
    label: 'Close a population',
    help: 'It is no longer tested, nor enrolled for its own sake.',
    start: (population) => ({ population }),
    usually: 'every interim look',
  },
  stop: { label: 'Stop the trial', help: 'For futility.', start: () => ({}), usually: 'every interim look' },
  withhold: {
    label: 'Hold back a claim',
    help: 'The population is not claimed at that look, even if its test rejects.',
    start: (population) => ({ population }),
    usually: 'every look',
  },
  reassess: {
    label: 'Reassess the size',
    help: 'Sets the patients or events, within the maximum. The planned weights stay.',
    start: () => ({}),
    usually: 'every interim look',
  },
};

/** What the design's method lets a rule do, if it has rules. */
export const rulesControl = ({ method }: DraftDesign): RulesControl | undefined =>
  Object.values(METHODS[method].options)
    .map(({ control }) => control)
    .find((control) => control.kind === 'rules');

/** The names of the populations that the design tests, in the study's order. */
export function testedIn(draft: Draft, design: DraftDesign): string[] {
  const names = populationRows(draft).map(({ name }) => name);
  if (!hasGraph(design)) return names;
  return names.filter((name) => hypothesesIn(draft, design).some(({ population }) => population === name));
}

/** Undefined while one of its numbers is still text. */
export function sentenceOf(draft: Draft, rule: DecisionRule): string | undefined {
  const numbers = rule.when.flatMap((test) => [test.shortOf ?? test.reaches, test.earlyWeight ?? 0]);
  const sizes = [rule.patients, rule.events, rule.power, rule.step].map((value) => value ?? 0);
  if (rule.action === 'reassess' && (rule.patients ?? rule.events) === undefined) return undefined;
  const whole = [...numbers, ...sizes].every((value) => typeof value === 'number') && typeof rule.looks !== 'string';
  return whole ? ruleInWords(draft as Setting, rule) : undefined;
}

export function withAction({ population, looks, when }: DecisionRule, action: Action, fallback: string): DecisionRule {
  return { action, ...ACTIONS[action].start(population ?? fallback), ...(looks && { looks }), when };
}

/** A test of another statistic or endpoint keeps whom it reads, and starts again from a usual limit. */
export function restarted(draft: Draft, test: RuleTest, changes: Partial<RuleTest>): RuleTest {
  const { statistic, endpoint, of, without } = { ...test, ...changes };
  const none = estimateScale(
    ((endpoint === 'early' && draft.earlyEndpoint) || draft.endpoint) as Setting['endpoint'],
  ).noEffect;
  const key = test.reaches === undefined ? 'shortOf' : 'reaches';
  const usual = statistic === 'z' ? 0 : statistic === 'effect' ? none : 0.1;
  const stays = statistic === test.statistic && statistic !== 'effect';
  return {
    ...(stays && { assuming: test.assuming }),
    statistic,
    ...(statistic !== 'posteriorAny' && { of, without }),
    ...(!isPosterior({ statistic }) && { endpoint }),
    [key]: stays ? test[key] : usual,
  };
}

export interface UsualRule {
  label: string;
  rule: DecisionRule;
  /** The design's options that change with it. */
  options?: Partial<DraftDesign>;
}

const GROWTH = 1.5;

/** The design's present size becomes its plan, and the maximum makes room above it. */
export function promisingZone(study: Study, place: number): UsualRule {
  const [plan, design] = [planOf(study), study.designs[place] as StagedDesign];
  const plannedPatients = plannedSize(design);
  const patients = design.maxPatients > plannedPatients ? design.maxPatients : Math.round(GROWTH * plannedPatients);
  const events = plan.survival && Math.round((lookSizes(plan, design).at(-1)! * patients) / plannedPatients);
  const when: RuleTest[] = [{ statistic: 'conditionalPower', reaches: 0.3 }];
  return {
    label: 'Raise the size if the result is promising',
    rule: { action: 'reassess', when, patients, ...(events && { events }), power: Number((1 - study.beta).toFixed(6)) },
    options: { plannedPatients, maxPatients: patients },
  };
}

/** Those that the design's method, looks and populations allow. */
export function usualRules(draft: Draft, design: DraftDesign): UsualRule[] {
  const control = rulesControl(design);
  if (!control) return [];
  const setting = draft as Setting;
  const full = populationRows(draft).at(-1)!.name;
  const tested = testedIn(draft, design);
  const smaller = tested.filter((name) => name !== full);
  const without = tested.includes(full) ? smaller.at(-1) : undefined;
  const early = control.early ? draft.earlyEndpoint : undefined;
  const inRest = (shortOf: number): RuleTest => ({ statistic: 'effect', without, shortOf });
  const quarter = Number(
    estimateScale(setting.endpoint)
      .effect(relevantGain(setting) / 4)
      .toPrecision(2),
  );
  const lowPower: RuleTest = { statistic: 'conditionalPower', shortOf: 0.1 };
  const all: (UsualRule | false | '' | undefined)[] = [
    without && {
      label: 'Close all comers if the rest do not benefit',
      rule: { action: 'close', population: full, when: [inRest(estimateScale(setting.endpoint).noEffect)] },
    },
    without &&
      early && {
        label: 'Close all comers on the early endpoint',
        rule: {
          action: 'close',
          population: full,
          when: [{ ...inRest(ENDPOINTS[early.type].noEffect), endpoint: 'early' }],
        },
      },
    {
      label: 'Close a population on low conditional power',
      rule: { action: 'close', population: tested[0], when: [lowPower] },
    },
    without && {
      label: 'Claim all comers only with support in the rest',
      rule: { action: 'withhold', population: full, when: [inRest(quarter)] },
    },
    METHODS[design.method].selects
      ? {
          label: 'Stop if nobody seems to benefit',
          rule: { action: 'stop', when: [{ statistic: 'posteriorAny', shortOf: 0.1 }] },
        }
      : { label: 'Stop on low conditional power', rule: { action: 'stop', when: [lowPower] } },
    early && {
      label: 'Stop on the early endpoint',
      rule: {
        action: 'stop',
        when: [
          {
            statistic: 'z',
            endpoint: 'early',
            of: METHODS[design.method].selects ? smaller[0] : undefined,
            shortOf: 0,
          },
        ],
      },
    },
  ];
  return all
    .filter((usual) => !!usual)
    .filter(
      ({ rule }) => control.actions.includes(rule.action) && (rule.action === 'withhold' || lookCount(design) !== 1),
    );
}
