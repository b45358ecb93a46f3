import { InputError } from '../../src-core/model/input-error.ts';
import { memo } from '../../src-core/numerics/memo.ts';
import { studyJsonSchema } from '../../src-core/study/schema.ts';
import { cleanText, matchKey, readFlag } from '../../src-core/tables/cells.ts';
import { readNumber } from '../../src-core/tables/numbers.ts';

type Path = (string | number)[];

const KEPT_AS_WRITTEN = new Set<unknown>(['$schema', 'description', 'rationale', 'seed', 'pilot']);
const COUNTS = new Set<unknown>([
  'maxPatients',
  'maxEvents',
  'replicates',
  'lookEvery',
  'lookEveryEvents',
  'patients',
  'events',
  'outcomes',
]);

/** From the study's schema: the keys that hold names, and each choice as it is spelled. */
const vocabulary = memo(() => {
  const names = new Set<unknown>();
  const choices = new Map<string, string>();
  function collect(schema: unknown, key: string): void {
    if (schema === null || typeof schema !== 'object') return;
    const { properties = {}, ...rest } = schema as {
      properties?: object;
      type?: string;
      enum?: unknown[];
      const?: unknown;
    };
    const listed = [rest.const, ...(rest.enum ?? [])].filter((choice) => typeof choice === 'string');
    for (const choice of listed) choices.set(matchKey(choice), choice);
    if (rest.type === 'string' && listed.length === 0) names.add(key);
    for (const [inner, part] of Object.entries(properties)) collect(part, inner);
    // The keys of a record are names too, but only values are tidied.
    for (const part of Object.values({ ...rest, propertyNames: null })) collect(part, key);
  }
  collect(studyJsonSchema(), '');
  return { names, choices };
});

function tidyText(text: string, path: Path): unknown {
  const key = path.findLast((step) => typeof step === 'string');
  const { names, choices } = vocabulary();
  if (names.has(key)) return text.replaceAll('\u00a0', ' ').trim().normalize('NFC');
  const reading = readNumber(text, { whole: COUNTS.has(key) });
  if (reading.problem === null) return reading.value;
  if (reading.ambiguous) {
    const field = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
    throw new InputError([{ path, message: `${field.slice(1)}: ${reading.problem} Write the one that is meant.` }]);
  }
  // Every other text in a study is a switch or a choice.
  return readFlag(text) ?? choices.get(matchKey(text)) ?? matchKey(text);
}

/** Brings values as people type them ("40%", "−0,2", " Binary ", "Yes") into the form that the study's schema takes. */
export function tidyStudy(value: unknown, path: Path = []): unknown {
  if (KEPT_AS_WRITTEN.has(path.at(-1))) return value;
  if (typeof value === 'string') return tidyText(value, path);
  if (Array.isArray(value)) return value.map((item, index) => tidyStudy(item, [...path, index]));
  if (value === null || typeof value !== 'object') return value;
  const entries = Object.entries(value).map(([key, item]) => {
    const tidyKey = cleanText(key) in value ? key : cleanText(key);
    return [tidyKey, tidyStudy(item, [...path, tidyKey])];
  });
  return Object.fromEntries(entries);
}
