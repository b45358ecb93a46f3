// A run.json of the first release has no checksum. What a rerun cannot confirm is held against what that release
// always wrote, and against the PDF beside it.
import { z } from 'zod';
import type { Study } from '../../../src-core/index.ts';
import type { RunRecord } from '../record.ts';
import { FIRST_RELEASE } from './contents.ts';
import type { PdfText } from './pdf-text.ts';

const MAKER = { product: 'Enrichment Workbench', version: '1.0.0', engineVersion: '1.0.0' };
const ENTRIES = ['format', ...Object.keys(MAKER), 'studySha256', 'pdfSha256', 'files', 'settings'];
const FILES = /^report.pdf,results.csv,subgroups.csv,distributions.csv,(trials.csv,)?study.json,run.json$/;

const [text, names] = [z.string(), z.array(z.string())];
const settingsSchema = z.strictObject({
  ...{ title: text, sponsor: text, protocol: text, version: text, author: text, date: z.iso.date() },
  ...{ objective: text, chosenDesign: text, discussion: text, conclusion: text, paper: z.enum(['A4', 'Letter']) },
  ...{ omitDesigns: names, omitScenarios: names, omitSections: names },
});

type Settings = z.output<typeof settingsSchema>;

/** The sections that were printed unless left out. */
const HEADINGS = {
  summary: 'Summary',
  designs: 'Designs',
  scenarios: 'Scenarios and data generation',
  characteristics: 'Operating characteristics',
  assumptions: 'Assumptions and limitations',
  reproducibility: 'Reproducibility',
  references: 'References',
};

const LETTER_WIDTH = 612;

/** Without white space and accents, and with ligatures spelled out, which is what a PDF's text can be trusted for. */
const squeezed = (words: string): string =>
  words
    .normalize('NFKD')
    .replace(/[\s\p{Cc}\p{M}\p{Default_Ignorable_Code_Point}]/gu, '')
    .replace(/[ıȷ]/g, (letter) => (letter === 'ı' ? 'i' : 'j'));

/** The settings that the PDF contradicts. */
function contradicted(settings: Settings, study: Study, { pages, headings, width }: PdfText): string[] {
  // A character that the fonts lacked was printed as a box, so boxes and such characters count for nothing.
  const drawn = new Set(pages.join('').replaceAll('□', ''));
  const printed = (words: string) =>
    squeezed(words.normalize('NFC').replace(/\P{ASCII}/gu, (character) => (drawn.has(character) ? character : '')));
  const [front = '', ...rest] = pages.map(printed);
  const body = rest.join('');

  const date = new Date(settings.date).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
  const field = (before: string, value: string, after: string) =>
    front.includes(printed(before + (value.trim() || '–') + after));
  const prose = (heading: string, label: string, words: string) =>
    !headings.includes(heading) || !words.trim() || body.includes(printed(label + words));
  const shown = (items: { name: string }[], omitted: string[]) => items.filter(({ name }) => !omitted.includes(name));
  // The user's own words may happen to hold a sentence that is looked for.
  const typed = JSON.stringify([Object.values(settings), study]);
  const share = (sentence: RegExp, items: { name: string }[], omitted: string[]) => {
    const count = sentence.exec(body)?.[1]?.replaceAll(',', '');
    return typed.includes("of the run's") || Number(count ?? items.length) === shown(items, omitted).length;
  };

  function chosen(): boolean {
    const { chosenDesign } = settings;
    if (!chosenDesign) return typed.includes('chosen') || !/Thechosendesignis“|\(chosen\)/.test(body);
    const code = `D${study.designs.findIndex(({ name }) => name === chosenDesign) + 1}: `;
    const says = (sentence: (name: string) => string) =>
      ['', code].some((prefix) => body.includes(printed(sentence(prefix + chosenDesign))));
    return (
      (!headings.includes('Summary') || says((name) => `The chosen design is “${name}”`)) &&
      (!headings.includes('Designs') || says((name) => `.1 ${name} (chosen)`))
    );
  }

  const holds: Record<keyof Settings, boolean> = {
    title: field('Simulation report', settings.title.trim() || study.name, 'Sponsor'),
    sponsor: field('Sponsor', settings.sponsor, 'Protocol number'),
    protocol: field('Protocol number', settings.protocol, 'Version'),
    version: field('Version', settings.version, 'Author'),
    author: field('Author', settings.author, 'Date'),
    date: field('Date', date, ''),
    objective: prose('Summary', 'Objective', settings.objective),
    chosenDesign: chosen(),
    discussion: prose('Discussion', 'Discussion', settings.discussion),
    conclusion: prose('Conclusion', 'Conclusion', settings.conclusion),
    paper: (settings.paper === 'Letter') === (width === LETTER_WIDTH),
    omitDesigns: share(/Thisreportshows([\d,]+)oftherun's/, study.designs, settings.omitDesigns),
    omitScenarios: share(/oftherun's\d+designs?and([\d,]+)ofits/, study.scenarios, settings.omitScenarios),
    omitSections: Object.entries(HEADINGS).every(
      ([key, heading]) => headings.includes(heading) !== settings.omitSections.includes(key),
    ),
  };
  return Object.keys(holds).filter((key) => !holds[key as keyof Settings]);
}

/** The kinds of finding that the PDF reports, and of which the record has none. */
function lostFindings({ requests }: RunRecord, { pages, headings }: PdfText): string[] {
  const reported = {
    sizing: headings.includes('Sample size'),
    worstCase: /Table\d+\.Thehighestfamilywiseerror/.test(squeezed(pages.join(''))),
  };
  return (['sizing', 'worstCase'] as const).filter((kind) => reported[kind] && requests[kind]?.length === 0);
}

/** `pdf` is missing if it is not the one that was exported. */
export function alterations(json: object, record: RunRecord, study: Study, pdf?: PdfText): string[] {
  const known = [...ENTRIES, ...Object.keys(FIRST_RELEASE.figures)];
  if (Object.keys(json).some((key) => !known.includes(key))) {
    return ['it has no checksum, yet holds entries that the first release did not write.'];
  }
  const { data: settings, error } = settingsSchema.safeParse(record.settings);
  return [
    ...Object.entries(MAKER)
      .filter(([key, value]) => record[key as keyof typeof MAKER] !== value)
      .map(([key, value]) => `${key} is not as exported: an export without a checksum has ${value}.`),
    ...(FILES.test(record.files.join()) ? [] : ['files is not as exported.']),
    ...(error ? [`${['settings', ...error.issues[0]!.path].join('.')} is not as exported.`] : []),
    ...(settings && pdf ? contradicted(settings, study, pdf) : []).map(
      (key) => `settings.${key} is not what report.pdf shows.`,
    ),
    ...(pdf ? lostFindings(record, pdf) : []).map((kind) => `${kind} is empty, but report.pdf has such a finding.`),
  ];
}
