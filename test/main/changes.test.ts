import { expect, test } from 'vitest';
import { summarise } from '../../src-main/store/change-summary.ts';
import { changesBetween } from '../../src-main/store/changes.ts';

test('the history names what was edited, in words', () => {
  const before = { designs: [{ name: 'Fixed', maxPatients: 580 }], conduct: { delayMonths: 2, dropout: 0 } };
  const after = { designs: [{ name: 'Plain', maxPatients: 600 }] };
  expect(summarise(changesBetween(before, after), after)).toBe(
    'Changed design 1, name from "Fixed" to "Plain". Changed design "Plain", max patients from 580 to 600. ' +
      'Removed conduct: delay months 2, dropout 0.',
  );
});

const STUDY = {
  populations: [{ name: 'High', subgroups: ['A'] }],
  goal: { minimise: 'patients', weights: { 'No Effect': 2 }, require: [{ scenario: 'S', atLeast: 0.8 }] },
  designs: [
    { name: 'One', populations: [['A'], ['A', 'B', 'C']], looks: [0.5, 1], futility: [0, 0.5] },
    {
      name: 'Two',
      maxPatients: 100,
      transitions: [
        [0, 1],
        [1, 0],
      ],
    },
    { name: 'Three' },
  ],
};

test.each([
  [(s) => s.designs[0].populations[0].push('B'), 'Changed design "One", population 1 from ("A") to ("A", "B").'],
  [
    (s) => s.designs[0].populations[1].splice(1, 1),
    'Changed design "One", population 2 from ("A", "B", "C") to ("A", "C").',
  ],
  [(s) => s.designs[0].populations.unshift(['B']), 'Added design "One", population 1: "B".'],
  [(s) => s.designs[0].populations.shift(), 'Removed design "One", population 1: "A".'],
  [(s) => (s.designs[0].looks = [0.3, 0.6, 1]), 'Changed design "One", looks from (0.5, 1) to (0.3, 0.6, 1).'],
  [(s) => (s.designs[0].futility[1] = null), 'Changed design "One", futility 2 from 0.5 to none.'],
  [
    (s) => (s.designs[1].transitions[0][1] = 0.5),
    'Changed design "Two", transitions from population 1, entry 2 from 1 to 0.5.',
  ],
  [(s) => s.designs.reverse(), 'Changed designs, order from ("One", "Two", "Three") to ("Three", "Two", "One").'],
  [
    (s) => (s.designs.shift(), (s.designs[0].maxPatients = 90)),
    'Removed design 1: "One". Changed design "Two", max patients from 100 to 90.',
  ],
  [(s) => s.designs.splice(1, 0, { name: 'Copy' }), 'Added design 2: "Copy".'],
  [(s) => s.populations[0].subgroups.push('B'), 'Changed population "High", subgroups from ("A") to ("A", "B").'],
  [(s) => delete s.populations, 'Removed populations: "High".'],
  [(s) => (s.ordered = 'best-first'), 'Added ordered: "best-first".'],
  [(s) => (s.goal.require[0].atLeast = 0.9), 'Changed goal, requirement 1, at least from 0.8 to 0.9.'],
  [(s) => (s.goal.weights['No Effect'] = 3), 'Changed goal, weights, No Effect from 2 to 3.'],
])('an edit within a list is told as that edit: %s', (edit, summary) => {
  const after = structuredClone(STUDY);
  edit(after);
  expect(summarise(changesBetween(STUDY, after), after)).toBe(summary);
});
