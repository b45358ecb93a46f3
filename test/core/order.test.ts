import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { nthSmallest, sortFirst } from '../../src-core/numerics/order.ts';

const random = seedrandom('order');

test.each([
  ['even', () => random()],
  ['far from even', () => Math.log(random()) ** 20],
  ['tied', () => Math.floor(3 * random())],
  ['all equal', () => 7],
])('sorting and selecting by bins agree with the built-in sort: %s values', (_, draw) => {
  for (const length of [1, 2, 24, 25, 300, 3000]) {
    const values = Float64Array.from({ length: length + 2 }, draw);
    const expected = values.slice(0, length).sort();
    for (const rank of [1, Math.ceil(length / 3), length])
      expect(nthSmallest(values.slice(), length, rank)).toBe(expected[rank - 1]);
    const beyond = values.slice(length);
    sortFirst(values, length);
    expect([values.slice(0, length), values.slice(length)]).toEqual([expected, beyond]);
  }
});
