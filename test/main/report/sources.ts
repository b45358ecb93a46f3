import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { parseStudy, simulateStudy } from '../../../src-core/index.ts';
import { parseSettings } from '../../../src-core/display/report-settings.ts';
import { settle } from '../../../src-main/report/source.ts';
import { smallStudy } from '../harness.ts';

const SCENARIOS = [
  { name: 'No effect', effects: [0, 0], rationale: 'The drug may do nothing.' },
  { name: 'Only B', effects: [-0.1, 0.3] },
  { name: 'Both', effects: [0.15, 0.15] },
];

export const reportStudy = (changes = {}) => parseStudy(smallStudy({ scenarios: SCENARIOS, ...changes }));

export async function sourceOf(study, settings = {}, planning = { sizing: [], worstCase: [] }) {
  const settled = settle(study, parseSettings({ date: '2030-03-04', ...settings }));
  return { study, result: await simulateStudy(study), planning, settings: settled };
}

export const parseCsv = (text) => Papa.parse(text, { header: true, skipEmptyLines: true }).data;
export const readCsv = (path) => parseCsv(readFileSync(path, 'utf8'));

export const estimateIn = ({ value, se }) => ({ value: value === '' ? null : +value, se: se === '' ? null : +se });

export const FRAME = { title: 'Test', author: '', created: new Date('2030-03-04'), header: ['', ''], footer: '' };
