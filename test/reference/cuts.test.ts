import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { setOf } from '../../src-core/numerics/sets.ts';
import { Simulator } from '../../src-core/simulation/simulator.ts';
import { range } from './plain/lists.ts';
import { randomSources, Site } from './plain/site.ts';
import { randomStudy } from './random-study.ts';

const NO_CONDUCT = { accrualPerMonth: null, delayMonths: 0, dropout: 0, allocation: [1, 1] };

function randomCut(random, groups, timed, depth = 0) {
  const whole = (most) => Math.ceil(random() * most);
  const parts = () => range(2).map(() => randomCut(random, groups, timed, depth + 1));
  const kinds = [
    () => ({ kind: 'patients', count: whole(200) }),
    () => ({ kind: 'newOutcomes', count: whole(50) }),
    () => ({
      kind: 'outcomes',
      count: whole(50),
      among: setOf(groups.filter((group) => group === 0 || random() < 0.5)),
    }),
    ...(depth < 2 ? ['latest', 'earliest'].map((kind) => () => ({ kind, of: parts() })) : []),
    ...(timed
      ? [
          () => ({ kind: 'month', month: 20 * random() }),
          () => ({ kind: 'gap', months: 5 * random() }),
          () => ({ kind: 'followUp', months: 4 * random(), patient: random() < 0.5 ? whole(100) : undefined }),
        ]
      : []),
  ];
  return kinds[whole(kinds.length) - 1]();
}

/** Enrols one patient at a time, for as long as the patients so far do not bring the cut about before the next comes. */
function walk(site, cut, open, budget, entries) {
  const [start, seen] = [site.now, site.dueCount(open)];
  const timed = site.conduct.accrualPerMonth !== null;
  const lag = site.survival ? site.conduct.delayMonths : 0;
  const among = (set) => site.groups.filter((group) => set & (1 << group));
  const month = (part) =>
    ({
      patients: () => entries[part.count - 1],
      newOutcomes: () => site.dueDates(open)[seen + part.count - 1],
      outcomes: () => site.dueDates(among(part.among))[part.count - 1],
      month: () => part.month,
      gap: () => start + part.months,
      followUp: () => (entries[(part.patient ?? budget) - 1] ?? Infinity) + part.months + lag,
      latest: () => Math.max(...part.of.map(month)),
      earliest: () => Math.min(...part.of.map(month)),
    })[part.kind]() ?? Infinity;
  while (site.enrolled < budget) {
    const patient = site.nextOf(site.furthestBehind(open), open);
    if (timed ? !site.entersBy(patient, month(cut)) : month(cut) < Infinity) break;
    site.enrol(patient);
    entries.push(site.now);
  }
  const end = site.enrolled === budget ? Math.max(site.now, site.endOfFollowUp(open)) : Infinity;
  site.now = Math.max(site.now, Math.min(end, month(cut)));
  return month(cut) <= end;
}

test.each(['ideal', 'delayed', 'survival'])(
  'a cohort goes to any cut as a walk from patient to patient does: %s',
  (realism) => {
    const endings = new Set();
    for (const seed of range(40)) {
      const study = randomStudy(seed, 'fixed', realism);
      const [scenario, random] = [study.scenarios[0], seedrandom(`cuts ${seed}`)];
      const { followUpMonths = study.conduct?.followUpMonths } = study.designs[0];
      const site = new Site(
        study,
        { ...NO_CONDUCT, ...study.conduct, followUpMonths, ...scenario.conduct },
        randomSources(study, scenario),
        0,
      );
      const { cohort, strata, look: latest } = new Simulator(study, 0, 0).trial;
      const entries = [];
      cohort.start(0);
      for (let look = 0, open = site.groups, reached = true; look < 5 && reached; look++) {
        const cut = randomCut(random, site.groups, realism !== 'ideal');
        reached = walk(site, cut, open, study.designs[0].maxPatients, entries);
        const what = `Look ${look} of study ${seed}, at ${JSON.stringify(cut)}`;
        expect([cohort.reach(cut, setOf(open)), ...cohort.enrolled], what).toEqual([
          reached,
          ...site.patients.map(({ length }) => length),
        ]);
        expect(
          site.groups.map((group) => cohort.outcomesIn(1 << group)),
          what,
        ).toEqual(site.groups.map((group) => site.dueCount([group])));
        if (realism !== 'ideal') expect(cohort.month, what).toBeCloseTo(site.now, 8);
        cohort.analyse(latest);
        if (site.survival)
          expect([...strata.score], what).toEqual(
            site.groups.map((group) => expect.closeTo(site.logRank(group).score, 8)),
          );
        endings.add(reached);
        if (open.length > 1 && random() < 0.4) open = open.slice(1);
      }
    }
    expect(endings).toEqual(new Set([true, false]));
  },
);
