import { expect, test } from 'vitest';
import { METHODS } from '../../../src-core/methods/index.ts';
import { readExample } from '../../../src-main/examples.ts';
import { hasProgram } from '../../../src-main/report/r/coverage.ts';
import { rProgram } from '../../../src-main/report/r/program.ts';

// What needs no R. The rest is in test/r.

const study = readExample('oncology-survival');
const fixed = study.designs.find(({ name }) => name === 'Fixed');

test('it is for every method with planned looks, and refuses the others', () => {
  const planned = Object.keys(METHODS).filter((method) => METHODS[method].looks === METHODS.fixed.looks);
  expect(Object.keys(METHODS).filter((method) => hasProgram({ method }))).toEqual(planned);
  const monitored = study.designs.find((design) => !hasProgram(design));
  expect(() => rProgram(study, monitored.name)).toThrow(`"${monitored.name}", has no planned looks`);
  expect(() => rProgram(study, '')).toThrow('none is chosen');
});

test('it holds only the parts that its design needs', () => {
  const { text, warnings } = rProgram(study, 'Fixed');
  expect(warnings).toEqual([]);
  expect(text).toContain('log_rank <-');
  expect(text).not.toMatch(/endpoint_types\$(binary|normal|ordinal) <-|last_boundary <-|log_odds <-|gumbel_pairs <-/);
});

test.each([
  [{ washout: 2 }, 'washout'],
  [{ conduct: { ...study.conduct, arrivals: 'seasonal' } }, 'conduct.arrivals = "seasonal"'],
  [{ subgroups: study.subgroups.map((one) => ({ ...one, cap: 3 })) }, 'subgroups[2].cap'],
  [{ designs: [{ ...fixed, constructor: 1 }] }, 'design.constructor'],
  [{ designs: [{ ...fixed, timing: [{ month: 30, visits: 4 }] }] }, 'design.timing[0].visits'],
  [{ scenarios: [{ ...study.scenarios[0], crossover: 0.3 }] }, 'crossover'],
])('it names a key or a choice that it does not know: %#', (changes, named) => {
  const { text, warnings } = rProgram({ ...study, ...changes }, 'Fixed');
  expect(warnings).toEqual([expect.stringContaining(named)]);
  expect(text).toContain(named.split(' ')[0]);
});
