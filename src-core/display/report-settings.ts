import { z } from 'zod';
import { looksOf } from '../design/staged/design.ts';
import { hasPlannedLooks } from '../methods/index.ts';
import { list, object, oneOf, text } from '../model/fields.ts';
import { InputError } from '../model/input-error.ts';
import { LIMITS } from '../model/limits.ts';
import type { Design, Study } from '../study/types.ts';

/** The sections that can be left out, in the order of the report. */
export const SECTIONS = {
  summary: 'Summary',
  designs: 'Designs',
  scenarios: 'Scenarios and data generation',
  characteristics: 'Operating characteristics',
  error: 'Type I error',
  sizing: 'Sample size',
  optimum: 'Search for the best design',
  examples: 'Example trials',
  assumptions: 'Assumptions and limitations',
  discussion: 'Discussion and conclusion',
  reproducibility: 'Reproducibility',
  references: 'References',
} as const;

export type SectionName = keyof typeof SECTIONS;
export const SECTION_NAMES = Object.keys(SECTIONS) as SectionName[];
export const PAPERS = ['A4', 'Letter'] as const;

export const LONGEST = { line: 200, prose: 50_000 };

const line = text(LONGEST.line).default('');
const prose = text(LONGEST.prose).default('');
const names = list(text(LONGEST.line), 'names', 0, LIMITS.cells).default([]);
const dateError = 'a date written as YYYY-MM-DD';

/** What is left out is listed, rather than what is kept, so that a design added later appears in the report. */
const settingsSchema = object({
  title: line,
  sponsor: line,
  protocol: line,
  version: line,
  author: line,
  /** Empty for the day of the export. */
  date: z.union([z.literal(''), z.iso.date({ error: dateError })], { error: dateError }).default(''),
  objective: prose,
  chosenDesign: line,
  /** What the chosen design is compared with. `referenceOf` has the default. */
  referenceDesign: text(LONGEST.line).optional(),
  /** Of the tables of looks. Without it, or if the report does not show it: the first shown that has a benefit. */
  looksScenario: text(LONGEST.line).optional(),
  discussion: prose,
  conclusion: prose,
  paper: oneOf(PAPERS).default('A4'),
  omitDesigns: names,
  omitScenarios: names,
  omitSections: list(oneOf(SECTION_NAMES), 'sections', 0, 100).default([]),
});

export type ReportSettings = z.output<typeof settingsSchema>;

export const DEFAULT_SETTINGS: ReportSettings = settingsSchema.parse({});

export function parseSettings(input: unknown): ReportSettings {
  const { data, error } = settingsSchema.safeParse(input, { reportInput: true });
  if (data) return data;
  throw new InputError(
    error.issues.map((issue) => {
      const path = issue.path as (string | number)[];
      const field = path.length > 0 ? `The report's ${path[0]}` : 'What was given for the report’s settings';
      const given = String(JSON.stringify(issue.input));
      const message =
        issue.code === 'unrecognized_keys'
          ? `The report has no setting "${issue.keys[0]}". Its settings are ${Object.keys(settingsSchema.shape).join(', ')}.`
          : `${field} is ${given.length > 60 ? `${given.slice(0, 60)}…` : given}; it must be ${issue.message}.`;
      return { path, message };
    }),
  );
}

/** The places, in the study, of the designs or scenarios that a report shows. */
export function shownOf(items: { name: string }[], omitted: string[]): number[] {
  const left = new Set(omitted);
  return [...items.keys()].filter((index) => !left.has(items[index]!.name));
}

export const shownItems = <Item extends { name: string }>(items: Item[], omitted: string[]): Item[] =>
  shownOf(items, omitted).map((index) => items[index]!);

const hasOneAnalysis = (design: Design): boolean => hasPlannedLooks(design) && looksOf(design).length === 1;

/**
 * The place of the design that is shown in most detail: the chosen one or, failing that, the most adaptive. It is
 * `decided` on if it was chosen, or is the only one shown.
 */
export function featuredOf({ designs }: Study, settings: ReportSettings): { featured: number; decided: boolean } {
  const shown = shownOf(designs, settings.omitDesigns);
  const first = (test: (design: Design) => boolean) => shown.find((at) => test(designs[at]!));
  const chosen = first(({ name }) => name === settings.chosenDesign);
  return {
    featured:
      chosen ?? first((design) => !hasPlannedLooks(design)) ?? first((design) => !hasOneAnalysis(design)) ?? shown[0]!,
    decided: chosen !== undefined || shown.length === 1,
  };
}

/** Of the other designs shown, the one named; failing that `conventional`, the first with one analysis, or the first. */
export function referenceOf(study: Study, settings: ReportSettings, conventional?: Design): Design | undefined {
  const { featured, decided } = featuredOf(study, settings);
  if (!decided) return undefined;
  const others = shownItems(study.designs, settings.omitDesigns).filter((design) => design !== study.designs[featured]);
  const named = others.find(({ name }) => name === settings.referenceDesign);
  return named ?? conventional ?? others.find(hasOneAnalysis) ?? others[0];
}
