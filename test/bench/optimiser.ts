// The table of docs/optimising.md: node test/bench/all.ts optimiser [PROBLEM...] [--workers=N] [--seed=TEXT] [--json]
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { formatValue, judgeRun, parseStudy } from '../../src-core/index.ts';
import { optimiseOn } from '../../src-main/workers/optimising.ts';
import { Workers } from '../../src-main/workers/pool.ts';

const PROBLEMS = {
  deadline: { file: 'problems/deadline.json', most: 580 },
  progression: { file: 'problems/progression.json', most: 550 },
  three: { file: 'problems/three.json', most: 390 },
  defuse: { file: 'problems/defuse.json', most: 350 },
  mistie: { file: 'problems/mistie.json', most: 560 },
  'pd-l1': { file: '../../resources/examples/pd-l1.json', most: Infinity },
};
const CHECKING = 40_000;

const { values, positionals } = parseArgs({
  options: { workers: { type: 'string', default: '2' }, seed: { type: 'string' }, json: { type: 'boolean' } },
  allowPositionals: true,
});
const line = (cells) => console.log(`| ${cells.join(' | ')} |`);

line(['Problem', 'Winner', 'Objective', 'Maximum', 'Requirements', 'Other methods', 'Seconds', 'CPU seconds']);
for (const name of positionals.length > 0 ? positionals : Object.keys(PROBLEMS)) {
  const { file, most } = PROBLEMS[name];
  const json = JSON.parse(readFileSync(new URL(file, import.meta.url), 'utf8'));
  const study = parseStudy({ ...json, seed: values.seed ?? json.seed });
  const workers = new Workers(Number(values.workers));
  const [clock, processor] = [performance.now(), process.cpuUsage()];
  const found = await optimiseOn({ workers, progress() {} }, study, {});
  const { user, system } = process.cpuUsage(processor);
  const seconds = [(performance.now() - clock) / 1000, (user + system) / 1e6];

  // The figures are those of an ordinary run of the winner, apart from the optimiser's own confirmation.
  const [{ design }, ...others] = found.designs;
  const again = { ...study, designs: [design], replicates: CHECKING, seed: 'benchmark check' };
  const [{ objective, checks, met }] = judgeRun(study.goal, again, await workers.simulate(again));
  await workers.close();
  const required = checks.filter(({ source }) => source === 'requirement');
  line([
    ...[name, design.method, objective.value.toFixed(1), design.maxPatients],
    required.map(({ kind, figure }) => formatValue(kind, figure.value)).join(', '),
    others.map((one) => `${one.design.method} ${one.met ? one.objective.value.toFixed(1) : 'misses'}`).join(', '),
    ...seconds.map((each) => each.toFixed(0)),
  ]);
  if (values.json) console.log(JSON.stringify(found));
  if (!met || objective.value > most) process.exitCode = 1;
}
