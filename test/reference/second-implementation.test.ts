import { describe, expect, test } from 'vitest';
import { METHODS, parseStudy, replayTrial, trialRows } from '../../src-core/index.ts';
import { STATISTICS } from '../../src-core/design/rules/rule.ts';
import { plainSimulator } from './plain/index.ts';
import { range } from './plain/lists.ts';
import { OTHER_ENDPOINTS } from './random-endpoints.ts';
import { oncologyStudy, otherEndpointStudy, randomStudy } from './random-study.ts';

const TRIALS = 4;

/** The two implementations add up the calendar in different orders. */
const roughly = (measures) =>
  Object.fromEntries(Object.entries(measures).map(([name, value]) => [name, expect.closeTo(value, 6)]));

const ENDINGS = {
  adaggi: ['efficacy', 'efficacy after a removal', 'futility', 'budget', 'budget after a removal'],
  adagcpi: ['efficacy', 'efficacy after a removal', 'futility', 'budget', 'budget after a removal'],
  gsds: ['efficacy', 'efficacy after a removal', 'futility', 'budget', 'budget after a removal'],
  combination: ['efficacy', 'efficacy after a removal', 'futility', 'budget', 'budget after a removal'],
  guided: ['efficacy', 'efficacy after a removal', 'futility', 'budget', 'budget after a removal'],
  graphical: ['efficacy', 'efficacy after a removal', 'futility', 'budget'],
  'group-sequential': ['efficacy', 'futility', 'budget'],
  fixed: ['efficacy', 'budget'],
};
const STUDIES = {
  adaggi: 150,
  adagcpi: 60,
  gsds: 25,
  combination: 25,
  guided: 40,
  graphical: 30,
  'group-sequential': 20,
  fixed: 10,
};

/** Further studies, with the options of `random-rules.ts`. */
const ONCOLOGY_STUDIES = { gsds: 3, combination: 8, guided: 12, graphical: 14, 'group-sequential': 12 };

const oncologyStudies = (method, realism) =>
  range(ONCOLOGY_STUDIES[method] ?? 0).map((seed) => oncologyStudy(seed, method, realism));

const endingOf = ({ reason, dropped }) =>
  reason !== 'futility' && dropped.length > 0 ? `${reason} after a removal` : reason;

function comparedTrials(study, count) {
  const plain = plainSimulator(study, 0, 0);
  const trials = trialRows(study, 0, 0, 0, count);
  for (const engine of trials) {
    const { measures, ...decisions } = plain(engine.replicate);
    expect(engine, `Replicate ${engine.replicate} of ${JSON.stringify(study)}`).toMatchObject({
      ...decisions,
      measures: roughly(measures),
    });
  }
  return trials;
}

describe.each(Object.keys(METHODS))('%s decides as the plain implementation does', (method) => {
  test.each([
    ['with outcomes known at once', 'ideal'],
    ['with accrual, delay, dropout and unequal allocation', 'delayed'],
    ['on times to an event', 'survival'],
  ])('%s', (_, realism) => {
    const count = STUDIES[method] * (realism === 'ideal' && method.startsWith('ada') ? 3 : 1);
    const studies = [
      ...range(count).map((seed) => randomStudy(seed, method, realism)),
      ...oncologyStudies(method, realism),
    ];
    const endings = new Set(studies.flatMap((study) => comparedTrials(study, TRIALS)).map(endingOf));
    // Only a graph that closes a population can run to its end after a removal, and few do.
    if (method === 'graphical') endings.delete('budget after a removal');
    expect([...endings].sort()).toEqual(ENDINGS[method].toSorted());

    // Every choice that the method offers must have been tried, so a new one cannot go unchecked.
    for (const [name, { control }] of Object.entries(METHODS[method].options)) {
      if (control.kind !== 'choice' || (name === 'logRank' && realism !== 'survival')) continue;
      const tried = new Set(studies.map(({ designs }) => designs[0][name]));
      expect([...tried].sort(), name).toEqual(control.choices.map(({ value }) => value).sort());
    }
  });
});

test.each(OTHER_ENDPOINTS)('every method decides as the plain implementation does on %s', (kind) => {
  const methods = Object.keys(METHODS).filter((method) => kind !== 'ranks' || !method.startsWith('ada'));
  const studies = methods.flatMap((method) =>
    range(kind.endsWith('ratio') ? 2 : 8).map((seed) =>
      otherEndpointStudy(seed, method, seed % 3 ? 'delayed' : 'ideal', kind),
    ),
  );
  const endings = studies.flatMap((study) => comparedTrials(study, TRIALS)).map(endingOf);
  expect(endings).toEqual(expect.arrayContaining(['efficacy', 'futility', 'budget']));
});

test.each(Object.keys(METHODS).filter((method) => METHODS[method].options.rules))(
  'every action and statistic of a rule decides one of the trials of %s that are compared',
  (method) => {
    const deciding = new Set();
    for (const study of ['ideal', 'delayed', 'survival'].flatMap((realism) => oncologyStudies(method, realism))) {
      const told = JSON.stringify(range(TRIALS).map((replicate) => replayTrial(study, 0, 0, replicate)));
      for (const [at, { action, when }] of (study.designs[0].rules ?? []).entries())
        if (told.includes(`Rule ${at + 1} says`))
          for (const one of [action, ...when.map(({ statistic }) => statistic)]) deciding.add(one);
    }
    expect(deciding).toEqual(new Set([...METHODS[method].options.rules.control.actions, ...Object.keys(STATISTICS)]));
  },
);

// In few random studies does it matter that α comes back to an earlier look, or that a held claim keeps enrolment open.
test.each([
  { type: 'survival', control: [4, 4], minEffect: 0.6, effects: [0.55, 0.7] },
  { type: 'binary', control: [0.3, 0.3], minEffect: 0.2, delayMonths: 3, effects: [0.35, 0.2] },
])(
  'a graph with all at once decides as the plain implementation does, with a $type early endpoint',
  ({ effects, ...early }) => {
    const FULL = 'Full population';
    const design = {
      name: 'Design',
      method: 'graphical',
      maxPatients: 160,
      looks: [0.3, 0.6, 1],
      timing: [{ month: 11.01 }, { month: 16.01 }, { month: 26.01 }],
      spending: 'pocock',
      stopOnFullClaim: false,
      hypotheses: [
        { population: 'Pos', endpoint: 'early', looks: [1] },
        { population: FULL, endpoint: 'early', looks: [1, 2] },
        { population: 'Pos' },
        { population: FULL, spending: 'obrien-fleming' },
      ],
      enrolment: [{ population: FULL, patients: 130 }],
      rules: [
        {
          action: 'close',
          population: FULL,
          endpoint: 'main',
          when: [{ statistic: 'posterior', earlyWeight: 0.3, shortOf: 0.6 }],
        },
        {
          action: 'withhold',
          population: FULL,
          when: [{ statistic: 'z', without: 'Pos', endpoint: 'early', shortOf: 1.5 }],
        },
      ],
    };
    const study = parseStudy({
      endpoint: { type: 'survival' },
      subgroups: ['Pos', 'Neg'].map((name) => ({ name, control: 9 })),
      ordered: 'best-first',
      alpha: 0.1,
      minEffect: 0.6,
      earlyEndpoint: { ...early, tau: 0.3 },
      scenarios: [{ name: 'Scenario', effects: [0.45, 0.8], earlyEffects: effects }],
      conduct: { accrualPerMonth: 8, followUpMonths: 12, dropout: 0.3, delayMonths: 0.5, allocation: [2, 1] },
      designs: [design],
    });
    const endings = comparedTrials(study, 40).map(endingOf);
    expect(endings).toEqual(expect.arrayContaining(['efficacy', 'efficacy after a removal']));
  },
);
