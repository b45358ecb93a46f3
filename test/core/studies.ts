import { readFileSync } from 'node:fs';
import { cellsOf, parseStudy, simulateStudy } from '../../src-core/index.ts';

export const exampleFile = (name) =>
  JSON.parse(readFileSync(new URL(`../../resources/examples/${name}.json`, import.meta.url), 'utf8'));

export const subgroups = (count, fields = () => ({ control: 0.4 })) =>
  Array.from({ length: count }, (_, group) => ({ name: `G${group + 1}`, ...fields(group) }));

export const NORMAL = { endpoint: { type: 'normal', sd: 1 }, subgroups: subgroups(3, () => ({})) };

export const SURVIVAL = {
  endpoint: { type: 'survival' },
  subgroups: subgroups(3, () => ({ control: 12 })),
  minEffect: 0.7,
  conduct: { accrualPerMonth: 25, followUpMonths: 12 },
};

export const PUBLISHED = {
  adaggi: { method: 'adaggi', bound: 'lil', multiplicity: 'bonferroni', sampling: 'lcb' },
  adagcpi: { method: 'adagcpi', bound: 'lil', multiplicity: 'bonferroni', removal: 'population' },
};

export const EVERY_METHOD = [
  'adaggi',
  'adagcpi',
  'gsds',
  'fixed',
  'group-sequential',
  'combination',
  'guided',
  'graphical',
].map((method) => ({
  method,
}));

/** A study file in the paper's binary setting. Scenarios may be bare lists of effects; names and budgets are filled in. */
export function studyFile({
  scenarios = [[0, 0.1, 0.3]],
  designs = [{ method: 'adagcpi' }],
  maxPatients = 1600,
  ...rest
} = {}) {
  return {
    endpoint: { type: 'binary' },
    subgroups: subgroups(3),
    minEffect: 0.2,
    replicates: 500,
    seed: 'test',
    scenarios: scenarios.map((scenario, at) => ({
      name: `S${at + 1}`,
      ...(Array.isArray(scenario) ? { effects: scenario } : scenario),
    })),
    designs: designs.map((design, at) => ({ name: `${design.method} ${at + 1}`, maxPatients, ...design })),
    ...rest,
  };
}

export const study = (changes) => parseStudy(studyFile(changes));

export const simulate = async (changes) => cellsOf(await simulateStudy(study(changes)));

export const value = (cell, measure) => cell.measures[measure].value;

export const sum = (values) => values.reduce((total, one) => total + one, 0);
