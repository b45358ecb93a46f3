// The guided design's worst familywise error, for docs/validation.md: node test/bench/guided.ts [ENDPOINT...]
import { searchWorstCase, simulateStudy } from '../../src-core/index.ts';
import { searchStudy } from '../core/savings.ts';
import { NORMAL, subgroups, SURVIVAL } from '../core/studies.ts';
import { heading, line, rate, wanted } from './tables.ts';

const survival = (allocation) => (groups) => ({
  ...SURVIVAL,
  subgroups: subgroups(groups, () => ({ control: 12 })),
  scenarios: [Array(groups).fill(1)],
  conduct: { ...SURVIVAL.conduct, allocation },
});
const ENDPOINTS = {
  binary: () => ({}),
  normal: () => ({ endpoint: NORMAL.endpoint, minEffect: 0.4 }),
  survival: survival([1, 1]),
  'survival-2:1': survival([2, 1]),
};

heading('Worst familywise error of the guided design', ['Endpoint', 'Subgroups', 'Error', 'Search']);
for (const [endpoint, changes] of Object.entries(ENDPOINTS).filter(([name]) => wanted(name))) {
  for (const groups of [2, 3, 6, 10]) {
    // The futility rule does not bind, so α has to hold for a trial that never follows it.
    const design = { method: 'guided', futilityLogOdds: null };
    const study = searchStudy(design, groups, true, { maxPatients: 600, ...changes(groups) });
    const confirmReplicates = study.endpoint.type === 'survival' ? 20_000 : 40_000;
    const request = { design: 'Searched', replicates: 2000, confirmReplicates };
    const { worst, summary } = await searchWorstCase(study, request, simulateStudy);
    line([endpoint, groups, rate(worst.familywiseError.value), summary]);
  }
}
