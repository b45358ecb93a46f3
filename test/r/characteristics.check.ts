import { expect, test } from 'vitest';
import { MEASURES, trialRows } from '../../src-core/index.ts';
import { listExamples, readExample } from '../../src-main/examples.ts';
import { hasProgram, MEASURES_IN_R } from '../../src-main/report/r/coverage.ts';
import { inOneProcess, programOf } from './rscript.ts';
import { EFFORT, ordinalStudies, PLANNED, randomStudies } from './studies.ts';

/** The chance that one comparison fails by bad luck. There are some 5,000. */
const LEVEL = 1e-6;
const OURS_FOR_EACH = 10;

/**
 * Chernoff's bound on the chance that the mean of n draws from `values` lies as far out as `mean`. Unlike a z test, it
 * holds for rare events and skewed counts. Our own trials are a sample too, so they count for fewer draws, and one
 * value that they happened not to show is allowed for.
 */
function chanceOfMean(mean, n, sample, unseen) {
  const centre = sample.reduce((sum, value) => sum + value, 0) / sample.length;
  if (Math.abs(mean - centre) <= 1e-7 * (1 + Math.abs(centre))) return 1;
  const counts = new Map([[unseen(mean > centre), 1]]);
  for (const value of sample) counts.set(value, (counts.get(value) ?? 0) + 1);
  const range = Math.max(...counts.keys()) - Math.min(...counts.keys());
  let least = 1;
  for (let tilt = 0.01; tilt < 300; tilt *= 1.3) {
    const slope = (Math.sign(mean - centre) * tilt) / range;
    let moment = 0;
    for (const [value, count] of counts) moment += count * Math.exp(slope * (value - mean));
    least = Math.min(least, moment / (sample.length + 1));
  }
  return least ** (1 / (1 / n + 1 / sample.length));
}

function differences(cells, trials, found) {
  // Over all cells together, a much smaller difference in power shows.
  let [excess, variance] = [0, 0];
  const ofCells = cells.flatMap(({ label, study, design }, job) =>
    study.scenarios.flatMap(({ name }, scenario) => {
      const rows = trialRows(study, design, scenario, 0, OURS_FOR_EACH * trials);
      const theirs = found.filter((row) => Number(row.job) === job + 1 && row.scenario === name);
      expect(theirs.map(({ measure }) => measure)).toEqual(
        Object.keys(rows[0].measures).filter((measure) => MEASURES_IN_R.includes(measure)),
      );
      return theirs.flatMap(({ measure, value }) => {
        const sample = rows.map(({ measures }) => measures[measure]);
        const ours = sample.reduce((sum, each) => sum + each, 0) / sample.length;
        if (measure === 'success') {
          excess += Number(value) - ours;
          variance += (ours * (1 - ours) + 1 / sample.length) * (1 / trials + 1 / sample.length);
        }
        const step = { rate: 1, count: study.subgroups.length }[MEASURES[measure].kind] ?? 0.2 * ours + 1;
        const unseen = (above) => (above ? ours + step : Math.max(0, ours - step));
        const agrees = sample.includes(null)
          ? value === ''
          : value !== '' && chanceOfMean(Number(value), trials, sample, unseen) > LEVEL;
        return agrees ? [] : `${label}, ${name}, ${measure}: ${value} in R, and ${ours} here`;
      });
    }),
  );
  const z = excess / Math.sqrt(variance);
  return Math.abs(z) < 4 ? ofCells : [...ofCells, `Power differs over all cells, with z = ${z}`];
}

function simulatedInR(cells, trials) {
  const jobs = cells.map(({ label, study, design }) => ({ label, program: programOf(study, design), trials }));
  return inOneProcess('simulations.R', jobs);
}

const plannedIn = (id, study = readExample(id)) =>
  study.designs.flatMap((one, design) => (hasProgram(one) ? { label: `${id}, ${one.name}`, study, design } : []));

const examples = listExamples().filter(({ id }) => plannedIn(id).length > 0);

test.each(examples)('the operating characteristics agree on the example $id', async ({ id }) => {
  const [cells, trials] = [plannedIn(id), 100 * EFFORT];
  expect(differences(cells, trials, await simulatedInR(cells, trials))).toEqual([]);
});

test.each(PLANNED)('%s: they agree on random studies', async (method) => {
  const cells = [...randomStudies(method, EFFORT), ...ordinalStudies(method)].map((cell) => ({ ...cell, design: 0 }));
  expect(differences(cells, 100, await simulatedInR(cells, 100))).toEqual([]);
});

test("they agree with a design's own follow-up", async () => {
  const [cell] = plannedIn('oncology-survival');
  const designs = cell.study.designs.map((design) => ({ ...design, followUpMonths: 3 }));
  const cells = [{ ...cell, study: { ...cell.study, designs } }];
  expect(differences(cells, 20, await simulatedInR(cells, 20))).toEqual([]);
});

test('a program of a trial that is 5% larger does not agree', async () => {
  const [cell] = plannedIn('oncology-survival');
  const designs = cell.study.designs.map((design) => ({ ...design, maxPatients: 1.05 * design.maxPatients }));
  const found = await simulatedInR([{ ...cell, study: { ...cell.study, designs } }], 20);
  expect(differences([cell], 20, found).join()).toContain('No effect, events');
});
