import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { summarisePilotFile } from '../../../src-main/import/pilot-file.ts';

export const EXAMPLE_PATH = fileURLToPath(new URL('../../../resources/pilot/example-pilot.csv', import.meta.url));
export const EXAMPLE = readFileSync(EXAMPLE_PATH, 'utf8');
const EXAMPLE_COLUMNS = { subgroups: ['BIOMARKER'], arm: 'TRT01P', control: 'Placebo' };

export const fileOf = (content, name = 'pilot.csv') => ({ name, bytes: Buffer.from(content) });

export const summariseExample = (mapping, content = EXAMPLE) =>
  summarisePilotFile(fileOf(content), { ...EXAMPLE_COLUMNS, ...mapping });

/** Summarises lines of text with the columns g, arm and y, in which the control arm is C. */
export const summariseLines = (lines, mapping = {}, reading = {}) =>
  summarisePilotFile(
    fileOf(lines.join('\n')),
    { subgroups: ['g'], arm: 'arm', control: 'C', outcome: 'y', ...mapping },
    reading,
  );

export const means = (summary) =>
  summary.subgroups.map(({ name, control, treated }) => [name, control.mean, treated.mean]);

export const fixturePath = (name) => fileURLToPath(new URL(`../../main/import/fixtures/${name}`, import.meta.url));
export const fixture = (name) => fileOf(readFileSync(fixturePath(name)), name);

/** R's analysis of the overall survival that `summariseJoined` summarises. */
export const fromR = JSON.parse(fixture('data-sets.json').bytes);

export const summariseJoined = (mapping, outcomes = 'adtte.xpt') =>
  summarisePilotFile(
    fixture(outcomes),
    {
      arm: 'TRT01P',
      control: 'Placebo',
      outcome: 'AVAL',
      status: 'CNSR',
      where: [{ column: 'PARAMCD', value: 'OS' }],
      ...mapping,
    },
    {},
    fixture('adsl.xpt'),
  );
