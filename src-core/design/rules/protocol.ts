import type { Plan } from '../../setting/plan.ts';
import { populationName } from '../../setting/populations.ts';
import { formatNumber, formatZ, inWords } from '../../text/format.ts';
import type { ProtocolSection } from '../description.ts';
import { formula, text, type Block } from '../protocol.ts';
import type { RuledDesign } from '../staged/design.ts';
import { DEFAULT_FULL_PRIOR, posteriorCandidates } from '../staged/posterior.ts';
import { isForecast, isPosterior, looksOfRule, STATISTICS, type DecisionRule, type RuleTest } from './rule.ts';
import { limitOf, setRead } from './rulebook.ts';
import { ruleInWords } from './wording.ts';

const POSTERIOR = [
  text(
    'A posterior rests on a working model in which nobody benefits, or just one population P does, by the smallest relevant effect δ. Its odds against nobody are its prior times the exponential of the sum, over its subgroups, of',
  ),
  formula('( δ · U(j) − δ² · h(j) / 2 ) / ( c · v(j) )'),
  text(
    'Here v(j) is the planned variance of one outcome, and c = Σ V(j) / Σ h(j) · v(j); for survival, h is V and c · v is 1.',
    'With a weight for the early endpoint, its own such terms are added, times that weight.',
    'The chance that anybody benefits is O / (1 + O), for the sum O of the odds. The other chances are given that somebody does: the share of O held by the populations that contain those subgroups, or by just that population.',
  ),
];

function posteriorWording(plan: Plan, tests: RuleTest[], fullPrior: number): Block[] {
  const priors = [...new Set(tests.map((test) => formatNumber(test.fullPrior ?? fullPrior)))];
  const candidates = posteriorCandidates(plan).map((set) => populationName(plan, set));
  return [
    ...POSTERIOR,
    text(
      `The populations are ${candidates.join('; ')}.`,
      `The full population has the prior ${priors.join(' or ')}${priors.length > 1 ? ', as each rule says' : ''}, and the others share the rest equally.`,
    ),
  ];
}

/** What the limit of a forecast comes to on the z scale, look by look. */
function inZ(plan: Plan, design: RuledDesign, rule: DecisionRule): string[] {
  return rule.when.filter(isForecast).map((test) => {
    const limits = looksOfRule(rule, design.looks.length).map(
      (look) => `${formatZ(limitOf(plan, design, test, setRead(plan, rule, test), look))} at look ${look + 1}`,
    );
    return `That ${STATISTICS[test.statistic].label.toLowerCase()} is at z = ${inWords(limits)}.`;
  });
}

/** A design's own rules, if it has any. `effect` says what their actions do in its method. */
export function rulesSections(
  plan: Plan,
  design: RuledDesign,
  effect: string,
  fullPrior = DEFAULT_FULL_PRIOR,
): ProtocolSection[] {
  const rules = design.rules ?? [];
  const tests = rules.flatMap(({ when }) => when);
  if (rules.length === 0) return [];
  const blocks = [
    text(
      'Each statistic is from all data so far on its subgroups. One without an estimate meets no condition on the effect.',
      effect,
      'No stop or closing binds.',
    ),
    ...rules.map((rule, at) => {
      const priors = rule.when.flatMap((test) => (test.fullPrior === undefined ? [] : formatNumber(test.fullPrior)));
      const prior = priors.length > 0 && `Its prior for the full population is ${priors.join(', then ')}.`;
      return text(`Rule ${at + 1}. ${ruleInWords(plan, rule)}`, ...inZ(plan, design, rule), prior);
    }),
  ];
  if (tests.some(isForecast)) {
    blocks.push(
      text(
        'Conditional power and predictive probability are those of a single test at α without selection, at its planned fraction t and its last boundary c. The rule goes by the z given. At the estimate, and from a flat prior, they are',
      ),
      formula('Φ( (z / √t − c) / √(1 − t) )'),
      formula('Φ( (z − c √t) / √(1 − t) )'),
    );
  }
  if (tests.some(isPosterior)) blocks.push(...posteriorWording(plan, tests.filter(isPosterior), fullPrior));
  return [{ heading: 'Further rules', blocks }];
}
