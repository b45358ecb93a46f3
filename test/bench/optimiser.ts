// The table of docs/optimising.md: node test/bench/all.ts optimiser [PROBLEM...] [--workers=N] [--seed=TEXT] [--json]
// With --alone=A,B, each of those methods has a search to itself, for the rivals of docs/choosing-a-design.md.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { formatValue, judgeRun, parseStudy } from '../../src-core/index.ts';
import { optimiseOn } from '../../src-main/workers/optimising.ts';
import { Workers } from '../../src-main/workers/pool.ts';

const PROBLEMS = {
  deadline: { file: 'problems/deadline.json', most: 580 },
  progression: { file: 'problems/progression.json', most: 550 },
  three: { file: 'problems/three.json', most: 384 },
  defuse: { file: 'problems/defuse.json', most: 347 },
  mistie: { file: 'problems/mistie.json', most: 530 },
  'pd-l1': { file: '../../resources/examples/pd-l1.json', most: Infinity },
};
const CHECKING = 40_000;

const { values, positionals } = parseArgs({
  options: {
    workers: { type: 'string', default: '2' },
    seed: { type: 'string' },
    json: { type: 'boolean' },
    alone: { type: 'string' },
  },
  allowPositionals: true,
});
const line = (cells) => console.log(`| ${cells.join(' | ')} |`);

const meanOf = ({ design, met, objective }) => `${design.method} ${met ? objective.value.toFixed(1) : 'misses'}`;
const searchOn = (workers, study) => optimiseOn({ workers, progress() {} }, study, {});

async function rivals(workers, study) {
  const found = [];
  for (const method of values.alone.split(','))
    found.push((await searchOn(workers, { ...study, goal: { ...study.goal, methods: [method] } })).designs[0]);
  return [found.map(meanOf).join(', ')];
}

async function contest(workers, study, most) {
  const [clock, processor] = [performance.now(), process.cpuUsage()];
  const found = await searchOn(workers, study);
  const { user, system } = process.cpuUsage(processor);
  const seconds = [(performance.now() - clock) / 1000, (user + system) / 1e6];
  if (values.json) console.log(JSON.stringify(found));

  // The figures are those of an ordinary run of the winner, apart from the optimiser's own confirmation.
  const [{ design, looks }, ...others] = found.designs;
  const again = { ...study, designs: [design], replicates: CHECKING, seed: 'benchmark check' };
  const [{ objective, checks, met }] = judgeRun(study.goal, again, await workers.simulate(again));
  if (!met || objective.value > most) process.exitCode = 1;
  const required = checks.filter(({ source }) => source === 'requirement');
  return [
    ...[`${design.method}, ${looks} analyses`, objective.value.toFixed(1), design.maxPatients],
    required.map(({ kind, figure }) => formatValue(kind, figure.value)).join(', '),
    ...[meanOf(found.reference), others.map(meanOf).join(', ')],
    ...seconds.map((each) => each.toFixed(0)),
  ];
}

const HEAD = ['Winner', 'Objective', 'Maximum', 'Requirements', 'One analysis', 'Others', 'Seconds', 'CPU seconds'];
line(['Problem', ...(values.alone ? ['Each alone'] : HEAD)]);
for (const name of positionals.length > 0 ? positionals : Object.keys(PROBLEMS)) {
  const { file, most } = PROBLEMS[name];
  const json = JSON.parse(readFileSync(new URL(file, import.meta.url), 'utf8'));
  const study = parseStudy({ ...json, seed: values.seed ?? json.seed });
  const workers = new Workers(Number(values.workers));
  line([name, ...(await (values.alone ? rivals(workers, study) : contest(workers, study, most)))]);
  await workers.close();
}
