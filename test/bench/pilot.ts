// How the time and memory of a pilot import grow with the file: node test/bench/pilot.ts [CASE]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import seedrandom from 'seedrandom';
import { summarisePilotFile } from '../../src-main/import/pilot-file.ts';
import { sheetXml, workbookOf } from '../main/import/workbook-writer.ts';

const MAPPING = {
  subgroups: ['STRATUM'],
  arm: 'TRT01P',
  control: 'Placebo',
  outcome: 'AVAL',
  status: 'CNSR',
  timeUnit: 'days',
};

function measure(path, name) {
  const [memory, time] = [process.memoryUsage.rss(), process.cpuUsage()];
  const file = { name: 'pilot', bytes: readFileSync(path) };
  const { mapping, joined } = CASES[name];
  let result;
  try {
    const second = joined && { name: 'second', bytes: readFileSync(path) };
    result = `${summarisePilotFile(file, { ...MAPPING, ...mapping }, {}, second).rowsUsed} rows`;
  } catch (error) {
    result = error.message;
  }
  const { user, system } = process.cpuUsage(time);
  return {
    result,
    seconds: (user + system) / 1e6,
    megabytes: (process.resourceUsage().maxRSS * 1024 - memory) / 2 ** 20,
  };
}

function trial(patients) {
  const random = seedrandom('pilot');
  const patient = (_, id) => [
    `S${id}`,
    `G${Math.floor(8 * random())}`,
    id % 2 ? 'Drug' : 'Placebo',
    Math.round(-3e4 * Math.log(random())) / 100,
    Number(random() < 0.3),
    Math.round(1e4 * random()) / 100,
  ];
  return [['USUBJID', 'STRATUM', 'TRT01P', 'AVAL', 'CNSR', 'MARKER'], ...Array.from({ length: patients }, patient)];
}

function datasetJson([names, ...rows], separator) {
  const head = { records: rows.length, columns: names.map((name) => ({ name })) };
  return separator
    ? [head, ...rows].map((line) => JSON.stringify(line)).join(separator)
    : JSON.stringify({ ...head, rows });
}

/** Version 5, with eight bytes for each value. Numbers keep their first 48 bits. */
function transport([names, ...rows]) {
  const header = (kind, numbers = '') =>
    `HEADER RECORD*******${kind.padEnd(8)}HEADER RECORD!!!!!!!${numbers.padEnd(30, '0')}  `;
  const records = (bytes) => Buffer.alloc(80 * Math.ceil(bytes / 80), ' ');
  const variables = records(140 * names.length);
  names.forEach((name, index) => {
    variables.writeUInt16BE(typeof rows[0][index] === 'number' ? 1 : 2, 140 * index);
    variables.writeUInt16BE(8, 140 * index + 4);
    variables.write(name, 140 * index + 8);
    variables.writeUInt32BE(8 * index, 140 * index + 84);
  });
  const data = records(8 * names.length * rows.length);
  rows.flat().forEach((value, index) => {
    if (typeof value === 'string') return data.write(value, 8 * index);
    data.fill(0, 8 * index, 8 * index + 8);
    if (value === 0) return;
    const power = Math.floor(Math.log2(value) / 4) + 1;
    data[8 * index] = 64 + power;
    data.writeUIntBE(Math.floor(value * 2 ** (48 - 4 * power)), 8 * index + 1, 6);
  });
  const start = [
    header('LIBRARY').padEnd(240),
    header('MEMBER', '140'.padStart(30, '0')),
    header('DSCRPTR').padEnd(240),
    header('NAMESTR', String(names.length).padStart(10, '0')),
  ];
  return Buffer.concat([Buffer.from(start.join('')), variables, Buffer.from(header('OBS')), data]);
}

const widened = (rows, columns) =>
  rows.map((row, at) => [...row, ...Array.from({ length: columns }, (_, index) => (at ? index % 7 : `V${index}`))]);
const csv = (patients) => trial(patients).join('\n');
const ROWS = [125_000, 500_000];

const CASES = {
  CSV: { sizes: [...ROWS, 3_000_000], write: csv },
  'CSV, joined and cut': {
    sizes: ROWS,
    write: csv,
    joined: true,
    mapping: { subgroups: ['MARKER (second)'], cuts: [{ column: 'MARKER (second)', quantiles: [0.5] }] },
  },
  'CSV by columns': { sizes: [5000, 20_000], write: (columns) => widened(trial(200), columns).join('\n') },
  XPT: { sizes: ROWS, write: (patients) => transport(trial(patients)) },
  'Dataset-JSON': { sizes: ROWS, write: (patients) => datasetJson(trial(patients)) },
  NDJSON: { sizes: ROWS, write: (patients) => datasetJson(trial(patients), '\n') },
  XLSX: { sizes: ROWS, write: (patients) => workbookOf(sheetXml(trial(patients))) },
  'XLSX of padding': { sizes: [300], write: (megabytes) => workbookOf(Buffer.alloc(megabytes * 2 ** 20, ' ')) },
};

// Writing and measuring each have a process of their own, so that the peak of memory is that of one import.
const [step, path, name, size] = process.argv.slice(2);
if (step === 'write') writeFileSync(path, CASES[name].write(Number(size)));
else if (step === 'measure') console.log(JSON.stringify(measure(path, name)));
else {
  const folder = mkdtempSync(join(tmpdir(), 'pilot-bench-'));
  const file = join(folder, 'pilot');
  const apart = (...parameters) => execFileSync(process.execPath, [import.meta.filename, ...parameters]);
  for (const name of step ? [step] : Object.keys(CASES)) {
    let first;
    for (const size of CASES[name].sizes) {
      apart('write', file, name, String(size));
      const { result, seconds, megabytes } = JSON.parse(apart('measure', file, name));
      first ??= { size, seconds, megabytes };
      const time = `${seconds.toFixed(2)} s of CPU (×${(seconds / first.seconds).toFixed(1)})`;
      const memory = `${megabytes.toFixed(0)} MB (×${(size === first.size ? 1 : megabytes / first.megabytes).toFixed(1)})`;
      console.log(
        `${name} ×${size / first.size} (${(statSync(file).size / 2 ** 20).toFixed(0)} MB): ${time}, ${memory}; ${result}`,
      );
    }
  }
  rmSync(folder, { recursive: true });
}
