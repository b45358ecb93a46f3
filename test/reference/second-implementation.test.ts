import { describe, expect, test } from 'vitest';
import { METHODS, trialRows } from '../../src-core/index.ts';
import { plainSimulator } from './plain/index.ts';
import { range } from './plain/lists.ts';
import { randomStudy } from './random-study.ts';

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

const endingOf = ({ reason, dropped }) =>
  reason !== 'futility' && dropped.length > 0 ? `${reason} after a removal` : reason;

describe.each(Object.keys(METHODS))('%s decides as the plain implementation does', (method) => {
  test.each([
    ['with outcomes known at once', 'ideal'],
    ['with accrual, delay, dropout and unequal allocation', 'delayed'],
    ['on times to an event', 'survival'],
  ])('%s', (_, realism) => {
    const endings = new Set();
    const count = STUDIES[method] * (realism === 'ideal' && method.startsWith('ada') ? 3 : 1);
    const studies = range(count).map((seed) => randomStudy(seed, method, realism));
    for (const study of studies) {
      const plain = plainSimulator(study, 0, 0);
      for (const engine of trialRows(study, 0, 0, 0, TRIALS)) {
        const { measures, ...decisions } = plain(engine.replicate);
        expect(engine, `Replicate ${engine.replicate} of ${JSON.stringify(study)}`).toMatchObject({
          ...decisions,
          measures: roughly(measures),
        });
        endings.add(endingOf(engine));
      }
    }
    expect([...endings].sort()).toEqual(ENDINGS[method].toSorted());

    // Every choice that the method offers must have been tried, so a new one cannot go unchecked.
    for (const [name, { control }] of Object.entries(METHODS[method].options)) {
      if (control.kind !== 'choice' || (name === 'logRank' && realism !== 'survival')) continue;
      const tried = new Set(studies.map(({ designs }) => designs[0][name]));
      expect([...tried].sort(), name).toEqual(control.choices.map(({ value }) => value).sort());
    }
  });
});
