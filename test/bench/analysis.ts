// One look at 5,000 patients, from the bytes of their file to the figures and the text of the record.
import { parseStudy } from '../../src-core/index.ts';
import { METHODS } from '../../src-core/methods/index.ts';
import { patientsFile } from '../../src-main/analysis/patients-file.ts';
import { addLook } from '../../src-main/analysis/window.ts';
import { heading, line } from './tables.ts';

const PATIENTS = 5000;
const MOST_SECONDS = 2;

const study = parseStudy({
  endpoint: { type: 'survival' },
  subgroups: ['A', 'B', 'C'].map((name) => ({ name, control: 24 })),
  ordered: 'best-first',
  minEffect: 0.85,
  scenarios: [{ name: 'Benefit', effects: [0.85, 0.9, 1] }],
  conduct: { accrualPerMonth: 400, followUpMonths: 36 },
  designs: Object.keys(METHODS).map((method) => ({ name: method, method, maxPatients: PATIENTS })),
});
const allComers = study.designs.findIndex(({ method }) => method === 'fixed');
const file = { name: 'patients.csv', bytes: new TextEncoder().encode(patientsFile(study, allComers, 0, 0).text) };

heading(`One look, which should take under ${MOST_SECONDS} s`, ['Method', 'Patients', 'Events', 'Processor seconds']);
for (const [designIndex, { method }] of study.designs.entries()) {
  const before = process.cpuUsage();
  const [{ patients, events }] = addLook({ study, designIndex }, { file, mapping: {} }, { cutoff: '2026-09-30' }).looks;
  const { user, system } = process.cpuUsage(before);
  const seconds = (user + system) / 1e6;
  line([method, patients, events, seconds.toFixed(2)]);
  if (seconds > MOST_SECONDS || patients !== PATIENTS) process.exitCode = 1;
}
