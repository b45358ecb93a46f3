import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { describeDesign, formatValue, MEASURES, searchWorstCase, simulateStudy } from '../../../src-core/index.ts';
import { formatRateInterval } from '../../../src-core/text/format.ts';
import { readExample } from '../../../src-main/examples.ts';
import { SUMMARY_TABLES } from '../../../src-main/report/csv/summaries.ts';
import { csvText } from '../../../src-main/report/csv/text.ts';
import { renderReport } from '../../../src-main/report/document.ts';
import { SIDE_MARGIN } from '../../../src-main/report/model/blocks.ts';
import { estimateIn, parseCsv, reportStudy, sourceOf } from './sources.ts';
import { largeStudy } from './large-study.ts';
import { readPdf, tableText } from './pdf-text.ts';

const read = async (source) => readPdf((await renderReport(source)).bytes);
/** A row of results.csv, without its error. */
const printed = (row) => formatValue(MEASURES[row.measure].kind, estimateIn(row).value, estimateIn(row).se);
const squeezed = (text) => text.replace(/\s/g, '');
const unbracketed = (text) => text.replace(/[\s()]/g, '');

/** Text that leaves the margins, or runs into its neighbour on the line. */
function misplaced({ pages }) {
  return pages.flatMap(({ runs, width }, page) =>
    runs
      .filter((run, at) => {
        // Kerning tucks a comma or full stop under a letter such as P.
        const next = /^[,.]/.test(runs[at + 1]?.text) ? undefined : runs[at + 1];
        const collides = next && Math.abs(next.y - run.y) < 2 && next.x > run.x && next.x < run.x + run.width - 1;
        return collides || run.x < SIDE_MARGIN - 1 || run.x + run.width > width - SIDE_MARGIN + 1 || run.y < 25;
      })
      .map(({ text }) => `page ${page + 1}: ${text}`),
  );
}

describe('a small report', () => {
  const settings = {
    ...{ sponsor: 'Société Фарма', protocol: 'P-17', version: '2', author: 'Στατιστική', chosenDesign: 'Composite' },
    ...{ objective: 'Power ≥ 90%.', discussion: 'We prefer <b>few</b> patients & more.', conclusion: 'Go ahead.' },
  };
  let source, pdf, rows;
  beforeAll(async () => {
    source = await sourceOf(reportStudy({ conduct: { accrualPerMonth: 20 } }), settings);
    pdf = await read(source);
    rows = parseCsv((await buffer(csvText(source.study, SUMMARY_TABLES.results(source.result)))).toString());
  });

  test.each(['success', 'patients', 'durationMonths'])('gives %s as results.csv does', (measure) => {
    const table = tableText(pdf, `${MEASURES[measure].label}.`);
    for (const { name } of source.study.scenarios) {
      const cells = rows.filter((row) => row.scenario === name && row.measure === measure);
      expect(cells).toHaveLength(2);
      expect(table).toContain([name, ...cells.map(printed)].join(' '));
    }
  });

  test('holds every figure of results.csv, and states their precision once a table', () => {
    const words = new Set(pdf.text.split(' '));
    // The type I error has a table of its own.
    expect(rows.filter((row) => row.measure !== 'familywiseError' && !words.has(printed(row)))).toEqual([]);
    expect(pdf.text).not.toMatch(/[\d%] \([\d.]+\)/);
    const largest = Math.max(...rows.filter(({ measure }) => measure === 'success').map(({ se }) => 100 * se));
    expect(tableText(pdf, 'Power.')).toContain(`standard error: ${largest.toFixed(1)} percentage points.`);
  });

  test('gives the type I error with its interval, wherever a false claim is possible', () => {
    const table = tableText(pdf, 'Familywise error, and');
    const errors = rows.filter((row) => row.measure === 'familywiseError' && row.scenario === 'No effect');
    const cells = errors.map((row) => `${printed(row)} ${formatRateInterval([+row.lower, +row.upper])}`);
    expect(cells).toContain('0% [≤1.83]');
    expect(table).toContain(`No effect ${cells.join(' ')} Only B`);
    expect(table).not.toContain('Both');
    expect(pdf.text).toContain('The null scenarios have 200 replicates');
  });

  test("prints the user's words as typed, and each design's rules and error control", () => {
    for (const text of Object.values(settings)) expect(pdf.text).toContain(text);
    expect(pdf.pages[0].text).toMatch(/4 March 2030.*Signature/);
    expect(pdf.text).toContain('The drug may do nothing. No rationale was recorded for 2 of the scenarios.');
    for (const design of [0, 1]) {
      const { protocol, errorControl } = describeDesign(source.study, design);
      const passages = protocol.flatMap(({ blocks }) => blocks.flatMap((block) => block.text ?? []));
      for (const passage of [...passages, errorControl.basis, ...errorControl.assumptions]) {
        // An index is a subscript, which has no brackets.
        expect(unbracketed(pdf.text)).toContain(unbracketed(passage));
      }
      expect(pdf.text).toContain(`Error control: ${errorControl.status}`);
    }
    expect(pdf.text).toMatch(
      /A right claim This is trial \d+ .* A benefit is claimed .* The tests of trial .* Claimed .* A stop for futility This is trial/,
    );
  });

  test('numbers its pages, and its contents and bookmarks lead to the headings', async () => {
    const { document, pages } = pdf;
    pages.forEach(({ text }, index) => expect(text).toContain(`Page ${index + 1} of ${pages.length}`));
    const bookmarks = (await document.getOutline()).slice(1).flatMap((entry) => [entry, ...entry.items]);
    const links = new Set((await (await document.getPage(2)).getAnnotations()).map(({ dest }) => dest));
    expect(bookmarks.length).toBeGreaterThan(20);
    for (const { title, dest } of bookmarks) {
      const [page, heading] = [await document.getPageIndex(dest[0]), title.replace(/\s+/g, ' ')];
      const target = `section_${heading.replace('Appendix ', '').split(' ')[0].replace('.', '_')}`;
      expect(pages[page].text).toContain(heading);
      expect(pages[1].text).toContain(`${heading} ${page + 1} `);
      expect(links).toContain(target);
      expect(await document.getPageIndex((await document.getDestination(target))[0])).toBe(page);
    }
    expect(misplaced(pdf)).toEqual([]);
  });

  test('leaves out what is not picked, says so, and takes Letter paper', async () => {
    const picks = { omitDesigns: ['Fixed'], omitScenarios: ['No effect'], omitSections: ['examples'], paper: 'Letter' };
    const { text, pages } = await read({ ...source, settings: { ...source.settings, ...picks } });
    expect(text).not.toMatch(/Fixed|No effect|Example trials/);
    expect(text).toContain("shows 1 of the run's 2 designs and 2 of its 3 scenarios");
    expect(text).toContain('No scenario in the report is the global null');
    expect([pages[0].width, pages[0].height]).toEqual([612, 792]);
  });
});

describe('a name that the product’s own fonts cannot draw', () => {
  const withFonts = async (files, name) => {
    vi.stubEnv('ENRICH_FONTS', files);
    onTestFinished(() => vi.unstubAllEnvs());
    const settings = { title: name, omitSections: ['summary', 'designs', 'scenarios', 'examples', 'reproducibility'] };
    const scenarios = [{ name, effects: [0, 0.2] }];
    const { warnings, bytes } = await renderReport(await sourceOf(reportStudy({ scenarios, replicates: 1 }), settings));
    return { warnings, ...(await readPdf(bytes)) };
  };

  test('borrows a font that can, in tables, figures and running heads', async () => {
    // Two rare signs stand in for Chinese, since this font is sure to be here.
    const font = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuMathTeXGyre.ttf');
    const { warnings, text, pages } = await withFonts(font, '<𝔄𝔅> & "x"');
    expect(warnings).toEqual([]);
    expect(squeezed(text)).toContain('<𝔄𝔅>&"x"CompositeFixed');
    expect(squeezed(pages[1].text)).toContain('<𝔄𝔅>');
    expect(text).not.toMatch(/□|Codes/);
  });

  test('is told apart by a code if there is none, with a warning', async () => {
    const { warnings, text } = await withFonts('', '効果');
    expect(warnings).toEqual([expect.stringContaining('効 (U+52B9), 果 (U+679C)')]);
    expect(text).toContain('Scenarios S1 □□');
    expect(text).toContain('S1 Composite Fixed');
  });
});

test('an error above α is marked, in the run and in the worst case, and the pilot data are cited', async () => {
  const arm = { n: 30, mean: 0.4, events: 12 };
  const study = reportStudy({
    designs: [{ name: 'Lax', method: 'gsds', maxPatients: 200, boundaries: { futility: [0], efficacy: [1, 1] } }],
    pilot: {
      ...{
        file: 'phase2.csv',
        sha256: 'f'.repeat(64),
        rowsUsed: 120,
        rowsLeftOut: [{ reason: 'no outcome', rows: 3 }],
        cuts: [{ column: 'AGE', at: [75], quantiles: [0.5] }],
        join: { file: 'adsl.xpt', sha256: 'e'.repeat(64), by: 'ID', columns: ['AGE'], onlyInFirst: 2, onlyInSecond: 0 },
      },
      subgroups: ['A', 'B'].map((name) => ({ name, prevalence: 0.5, control: arm, treated: arm })),
    },
  });
  const result = await searchWorstCase(study, { design: 'Lax', confirmReplicates: 500 }, simulateStudy);
  const pdf = await read(
    await sourceOf(
      study,
      { omitSections: ['summary', 'characteristics', 'examples'] },
      { sizing: [], worstCase: [{ study, result }] },
    ),
  );
  expect(pdf.text).toContain('significantly above α in at least one scenario for “Lax”');
  expect(pdf.text).toContain('Error control: only simulated');
  expect(tableText(pdf, 'The highest familywise')).toContain(
    `† ${formatValue('rate', result.worst.familywiseError.value)} [`,
  );
  expect(pdf.text).toMatch(/“phase2.csv”, of which 120 rows were used. Rows left out: 3 \(no outcome\).*f{64}/);
  expect(pdf.text).toMatch(/AGE came from “adsl.xpt”.*2 in the first.*cut at 75 \(the median\).*flatters.*e{64}/);
});

test('a survival study reports events, duration and hazard ratios', async () => {
  const source = await sourceOf({ ...(await readExample('oncology-survival')), replicates: 20 });
  const pdf = await read(source);
  const events = source.result.scenarios[0].cells.map(({ measures }) => formatValue('patients', measures.events.value));
  expect(tableText(pdf, 'Events.')).toContain(`No effect ${events.join(' ')}`);
  expect(pdf.text).toContain('A negative bias overstates the benefit.');
  expect(pdf.text.match(/\d(,\d{3}){2,}/g), 'no axis runs into the millions').toBeNull();
  expect(tableText(pdf, 'Hazard ratio in each')).toContain('0.55 0.7 1');
  expect(misplaced(pdf)).toEqual([]);
});

test('nothing is clipped with 10 designs, 50 scenarios, 32 subgroups and long names', async () => {
  const source = await sourceOf(largeStudy(2));
  const { bytes, warnings, pages } = await renderReport(source);
  const pdf = await readPdf(bytes);
  const { designs, scenarios, subgroups } = source.study;
  const whole = squeezed(pdf.text);
  expect([...designs, ...scenarios, ...subgroups].filter(({ name }) => !whole.includes(squeezed(name)))).toEqual([]);
  expect(misplaced(pdf)).toEqual([]);
  expect(warnings).toEqual([]);
  expect(pages).toBeLessThan(60);
  const continued = pdf.pages.filter(({ text }) => text.includes('Codes and the names that they stand for. Code Name'));
  expect(continued.length).toBeGreaterThan(1);
});
