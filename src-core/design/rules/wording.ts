import { estimateScale, hasTwoScales } from '../../endpoints/scale.ts';
import type { Setting } from '../../model/option.ts';
import type { EndpointRole } from '../../model/types.ts';
import { endpointName } from '../../setting/early.ts';
import { planFor, type Plan } from '../../setting/plan.ts';
import { FULL_POPULATION } from '../../setting/populations.ts';
import { counted } from '../../text/counted.ts';
import { formatNumber, formatPercent, formatValue } from '../../text/format.ts';
import type { Size } from '../../trial/trial.ts';
import { zInWords } from '../grounds.ts';
import { looksInWords } from '../staged/futility-wording.ts';
import { isForecast, isPosterior, isReassessment, type DecisionRule, type RuleTest } from './rule.ts';

const called = (name: string | undefined): string =>
  name === undefined || name === FULL_POPULATION ? 'the full population' : name;

const onEndpoint = (setting: Setting, endpoint: EndpointRole | undefined): string =>
  setting.earlyEndpoint && endpoint ? ` for ${endpointName(setting, endpoint)}` : '';

function whomInWords({ population }: DecisionRule, { of, without: rest }: RuleTest): string {
  if (rest === undefined) return called(of ?? population);
  return of === undefined || of === FULL_POPULATION ? `the patients outside ${rest}` : `${of} outside ${rest}`;
}

function estimateName({ endpoint, earlyEndpoint }: Setting, test: RuleTest): string {
  if (test.endpoint === 'early' && earlyEndpoint) return earlyEndpoint.type === 'survival' ? 'hazard ratio' : 'effect';
  const { ratio, name } = estimateScale(endpoint);
  return ratio || hasTwoScales(endpoint) ? name : 'effect';
}

function statisticInWords(setting: Setting, rule: DecisionRule, test: RuleTest): string {
  const whom = whomInWords(rule, test);
  const where = `${onEndpoint(setting, test.endpoint ?? 'main')} in ${whom}`;
  const early = test.earlyWeight
    ? `, with ${endpointName(setting, 'early')} at a weight of ${formatNumber(test.earlyWeight)},`
    : '';
  return {
    z: `z${where}`,
    effect: `the estimated ${estimateName(setting, test)}${where}`,
    conditionalPower: `the conditional power${where}, at ${test.assuming === 'relevant-effect' ? 'the smallest relevant effect' : 'the estimate'},`,
    predictiveProbability: `the predictive probability${where}`,
    posterior: `the posterior chance of a benefit throughout ${whom}${early}`,
    posteriorAlone: `the posterior chance of a benefit in just ${whom}${early}`,
    posteriorAny: `the posterior chance that anybody benefits${early}`,
  }[test.statistic];
}

function testInWords(setting: Setting, rule: DecisionRule, test: RuleTest): string {
  const [short, reached] = test.statistic === 'effect' ? ['worse than', 'no worse than'] : ['below', 'at least'];
  const written = isForecast(test) || isPosterior(test) ? formatPercent : formatNumber;
  const limit =
    test.shortOf === undefined ? `${reached} ${written(test.reaches!)}` : `${short} ${written(test.shortOf)}`;
  return `${statisticInWords(setting, rule, test)} is ${limit}`;
}

export const sizeInWords = ({ patients, events }: Partial<Size>): string =>
  [patients && counted(patients, 'patient'), events && `${counted(events, 'event')} in the open subgroups`]
    .filter(Boolean)
    .join(' and ');

function resizingInWords(rule: DecisionRule): string {
  const { power, step, events } = rule;
  if (power === undefined) return `set the size to ${sizeInWords(rule)}`;
  const steps = step ? `, by ${counted(step, events ? 'event' : 'patient')} at a time,` : '';
  return `raise the size${steps} for a conditional power of ${formatPercent(power)}, to at most ${sizeInWords(rule)}`;
}

export function actionInWords(setting: Setting, rule: DecisionRule): string {
  const { action, population, endpoint } = rule;
  if (action === 'reassess') return resizingInWords(rule);
  const about = called(population) + onEndpoint(setting, endpoint);
  return { stop: 'stop the trial', close: `close ${about}`, withhold: `hold back a claim in ${about}` }[action];
}

export const reasonInWords = (setting: Setting, rule: DecisionRule): string =>
  [
    ...(isReassessment(rule) && rule.population !== undefined
      ? [`just the subgroups of ${called(rule.population)} go on`]
      : []),
    ...rule.when.map((test) => testInWords(setting, rule, test)),
  ].join(' and ') || 'the trial goes on';

/** As the editor and the protocol state it. */
export function ruleInWords(setting: Setting, rule: DecisionRule): string {
  const when = rule.looks ? looksInWords(rule.looks) : `every ${rule.action === 'withhold' ? '' : 'interim '}look`;
  return `At ${when}, ${actionInWords(setting, rule)} if ${reasonInWords(setting, rule)}.`;
}

/** For a replay. `values` are what the rule's tests read. */
export function appliedInWords(plan: Plan, rule: DecisionRule, at: number, values: number[]): string {
  const seen = rule.when.map((test, place) => {
    const value = values[place]!;
    if (isPosterior(test)) return formatValue('rate', value);
    if (test.statistic !== 'effect') return `z = ${zInWords(value)}`;
    return formatValue('effect', estimateScale(planFor(plan, test.endpoint ?? 'main').endpoint).effect(value));
  });
  return `Rule ${at + 1} says to ${actionInWords(plan, rule)}: ${reasonInWords(plan, rule)}${seen.length > 0 ? ` (${[...new Set(seen)].join('; ')})` : ''}.`;
}
