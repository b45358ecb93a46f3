// One measurement, in a process of its own so that no other has shaped the compiled code or the memory.
import { Workers } from '../../src-main/workers/pool.ts';
import { cellsOf, describeDesign, simulateStudy } from '../../src-core/index.ts';
import { study, sum, value } from '../core/studies.ts';
import { plainSimulator } from '../reference/plain/index.ts';

const { kind, workers, goes = 1, ...changes } = JSON.parse(process.argv[2]);
const measured = study(changes);

/** Work in one thread is timed by the processor, which other programs disturb less than they do the clock. */
const now = () => (kind === 'pool' ? performance.now() / 1000 : process.threadCpuUsage().user / 1e6);

async function timed(work) {
  const start = now();
  const patients = await work();
  const seconds = now() - start;
  return {
    seconds,
    patients,
    perSecond: measured.replicates / seconds,
    megabytes: process.resourceUsage().maxRSS / 1024,
  };
}

/** The best of several goes: that leaves out compiling, and most of what else the machine is doing. */
async function steady(work) {
  let best = await timed(work);
  for (let go = 1; go < goes; go++) {
    const next = await timed(work);
    best = next.seconds < best.seconds ? next : { ...best, megabytes: next.megabytes };
  }
  return best;
}

const meanPatients = (result) => value(cellsOf(result)[0], 'patients');

const KINDS = {
  engine: () => steady(async () => meanPatients(await simulateStudy(measured))),
  lean: () => steady(async () => meanPatients(await simulateStudy(measured, { lean: true }))),
  describe: () => timed(() => void describeDesign(measured, 0)),
  plain() {
    const trial = plainSimulator(measured, 0, 0);
    return steady(
      () =>
        sum(Array.from({ length: measured.replicates }, (_, at) => sum(trial(at).patientsBySubgroup))) /
        measured.replicates,
    );
  },
  async pool() {
    const pool = new Workers(workers);
    const result = await steady(async () => meanPatients(await pool.simulate(measured)));
    await pool.close();
    return result;
  },
};

console.log(JSON.stringify(await KINDS[kind]()));
