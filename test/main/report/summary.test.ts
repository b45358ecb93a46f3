import { beforeAll, expect, test } from 'vitest';
import { describeDesign, formatValue, METHODS, pairedDifference, parseStudy } from '../../../src-core/index.ts';
import { stageCards } from '../../../src-core/display/stage-cards.ts';
import { methodOf } from '../../../src-core/methods/index.ts';
import { planOf } from '../../../src-core/setting/plan.ts';
import { formatZ } from '../../../src-core/text/format.ts';
import { readExample } from '../../../src-main/examples.ts';
import { composeReport } from '../../../src-main/report/document.ts';
import { stagesFigure } from '../../../src-main/report/figures/stages.ts';
import { plainText } from '../../../src-main/report/model/blocks.ts';
import { print } from '../../../src-main/report/pdf/print.ts';
import { readPdf } from './pdf-text.ts';
import { reportStudy, sourceOf } from './sources.ts';

const rate = ({ value }) => formatValue('rate', value);

/** The document's words, tables and figures, without the protocols. */
function composed(source, changes = {}) {
  const document = composeReport({
    ...source,
    settings: { ...source.settings, omitSections: ['designs'], ...changes },
  });
  const { blocks } = document;
  const spans = blocks.flatMap((block) => block.items ?? (block.spans ? [block.spans] : []));
  const table = (caption) => blocks.find((block) => block.table?.caption.startsWith(caption))?.table;
  const figures = blocks.flatMap(({ svg }) => svg ?? []);
  return { document, text: spans.map(plainText).join('\n').replaceAll('\u00a0', ' '), table, figures };
}

let source;
beforeAll(async () => {
  source = await sourceOf({ ...readExample('pd-l1'), replicates: 40 }, { chosenDesign: 'Guided' });
});
const cellOf = (design, scenario) => source.result.scenarios[scenario].cells[design];

test('two pages hold the design, its diagram, the comparison, the reach and the worst error', async () => {
  const omitSections = ['designs', 'scenarios', 'characteristics', 'error', 'examples'];
  const { pages } = await readPdf((await print(composed(source, { omitSections }).document)).bytes);
  expect(pages[2].text + pages[3].text).toMatch(
    /chosen design is “Guided”.*Interim 3.*Final analysis.*“Overall survival”.*reference design is “Fixed”.*Whom the claim reaches.*Worst error.*asymptotic/,
  );
});

test.each([
  [undefined, 0],
  ['Graphical', 1],
  ['Guided', 0],
])('differences from the reference %s are paired', (referenceDesign, reference) => {
  const { head, rows } = composed(source, { referenceDesign }).table('Key figures');
  expect(rows.map((row) => row[1])).toEqual(['Nobody', 'PD-L1 ≥ 50%', 'PD-L1 ≥ 1%', 'All comers']);
  for (const [label, measure] of Object.entries({ Power: 'success', Reach: 'reach', 'Ride-along': 'rideAlong' })) {
    const [own, other] = [2, reference].map((design) => cellOf(design, 1).measures[measure]);
    const [figure, change, margin] = rows[1][head.indexOf(label)].replace('−', '-').split(/\n| ± /);
    expect(figure).toBe(rate(own));
    expect(Math.abs(change - 100 * (own.value - other.value))).toBeLessThan(0.051);
    const { se } = pairedDifference(source.result.scenarios[1], measure, 2, reference);
    expect(Math.abs(margin - 196 * se)).toBeLessThan(0.051);
  }
});

test('it says who rides along, and gives each population its chance of a claim by name', () => {
  const { text, table } = composed(source, { chosenDesign: 'Fixed', omitScenarios: ['Graded'] });
  const { success, rideAlong } = cellOf(0, 1).measures;
  expect(text).toContain(`ride-along is highest in “High only”, at ${rate(rideAlong)} of eligible patients`);
  expect(text).toContain(`“Below 1%” in ${rate(success)} of trials and “1 to 49%” in ${rate(success)}.`);
  const { head, rows } = table('Chance of a claim in each');
  expect(head.slice(1)).toEqual(['PD-L1 ≥ 50%', 'PD-L1 ≥ 1%', 'All comers']);
  expect(rows).toContainEqual(['Guided', ...cellOf(2, 1).populations.map(({ claimed }) => rate(claimed))]);
  expect(table('The populations in').rows[1]).toEqual(['PD-L1 ≥ 1%', '1 to 49%; 50% or more', '0.65']);
});

test('an example is a right claim with its posterior, or else says who rode along', () => {
  const { text, table, figures } = composed(source);
  expect(text).toMatch(/of “Guided” in .* nobody rode along/);
  const chances = table('The posterior of').rows.map((row) => parseFloat(row[1]) || 0);
  expect(Math.abs(chances.reduce((sum, chance) => sum + chance) - 100)).toBeLessThan(0.4);
  expect(figures.join()).toContain('Tested: PD-L1');
  const fixed = composed(source, { chosenDesign: 'Fixed', omitScenarios: ['All benefit', 'Graded'] });
  expect(fixed.text).toContain('Below 1% and 1 to 49% rode along: 70.0% of eligible patients.');
});

test('without a chosen design none is singled out, and a single design is compared with nothing', () => {
  const open = composed(source, { chosenDesign: '' });
  expect(open.text).toContain('No design has been marked as chosen');
  expect(open.table('Key figures')).toBeUndefined();
  expect(open.table('The candidate designs').head).toEqual(expect.arrayContaining(['Power', 'Reach', 'Ride-along']));
  const single = composed(source, { chosenDesign: '', omitDesigns: ['Fixed', 'Guided'] });
  expect(single.text).toContain('The design is “Graphical”');
  expect(single.text).not.toContain('reference design');
});

test('a run of format 1 says what it lacks, and still who rides along', () => {
  const result = structuredClone(source.result);
  for (const cell of result.scenarios.flatMap(({ cells }) => cells)) {
    const measures = Object.entries(cell.measures);
    cell.measures = Object.fromEntries(measures.slice(0, Object.keys(cell.measures).indexOf('trueClaim')));
    delete cell.populations;
    delete cell.examples.exactClaim;
  }
  const { text, table, document } = composed({ ...source, result });
  expect(text).toMatch(/stored without reach and ride-along.* from outside the target, “/);
  expect(table('Key figures').head).not.toContain('Reach');
  expect(JSON.stringify(document)).not.toMatch(/NaN|undefined/);
});

test('of many scenarios the summary shows the extremes, a later table all, and warnings follow what is shown', async () => {
  const scenarios = Array.from({ length: 9 }, (_, at) => ({ name: `Step ${at}`, effects: [0, 0.05 * at] }));
  scenarios[4].target = ['A', 'B'];
  const many = await sourceOf(reportStudy({ scenarios, replicates: 20 }), { chosenDesign: 'Composite' });
  const { text, table } = composed(many);
  const shown = table('Key figures').rows.map(([name]) => name);
  expect(shown.length).toBeLessThanOrEqual(6);
  expect(shown).toContain(/highest familywise error is .*? in “(.*?)”/.exec(text)[1]);
  expect(table('“Composite” in every scenario').rows).toHaveLength(9);
  const warning = 'Scenario “Step 4”: its target holds A, where there is no benefit.';
  expect(text).toContain(warning);
  expect(composed(many, { omitSections: ['summary', 'designs'] }).text).toContain(warning);
  expect(composed(many, { omitScenarios: ['Step 4'] }).text).not.toContain('its target holds');
});

test.each(Object.keys(METHODS))('the diagram of %s has the looks and boundaries of its protocol', (method) => {
  const looks = 'looks' in METHODS[method].options && { looks: [0.3, 0.6, 1] };
  const study = parseStudy({ ...reportStudy(), designs: [{ name: 'One', method, maxPatients: 400, ...looks }] });
  const outline = methodOf(study.designs[0]).outline(planOf(study), study.designs[0]);
  const svg = stagesFigure(stageCards(outline, '400 patients'), 0, 475);
  const { discrete, x, series } = describeDesign(study, 0).boundaries;
  expect(svg + outline.summary.filter(Boolean).join()).not.toMatch(/NaN|undefined|false|–/);
  expect(svg.match(/Claim a benefit/g)).toHaveLength(discrete ? x.length : 2);
  if (!discrete) return;
  expect(outline.looks.map(({ when }) => when)).toEqual(x.map((count) => `at ${count} outcomes`));
  // A graph's boundaries change with its weights, so its diagram gives none.
  if (method !== 'graphical') for (const z of series[0].z) expect(svg).toContain(formatZ(z));
});
