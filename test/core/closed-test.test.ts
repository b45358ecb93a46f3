import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ClosedTest, MOST_IN_CLOSURE } from '../../src-core/design/staged/closed-test.ts';
import { normalTail, normalUpperQuantile } from '../../src-core/numerics/normal.ts';
import { sum } from './studies.ts';

const BOUNDARY = 2.2;
const upTo = (count) => [...Array(count).keys()];

function simes(members, { z, weights }) {
  const p = (member) => normalTail(z[member]);
  const weightOf = (some) => sum(some.map((member) => weights[member]));
  const terms = members.map(
    (own) => (p(own) * weightOf(members)) / weightOf(members.filter((other) => p(other) <= p(own))),
  );
  return Math.min(...terms);
}

/** Hypothesis 0 by the definition: every intersection that holds it passes the boundary at some look. */
function rejectedByDefinition(count, stages) {
  const families = upTo(2 ** (count - 1)).map((bits) =>
    upTo(count).filter((member) => member === 0 || (bits >> (member - 1)) & 1),
  );
  return families.every((family) => {
    const z = stages.map((stage) =>
      normalUpperQuantile(
        simes(
          family.filter((member) => member < stage.open),
          stage,
        ),
      ),
    );
    return z.some((_, look) => sum(z.slice(0, look + 1)) / Math.sqrt(look + 1) > BOUNDARY);
  });
}

function rejected(count, stages) {
  const closed = new ClosedTest(count, stages.length, 'simes');
  closed.start();
  for (const { open, z, weights } of stages)
    closed.addStage(upTo(open), Float64Array.from(z), Float64Array.from(weights), 1 / stages.length, BOUNDARY);
  return closed.rejects(0);
}

function trials(count, numRuns) {
  const each = (min, max, scale) =>
    fc.array(fc.noBias(fc.integer({ min, max })).map(scale), { minLength: count, maxLength: count });
  const stage = fc.record({
    open: fc.integer({ min: 1, max: count }),
    z: each(-50, 350, (value) => value / 100),
    weights: each(-30, 0, (value) => Math.exp(value / 10)),
  });
  return fc
    .sample(fc.array(stage, { minLength: 1, maxLength: 3 }), { seed: 1, numRuns })
    .map((stages) => stages.toSorted((a, b) => b.open - a.open));
}

test('the closed test, with its quick answers, rejects just what the definition does', () => {
  const verdicts = trials(5, 1500).map((stages) => [rejected(5, stages), rejectedByDefinition(5, stages)]);
  expect(verdicts.filter(([own, plain]) => own !== plain)).toEqual([]);
  expect(verdicts.filter(([own]) => own).length).toBeGreaterThan(200);
  expect(verdicts.filter(([own]) => !own).length).toBeGreaterThan(200);
});

test('the shortcut for many hypotheses rejects nothing that the closure would not', () => {
  const count = MOST_IN_CLOSURE + 1;
  const claims = trials(count, 80).filter((stages) => rejected(count, stages));
  expect(claims.length).toBeGreaterThan(10);
  for (const stages of claims) expect(rejectedByDefinition(count, stages)).toBe(true);
});
