// The graphical test's figures in docs/validation.md: node test/bench/graphical.ts [wpgsd] [worst] [misjudged] [cost]
import { cellsOf, describeDesign, searchWorstCase, simulateStudy } from '../../src-core/index.ts';
import { searchStudy } from '../core/savings.ts';
import { NORMAL, study, subgroups, SURVIVAL } from '../core/studies.ts';
import { comparedPowers, wpgsdStudy } from '../reference/wpgsd.ts';
import { rate, wanted } from './tables.ts';

if (wanted('wpgsd')) {
  for (const cell of cellsOf(await simulateStudy(wpgsdStudy(undefined, 50_000)))) {
    for (const { what, ours, theirs, se } of comparedPowers(cell))
      console.log(
        `${what} ${ours.toFixed(4)}, against ${theirs}: ${((ours - theirs) / se).toFixed(1)} standard errors`,
      );
  }
}

if (wanted('worst')) {
  const endpoints = {
    binary: () => ({}),
    normal: () => ({ endpoint: NORMAL.endpoint }),
    survival: (groups) => ({
      ...SURVIVAL,
      subgroups: subgroups(groups, () => ({ control: 12 })),
      scenarios: [Array(groups).fill(1)],
    }),
  };
  for (const [endpoint, changes] of Object.entries(endpoints)) {
    for (const [test, groups] of [
      ['bonferroni', 3],
      ['bonferroni', 10],
      ['parametric', 3],
      ['parametric', 6],
    ]) {
      const common = { ordered: 'best-first', maxPatients: 600, ...changes(groups) };
      const searched = searchStudy({ method: 'graphical', test }, groups, true, common);
      const request = { design: 'Searched', replicates: 2000, confirmReplicates: 40_000 };
      const { worst } = await searchWorstCase(searched, request, simulateStudy);
      console.log(`${endpoint}, ${test}, ${groups}: ${rate(worst.familywiseError.value)} in ${worst.scenario.name}`);
    }
  }
}

if (wanted('misjudged')) {
  const scenarios = [{ effects: [0, 0, 0], sd: [1, 2, 4] }];
  const designs = ['bonferroni', 'parametric'].map((test) => ({ name: test, method: 'graphical', test }));
  const misjudged = study({
    ...NORMAL,
    ordered: 'best-first',
    scenarios,
    designs,
    maxPatients: 600,
    replicates: 100_000,
  });
  for (const { design, measures } of cellsOf(await simulateStudy(misjudged)))
    console.log(`SDs of 1, 2 and 4, planned as equal; ${design}: ${rate(measures.familywiseError.value)}`);
}

if (wanted('cost')) {
  const cpu = async (work) => {
    const before = process.cpuUsage();
    await work();
    return Math.round(process.cpuUsage(before).user / 1000);
  };
  for (const [test, groups, looks] of [
    ['bonferroni', 3, 3],
    ['parametric', 3, 2],
    ['parametric', 3, 3],
    ['parametric', 6, 3],
    ['parametric', 6, 5],
    ['bonferroni', 32, 10],
  ]) {
    const design = { method: 'graphical', test, looks: Array.from({ length: looks }, (_, look) => (look + 1) / looks) };
    const given = study({
      subgroups: subgroups(groups),
      ordered: 'best-first',
      scenarios: [Array(groups).fill(0.08)],
      designs: [design],
      replicates: 10_000,
    });
    const [levels, trials] = [await cpu(() => describeDesign(given, 0)), await cpu(() => simulateStudy(given))];
    console.log(`${test}, ${groups} populations, ${looks} looks: levels ${levels} ms, 10,000 trials ${trials} ms`);
  }
}
