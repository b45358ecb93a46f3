import type { Plan } from '../../setting/plan.ts';
import { populationInFull } from '../../setting/populations.ts';
import { counted } from '../../text/counted.ts';
import { formatNumber, formatZ, inWords } from '../../text/format.ts';
import type { ProtocolSection } from '../description.ts';
import { formula, text, whole, type Block } from '../protocol.ts';
import { reassesses, type RuledDesign } from '../staged/design.ts';
import { efficacyOf } from '../staged/options.ts';
import { DEFAULT_FULL_PRIOR, posteriorCandidates } from '../staged/posterior.ts';
import {
  isForecast,
  isOnEarly,
  isPosterior,
  looksOfRule,
  STATISTICS,
  type DecisionRule,
  type RuleTest,
} from './rule.ts';
import { forecastOf, limitOf, setRead } from './rulebook.ts';
import { ruleInWords } from './wording.ts';

const POSTERIOR = [
  text(
    'A posterior rests on a working model in which nobody benefits, or just one population P does, by the smallest relevant effect δ (for survival, minus the log of that hazard ratio). Its odds against nobody are its prior times the exponential of the sum, over its subgroups, of',
  ),
  formula('( δ · U(j) − δ² · h(j) / 2 ) / ( c · v(j) )'),
  text(
    'The planned variance of one outcome is v(j), and c = Σ V(j) / Σ h(j) · v(j); for survival, h is V and c · v is 1.',
    'With a weight for the early endpoint, its own such terms are added, times that weight.',
    'The chance that anybody benefits is O / (1 + O), for the sum O of the odds. The other chances are given that somebody does: the share of O held by the populations that contain those subgroups, or by just that population.',
  ),
];

function modelOf({ minBenefit, survival, expectedVariance, slope }: Plan): string {
  const exactly = (value: number): string => formatNumber(value, 8);
  const variances = survival
    ? ''
    : `, and v(j) is ${inWords(expectedVariance.map((variance, group) => exactly(variance / slope[group]!)))}, by subgroup`;
  return `δ is ${exactly(minBenefit)}${variances}.`;
}

function posteriorWording(plan: Plan, tests: RuleTest[], fullPrior: number): Block[] {
  const candidates = posteriorCandidates(plan).map((set) => populationInFull(plan, set));
  return [
    ...POSTERIOR,
    text(
      `Here ${modelOf(plan)}`,
      tests.some(isOnEarly) && `For the early endpoint, ${modelOf(plan.early!)}`,
      `The populations are ${candidates.join('; ')}.`,
      candidates.length > 1
        ? `Unless a condition has its own, the full population has the prior ${formatNumber(fullPrior)}, and the others share the rest equally.`
        : 'Its prior is 1.',
    ),
  ];
}

/** What a forecast counts on, and what its limit comes to on the z scale, look by look. */
function inZ(plan: Plan, design: RuledDesign, rule: DecisionRule): string[] {
  return rule.when.filter(isForecast).map((test) => {
    const [set, looks] = [setRead(plan, rule, test), looksOfRule(rule, design.looks.length)];
    const forecasts = looks.map((look) => forecastOf(plan, design, test, set, look));
    const limits = looks.map(
      (look, at) =>
        `${formatZ(limitOf(plan, design, test, set, look))} at look ${look + 1} (t = ${formatNumber(forecasts[at]!.time)})`,
    );
    const { boundary, assumed } = forecasts[0]!;
    const ofEffect = assumed ? [`d = ${formatNumber(assumed.drift)}`, `s = ${formatNumber(assumed.spread)}`] : [];
    const constants = inWords([`c = ${formatNumber(boundary)}`, ...ofEffect]);
    return `That ${STATISTICS[test.statistic].label.toLowerCase()}, with ${constants}, is at z = ${inWords(limits)}.`;
  });
}

function reassessmentWording(plan: Plan, design: RuledDesign): Block[] {
  const { survival } = plan;
  const unit = survival ? 'events' : 'outcomes';
  const sizing = text(
    'The size is reassessed after the selection, by the first such rule that applies; without one it stays as it is.',
    'The weights and boundaries stay as planned, and the later stages keep their proportions.',
    survival && 'If a rule gives no number of patients, or none of events, that one is as planned.',
    !survival && 'Only the outcomes of subgroups that go on count as still to come.',
    `At least a quarter of the ${unit} planned after the look are still to come, rounded up.`,
    `Nobody is enrolled beyond ${whole(design.maxPatients)} patients, and enrolment that is complete is not opened again.`,
  );
  if (!design.rules!.some(({ power }) => power !== undefined)) return [sizing];
  return [
    sizing,
    text(
      `Let the subgroups that go on have z from n ${unit}, at the planned fraction t, and let c = ${formatNumber(efficacyOf(plan, design).at(-1)!)} be the last boundary. For a conditional power q at the estimate, the further ${unit} needed are`,
    ),
    formula('n · ( ( (c − z √t) / √(1 − t) + Φ⁻¹(q) ) / z )²'),
    text(
      'None are needed if the numerator is negative, and the most allowed if z is not positive.',
      `The size rises from the plan by whole steps, of ${survival ? counted(1, 'event') : counted(plan.blockSize, 'patient')} unless the rule gives its own, until it has them or meets the rule's cap.`,
      survival && 'The patients rise by the same share of the way to their cap, rounded.',
    ),
  ];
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
      `Each statistic is from all data so far on its subgroups${design.enrolment ? ', whatever the limits of enrolment' : ''}. One without an estimate meets no condition on the effect.`,
      effect,
      'No stop or closing binds.',
    ),
    ...rules.map((rule, at) => {
      const priors = rule.when.filter(isPosterior).map((test) => formatNumber(test.fullPrior ?? fullPrior));
      const own = rule.when.some((test) => test.fullPrior !== undefined);
      const prior = own && `Its prior for the full population is ${priors.join(', then ')}.`;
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
  if (tests.some(({ assuming }) => assuming === 'relevant-effect')) {
    blocks.push(
      text('At the smallest relevant effect, the last z has the mean d and the SD s, and the conditional power is'),
      formula('Φ( (z √t + d (1 − t) − c) / (s √(1 − t)) )'),
    );
  }
  if (reassesses(design)) blocks.push(...reassessmentWording(plan, design));
  if (tests.some(isPosterior)) blocks.push(...posteriorWording(plan, tests.filter(isPosterior), fullPrior));
  return [{ heading: 'Further rules', blocks }];
}
