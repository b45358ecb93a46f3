import { expect, test } from 'vitest';
import { exponentialsOf, uniformOf } from '../../src-core/numerics/exponential.ts';
import { BATCH, Chances, keyFromSeed, RandomStream } from '../../src-core/numerics/random.ts';

function twins() {
  const streams = [0, 1].map(() => new RandomStream(keyFromSeed('twins'), 0));
  for (const stream of streams) stream.start(7);
  return streams;
}

test('exponential variables are minus the logarithms of the uniform ones to the last bit, however they are asked for', () => {
  const [quick, plain] = twins();
  const drawn = new Float64Array(200_000);
  for (let at = 0, size = 0; at < drawn.length; size = (size + 37) % 150) {
    drawn[at++] = quick.exponential();
    quick.exponentials(drawn, at, (at = Math.min(at + size, drawn.length)));
  }
  expect(drawn.filter((value) => value !== -Math.log(plain.uniform()))).toHaveLength(0);
});

test('and so they are at every edge between two ways of taking a logarithm', () => {
  const drawn = new Float64Array(BATCH);
  for (const digits of [0, 1, 0x6147a, 0x6147b, 0x6a09c, 0x6b851, 0x6b852, 0xffffe]) {
    for (let zeros = 0; zeros < 32; zeros++) {
      const edge = ((0x100000 + digits) * 2 ** 11) >>> zeros;
      const words = new Int32Array(BATCH).map((_, at) => edge + at - BATCH / 2);
      exponentialsOf(words, drawn);
      expect([...drawn]).toEqual([...words].map((word) => -Math.log(uniformOf(word))));
    }
  }
});

test('a batch of choices is that many single ones', () => {
  const [quick, plain] = twins();
  const chosen = new Int32Array(100 * BATCH);
  for (let at = 0; at < chosen.length; at += BATCH) quick.choices(new Chances([0.2, 0.5, 0.3]), chosen, at);
  expect(chosen).toEqual(chosen.map(() => plain.choice([0.2, 0.5, 0.3])));
});

test("values are blanked where single uniform numbers would be below their arm's chance", () => {
  const [quick, plain] = twins();
  const chances = Float64Array.of(0.1, 0.4);
  const arms = new Uint8Array(1000).map((_, at) => Number(at % 3 > 0));
  const values = new Float64Array(arms.length);
  quick.blank(chances, arms, values, 0, 70);
  quick.blank(chances, arms, values, 70, arms.length);
  expect([...values]).toEqual([...arms].map((arm) => (plain.uniform() < chances[arm] ? NaN : 0)));
});
