import type { DesignDescription } from '../design/description.ts';
import type { DecisionRule } from '../design/rules/rule.ts';
import { ruleInWords } from '../design/rules/wording.ts';
import type { NamedHypothesis } from '../design/staged/design.ts';
import { limitInWords, type EnrolmentLimit } from '../design/staged/enrolment.ts';
import { futilityInWords } from '../design/staged/futility-wording.ts';
import type { ByLook, FutilityRule } from '../design/staged/futility.ts';
import { timingInWords } from '../design/staged/timing-wording.ts';
import type { Timing } from '../design/staged/timing.ts';
import { methodOf } from '../methods/index.ts';
import { itemAt } from '../model/input-error.ts';
import { FIELDS } from '../model/labels.ts';
import type { Control, Setting } from '../model/option.ts';
import { endpointName } from '../setting/early.ts';
import { planOf } from '../setting/plan.ts';
import { formatNumber } from '../text/format.ts';
import { errorControlOf } from './circumstances.ts';
import type { Study, ZBoundaries } from './types.ts';

/** Of a matrix that is written on one line. */
const MOST_ROWS = 4;

const numbers = (values: ByLook): string =>
  values.map((value) => (value === null ? 'none' : formatNumber(value))).join(', ');

function inWordsOf(setting: Setting, control: Control, value: unknown): string {
  if (value === null && 'empty' in control) return control.empty ?? '';
  switch (control.kind) {
    case 'choice':
      return control.choices.find((choice) => choice.value === value)!.label;
    case 'number':
      return formatNumber(value as number);
    case 'numbers':
    case 'weights':
      return numbers(value as number[]);
    case 'transitions':
      return (value as unknown[]).length > MOST_ROWS
        ? 'as in the protocol'
        : (value as number[][]).map(numbers).join('; ');
    case 'flag':
      return value ? 'yes' : 'no';
    case 'populations':
      return [...(value as string[][]).map((names) => names.join(' + ')), 'the full population'].join('; ');
    case 'futility':
      return futilityInWords(value as FutilityRule);
    case 'timing':
      return timingInWords(value as Timing);
    case 'rules':
      return (value as DecisionRule[]).map((rule) => ruleInWords(setting, rule)).join(' ') || control.empty;
    case 'hypotheses':
      return (value as NamedHypothesis[])
        .map(
          ({ population, endpoint = 'main' }) =>
            population + (setting.earlyEndpoint ? `: ${endpointName(setting, endpoint)}` : ''),
        )
        .join('; ');
    case 'enrolment':
      return (value as EnrolmentLimit[]).map((limit) => `${limit.population} up to ${limitInWords(limit)}`).join('; ');
    case 'boundaries':
      return `futility ${numbers((value as ZBoundaries).futility)}; efficacy ${numbers((value as ZBoundaries).efficacy)}`;
  }
}

/** All that the editor and the report say about a design. */
export function describeDesign(study: Study, designIndex: number): DesignDescription {
  const design = itemAt(study.designs, designIndex, 'design');
  const method = methodOf(design);
  const values: Record<string, unknown> = { ...design };
  const options = Object.entries(method.options)
    .filter(([key, option]) => values[key] !== undefined && (option.applies?.(study, values) ?? true))
    .map(([key, { label, control }]) => ({ label, value: inWordsOf(study, control, values[key]) }));
  const account = method.describe(planOf(study), design);
  return {
    design: design.name,
    methodLabel: method.label,
    options: [{ label: FIELDS.maxPatients.label, value: formatNumber(design.maxPatients) }, ...options],
    ...account,
    errorControl: errorControlOf(study, design),
  };
}

/**
 * Boundaries on the z scale at each planned look. For a design that is monitored all along, those of its first
 * hypothesis, at the points of `describeDesign`'s table. A look without a boundary has an infinite one.
 */
export function designBoundaries(study: Study, designIndex: number): ZBoundaries {
  const design = itemAt(study.designs, designIndex, 'design');
  const planned = methodOf(design).boundaries?.(planOf(study), design);
  if (planned) return { futility: [...planned.futility], efficacy: [...planned.efficacy] };
  const { series } = describeDesign(study, designIndex).boundaries;
  const first = (kind: string): number[] => series.find((one) => one.kind === kind)?.z.filter((z) => z !== null) ?? [];
  return { futility: first('futility'), efficacy: first('efficacy') };
}
