import { matchKey } from '../tables/cells.ts';
import { levelKey, yesOrNo } from './levels.ts';
import type { TimeUnit } from './types.ts';

/** The usual names of columns, best first: those of CDISC ADaM, then everyday ones. */
const NAMES = {
  subject: [/^usubjid$/, /^(subj(ect)?|pat(ient)?|participant|pt) ?(id|no|number)?$/, /^(record )?id$/],
  parameter: [/^paramcd$/, /^param$/],
  arm: [
    /^trt01p$/,
    /^trtp$/,
    /^trt(01|\d\d)?[pa]n?$/,
    /^(act)?arm(cd)?$/,
    /\b(arm|treatment|treat|trt|rx|tx)\b/,
    /^group$/,
  ],
  status: [/^cnsr$/, /^cens(or(ed)?)?$/, /^(status|event|died|dead|death)$/, /\b(status|event)$/],
  time: [/^aval$/, /\b(time|futime|days|weeks|months|years)\b/, /^(os|pfs|dfs|efs)$/],
  outcome: [
    /^chg$/,
    /^(outcome|response|responder)$/,
    /^avalc?$/,
    /\b(outcome|response|responder|resp|improved|success|event|endpoint|change|score)\b/,
    /^y$/,
  ],
  subgroup: [/sub ?gr(ou)?p|strat(um|a)|marker/, /^(sub ?)?type$|\b(stage|risk|severity|condition)\b/, /gr\d$/],
  unit: [/^avalu$/],
  entry: [/^randdtm$/, /^randdt$/, /^startdtm?$/, /^(date of )?(entry|randomi[sz](ation|ed))( date)?$/],
  outcomeDate: [/^adtm$/, /^adt$/],
};
export type Role = keyof typeof NAMES;

const words = (name: string) =>
  matchKey(name)
    .replace(/[\s_.()[\]-]+/g, ' ')
    .trim();

/** The names that suit a role, best first. */
export function namedFor(role: Role, names: string[]): string[] {
  // REDCap's own columns, such as redcap_event_name, only say which visit or form a row is.
  const keys = names.map(words).map((key) => (key.startsWith('redcap ') ? '' : key));
  return [...new Set(NAMES[role].flatMap((pattern) => names.filter((_, index) => pattern.test(keys[index]!))))];
}

/** The columns that may identify a patient, best first. In an export of REDCap it is the first, whatever its name. */
export function identifiersIn(names: string[]): string[] {
  return /^redcap_/i.test(names[1] ?? '') ? [names[0]!] : namedFor('subject', names);
}

/** ADaM ends the name of a flag with FL, and that of its numeric form with FN. */
export const isFlagName = (name: string) => /^\w+F[LN]$/i.test(name);

/** Whether a column is an ADaM flag of the patients to analyse, or of the records. */
export function analysisSetKind(name: string): 'patients' | 'records' | undefined {
  if (/^(m?itt|fas|rand|enrl|saf|pprot|pps?|eff|eval)f[ln]$/i.test(name)) return 'patients';
  return /^anl\d\df[ln]$/i.test(name) ? 'records' : undefined;
}

/** The one unit of time that a heading or value names. */
export function unitIn(text: string): TimeUnit | undefined {
  const units = (['days', 'weeks', 'months', 'years'] as const).filter((unit) =>
    new RegExp(`\\b${unit}?\\b`).test(words(text)),
  );
  return units.length === 1 ? units[0] : undefined;
}

/** Two numbers are codes, and so are 0 and 1 with one other, such as 9 for unknown: their mean would be nonsense. */
export function looksMeasured(numbers: string[]): boolean {
  return numbers.length > (numbers.filter((text) => yesOrNo(text) !== null).length === 2 ? 3 : 2);
}

export function usualControl(values: string[]): string | undefined {
  const named = values.find((value) => /placebo|control|\b(pbo|ctrl|soc|sham|standard|usual)\b/.test(words(value)));
  return named ?? values.find((value) => yesOrNo(value) === false);
}

/**
 * The values that mean an event, where convention leaves no doubt. In CNSR every positive code is a censoring;
 * a column called "cens" or "censor" is used both ways round, and so is the coding 1 and 2.
 */
export function usualEvents(column: string, values: string[]): string[] | undefined {
  const name = words(column);
  if (name === 'cnsr' && values.every((value) => /^\d+$/.test(levelKey(value)))) return ['0'];
  const eventWords = values.filter((value) => /^(event|dead|death|died|responder)$/.test(words(value)));
  const opposite = (value: string) => /^(no event|censored|alive|non ?responder)$/.test(words(value));
  if (eventWords.length > 0 && values.every((value) => eventWords.includes(value) || opposite(value)))
    return eventWords;
  if (values.some((value) => yesOrNo(value) === null)) return undefined;
  const reversed = /\b(censored|cnsr)\b/.test(name);
  if (!reversed && /\bcens|\balive\b/.test(name)) return undefined;
  const events = values.filter((value) => yesOrNo(value) === !reversed);
  return events.length > 0 ? events : [reversed ? '0' : '1'];
}
