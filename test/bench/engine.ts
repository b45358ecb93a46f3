// The engine's speed and memory, as ratios measured side by side: node test/bench/engine.ts [section ...]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { NORMAL, PUBLISHED, subgroups, SURVIVAL } from '../core/studies.ts';

const here = (file) => join(import.meta.dirname, file);
const output = (command, ...args) =>
  execFileSync(command, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
const measure = (kind, changes) =>
  JSON.parse(output(process.execPath, here('measure.ts'), JSON.stringify({ kind, ...changes })));
const count = (value) => Math.round(value).toLocaleString('en');
const rate = ({ perSecond, patients }) => `${count(perSecond)} trials/s of ${count(patients)} patients`;
const row = (work, ratio, detail) => console.log(`${work.padEnd(56)}${ratio.toFixed(2).padStart(8)}×  ${detail}`);
const timeOver = (work, one, other) => row(work, other.perSecond / one.perSecond, `${rate(one)}; ${rate(other)}`);

/** A missing baseline is said aloud; any other failure is an error. */
function ifInstalled(command, work) {
  try {
    output(command, '--version');
  } catch {
    return console.log(`Not measured: ${command} is not installed.`);
  }
  work();
}

/** The best of each measurement over a few rounds, taken in turn so that a slow spell of the machine hits all alike. */
function inTurn(rounds, ...measurements) {
  const results = Array.from({ length: rounds }, () => measurements.map((measurement) => measurement()));
  return measurements.map((_, at) => results.map((round) => round[at]).sort((a, b) => b.perSecond - a.perSecond)[0]);
}

const published = (method) => () => measure('engine', { designs: [PUBLISHED[method]], replicates: 20_000, goes: 5 });

/** The trial of survival.R. rpact waits for the last event however long it takes. */
const PHASE_THREE = {
  ...SURVIVAL,
  subgroups: subgroups(1, () => ({ control: 12 })),
  scenarios: [[0.7]],
  designs: [{ method: 'group-sequential', maxPatients: 700, looks: [0.5, 0.75, 1], maxEvents: 400 }],
  conduct: { accrualPerMonth: 25, followUpMonths: 120 },
};
const DELAYED = { conduct: { accrualPerMonth: 25, delayMonths: 3, dropout: 0.1 } };

const atRandom = (setting) => ({
  ...setting,
  conduct: { ...setting.conduct, arrivals: 'random', membership: 'random' },
});
const THREE_SUBGROUPS = { ...PHASE_THREE, subgroups: SURVIVAL.subgroups, scenarios: [[0.7, 0.7, 0.7]] };

/** The trial's design as a graph, with a hypothesis for each endpoint. */
function graph(setting, endpoints) {
  const each = (value) => setting.subgroups.map(() => value);
  const early = endpoints.includes('early');
  const hypotheses = endpoints.map((endpoint) => ({ population: 'Full population', endpoint }));
  return {
    ...setting,
    ...(early && { earlyEndpoint: { type: 'survival', control: each(5), minEffect: 0.7, tau: 0.4 } }),
    scenarios: [{ effects: each(0.7), ...(early && { earlyEffects: each(0.7) }) }],
    designs: [{ ...setting.designs[0], method: 'graphical', hypotheses }],
  };
}

/** For each method, a patient's time in these settings over that with a binary outcome that is known at once. */
function costsOfPatient(...settings) {
  for (const method of ['fixed', 'gsds', 'adaggi', 'adagcpi']) {
    const perPatient = (setting, replicates) => {
      const { perSecond, patients } = measure('engine', { designs: [{ method }], replicates, goes: 4, ...setting });
      return 1e9 / (perSecond * patients);
    };
    const binary = perPatient({}, 10_000);
    for (const [name, setting, replicates] of settings) {
      const time = perPatient(setting, replicates);
      row(
        `${method}, ${name}: time a patient over binary`,
        time / binary,
        `${time.toFixed(1)} ns; ${binary.toFixed(1)} ns`,
      );
    }
  }
}

const SECTIONS = {
  survival() {
    const engine = (setting) => () => measure('engine', { ...setting, replicates: 5000, goes: 4 });
    const [even, random, evenThree, randomThree] = inTurn(
      3,
      ...[PHASE_THREE, THREE_SUBGROUPS].flatMap((setting) => [engine(setting), engine(atRandom(setting))]),
    );
    timeOver('survival, at random: time over even', random, even);
    timeOver('the same with three subgroups', randomThree, evenThree);
    ifInstalled('Rscript', () => {
      const [rpact] = inTurn(3, () => JSON.parse(output('Rscript', here('survival.R'))));
      for (const [name, own] of Object.entries({ survival: even, 'survival, at random': random }))
        row(`${name}: speed over rpact`, own.perSecond / rpact.perSecond, `${rate(own)}; ${rate(rpact)}`);
    });
    const [few, many] = [2000, 20_000].map((maxPatients) =>
      measure('engine', {
        ...SURVIVAL,
        scenarios: [[1, 1, 1]],
        designs: [{ method: 'adaggi', maxPatients, futilityLevel: 0, lookEveryEvents: 5 }],
        conduct: { accrualPerMonth: 100 },
        replicates: 40_000 / maxPatients,
        goes: 3,
      }),
    );
    row(
      'A look every 5 events, ten times the patients: time',
      few.perSecond / many.perSecond,
      `${rate(many)}; ${rate(few)}`,
    );
  },

  endpoints() {
    const likeLife = atRandom({ ...THREE_SUBGROUPS, conduct: { ...PHASE_THREE.conduct, dropout: 0.05 } });
    for (const [name, setting] of Object.entries({
      'even, one subgroup': PHASE_THREE,
      'at random, with dropout': likeLife,
    })) {
      const [one, two] = inTurn(
        3,
        ...[['main'], ['early', 'main']].map(
          (endpoints) => () => measure('engine', { ...graph(setting, endpoints), replicates: 5000, goes: 3 }),
        ),
      );
      timeOver(`Two endpoints, ${name}: time over one`, two, one);
    }
  },

  gsds() {
    const [gsds, lean, fixed] = inTurn(
      3,
      ...[
        ['engine', 'gsds'],
        ['lean', 'gsds'],
        ['lean', 'fixed'],
      ].map(
        ([kind, method]) =>
          () =>
            measure(kind, { designs: [{ method }], replicates: 50_000, goes: 4 }),
      ),
    );
    timeOver('gsds: time over a lean run of a fixed design', gsds, fixed);
    timeOver('gsds: time over a lean run', gsds, lean);
  },

  delayed() {
    costsOfPatient(['delay and dropout', DELAYED, 2000], ['delayed, at random', atRandom(DELAYED), 2000]);
  },

  plain() {
    for (const method of ['adaggi', 'adagcpi']) {
      const [engine, plain] = inTurn(2, published(method), () =>
        measure('plain', { designs: [PUBLISHED[method]], replicates: 500, goes: 3 }),
      );
      row(
        `${method}: speed over the plain implementation`,
        engine.perSecond / plain.perSecond,
        `${rate(engine)}; ${rate(plain)}`,
      );
    }
  },

  c() {
    ifInstalled('cc', () => {
      const folder = mkdtempSync(join(tmpdir(), 'enrich-bench-'));
      const program = join(folder, 'trial');
      output('cc', '-O2', '-o', program, here('trial.c'), '-lm');
      for (const method of ['adaggi', 'adagcpi']) {
        const [engine, c] = inTurn(
          4,
          published(method),
          () => inTurn(5, () => JSON.parse(output(program, method, '20000')))[0],
        );
        row(`${method}: time over a minimal C loop`, c.perSecond / engine.perSecond, `${rate(engine)}; ${rate(c)}`);
      }
      rmSync(folder, { recursive: true });
    });
  },

  rpact() {
    ifInstalled('Rscript', () => {
      const designs = [{ method: 'combination', populations: ['G1', 'G2'].map((name) => [name, 'G3']) }];
      const setting = { subgroups: subgroups(4), scenarios: [[0.05, 0, 0.1, 0]], designs, replicates: 20_000, goes: 5 };
      const [engine, rpact] = inTurn(
        3,
        () => measure('engine', setting),
        () => JSON.parse(output('Rscript', here('combination.R'))),
      );
      row('combination: speed over rpact', engine.perSecond / rpact.perSecond, `${rate(engine)}; ${rate(rpact)}`);
    });
  },

  scaling() {
    const designs = [PUBLISHED.adaggi];
    const [one, two] = inTurn(
      3,
      ...[1, 2].map((workers) => () => measure('pool', { designs, workers, replicates: 100_000, goes: 3 })),
    );
    row('Two workers: speed over one', two.perSecond / one.perSecond, `${rate(two)}; ${rate(one)}`);
    const more = measure('pool', { designs, workers: 2, replicates: 1_000_000, goes: 2 });
    row('Ten times the replicates: time', more.seconds / two.seconds, '');
    row(
      'Ten times the replicates: memory',
      more.megabytes / two.megabytes,
      `${count(more.megabytes)} MB; ${count(two.megabytes)} MB`,
    );
    for (const [name, setting, effect, replicates] of [
      ['binary', {}, 0, 20_000],
      ['survival', SURVIVAL, 1, 1000],
    ]) {
      const [small, large] = [1, 10].map((times) =>
        measure('engine', {
          ...setting,
          ...(setting.conduct && { conduct: { accrualPerMonth: 50 * times } }),
          designs: [{ method: 'adagcpi', futilityLevel: 0 }],
          scenarios: [[effect, effect, effect]],
          maxPatients: 1600 * times,
          replicates: replicates / times,
          goes: 4,
        }),
      );
      row(
        `Ten times the patients, ${name}: time for each`,
        (small.perSecond * small.patients) / (large.perSecond * large.patients),
        `${rate(large)}; ${rate(small)}`,
      );
    }
  },

  settings() {
    const survival = { ...SURVIVAL, scenarios: [[1, 0.85, 0.6]], maxPatients: 800 };
    costsOfPatient(['normal', NORMAL, 5000], ['survival', survival, 1000]);
  },

  boundaries() {
    const unequal = {
      subgroups: subgroups(10, (group) => ({ control: 0.4, prevalence: (group + 1) / 55 })),
      scenarios: [Array(10).fill(0)],
    };
    const cell = measure('engine', { designs: [{ method: 'gsds' }], replicates: 100_000, goes: 2 });
    for (const [name, design, setting] of [
      ['GSDS, 3 subgroups, 2 looks', { method: 'gsds' }, {}],
      ['GSDS, 10 unequal, 5 looks', { method: 'gsds', looks: [0.2, 0.4, 0.6, 0.8, 1] }, unequal],
      [
        'spending, 10 looks',
        { method: 'group-sequential', looks: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1] },
        {},
      ],
      ['exact, binary', { method: 'adagcpi', bound: 'exact' }, {}],
      ['exact, normal, 40 looks', { method: 'adagcpi', bound: 'exact', lookEvery: 40 }, NORMAL],
    ]) {
      const { seconds } = measure('describe', { designs: [design], ...setting });
      row(`${name}: time over 100,000 trials`, seconds / cell.seconds, `${count(1000 * seconds)} ms`);
    }
  },
};

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
for (const section of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS)) SECTIONS[section]();
