import seedrandom from 'seedrandom';
import { exponentialsOf, uniformOf } from './exponential.ts';

/** The 128-bit key of a run. */
export function keyFromSeed(seed: string): Int32Array {
  const generator = seedrandom(seed);
  return Int32Array.from({ length: 4 }, () => generator.int32());
}

/** Words made at a time, and outcomes drawn at a time: 32 for each arm. */
export const BATCH = 64;

/** An independent stream for each (replicate, purpose), so that any trial can be simulated alone. */
export class RandomStream {
  /** The key, and its parity word. */
  private readonly key: Int32Array;
  private readonly purpose: number;
  readonly state = new Int32Array(4);
  /** Words are made a few dozen at a time, which keeps the state in registers. */
  private readonly words = new Int32Array(BATCH);
  private readonly logs = new Float64Array(BATCH);
  private used = BATCH;

  constructor(key: Int32Array, purpose: number) {
    this.key = Int32Array.of(...key, 0x1bd11bda ^ key[0]! ^ key[1]! ^ key[2]! ^ key[3]!);
    this.purpose = purpose;
  }

  /** Sets the state to Threefry-4×32-20 (Salmon et al., 2011) of the counter (replicate, purpose, 0, 0). */
  start(replicate: number): void {
    const { key, state } = this;
    let k0 = key[0]!;
    let k1 = key[1]!;
    let k2 = key[2]!;
    let k3 = key[3]!;
    let k4 = key[4]!;
    let a = (replicate + k0) | 0;
    let b = (this.purpose + k1) | 0;
    let c = k2;
    let d = k3;
    for (let injection = 1; injection <= 5; injection++) {
      const odd = (injection & 1) === 1;
      b = rotate(b, odd ? 10 : 6) ^ (a = (a + b) | 0);
      d = rotate(d, odd ? 26 : 20) ^ (c = (c + d) | 0);
      d = rotate(d, odd ? 11 : 17) ^ (a = (a + d) | 0);
      b = rotate(b, odd ? 21 : 11) ^ (c = (c + b) | 0);
      b = rotate(b, odd ? 13 : 25) ^ (a = (a + b) | 0);
      d = rotate(d, odd ? 27 : 10) ^ (c = (c + d) | 0);
      d = rotate(d, odd ? 23 : 18) ^ (a = (a + d) | 0);
      b = rotate(b, odd ? 5 : 20) ^ (c = (c + b) | 0);
      const first = k0;
      a = (a + (k0 = k1)) | 0;
      b = (b + (k1 = k2)) | 0;
      c = (c + (k2 = k3)) | 0;
      d = (d + (k3 = k4) + injection) | 0;
      k4 = first;
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
    this.used = BATCH;
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    if (this.used === BATCH) this.refill();
    return this.words[this.used++]!;
  }

  /**
   * 32 independent bits, each 1 with chance threshold / 2³⁰, for a stream that is used for nothing else. Bit i says
   * whether the uniform number spelled by bit i of successive words is below the threshold. All 32 comparisons run at
   * once, from the leading digit down, and nearly always end within a few words. Binary trials spend most of their time
   * here, so the generator's step is written out again.
   */
  flips(threshold: number): number {
    const { state } = this;
    let a = state[0]! | 0;
    let b = state[1]! | 0;
    let c = state[2]! | 0;
    let d = state[3]! | 0;
    let below = -(threshold >> 30) | 0;
    let tied = ~below;
    // Always taking twelve words keeps scenarios with different rates on the same random numbers, all but rarely.
    for (let left = 30, digits = threshold << 2; left > 18 || (tied !== 0 && left > 0); left = (left - 1) | 0) {
      const sum = (a + d) | 0;
      const word = (((sum << 7) | (sum >>> 25)) + a) | 0;
      const ones = digits >> 31;
      const decided = tied & (ones ^ word);
      below |= decided & ones;
      tied ^= decided;
      digits <<= 1;
      const shifted = b << 9;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = (d << 11) | (d >>> 21);
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
    return below;
  }

  /** xoshiro128++ (Blackman and Vigna, 2021). */
  private refill(): void {
    const { state, words } = this;
    // `| 0` and a local bound let the compiler keep everything in integer registers.
    let a = state[0]! | 0;
    let b = state[1]! | 0;
    let c = state[2]! | 0;
    let d = state[3]! | 0;
    for (let at = 0, end = BATCH; at < end; at++) {
      const sum = (a + d) | 0;
      words[at] = (((sum << 7) | (sum >>> 25)) + a) | 0;
      const shifted = b << 9;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = (d << 11) | (d >>> 21);
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
    this.used = 0;
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    return uniformOf(this.bits());
  }

  /** Minus the logarithm of `uniform`, for a stream that is used for nothing else. */
  exponential(): number {
    if (this.used === BATCH) this.refillLogs();
    return this.logs[this.used++]!;
  }

  /** As a call of `exponential` for each place. */
  exponentials(into: Float64Array, from: number, to: number): void {
    const { logs } = this;
    for (let at = from; at < to;) {
      if (this.used === BATCH) this.refillLogs();
      const end = Math.min(to, at + BATCH - this.used);
      let used = this.used;
      while (at < end) into[at++] = logs[used++]!;
      this.used = used;
    }
  }

  private refillLogs(): void {
    this.refill();
    exponentialsOf(this.words, this.logs);
  }

  /** Makes a value NaN where a call of `uniform` for its place would be below the chance of its arm. */
  blank(chances: Float64Array, arms: Uint8Array, values: Float64Array, from: number, to: number): void {
    const { words } = this;
    const control = Math.ceil(chances[0]! * 4294967296 - 0.5) >>> 0;
    const treated = Math.ceil(chances[1]! * 4294967296 - 0.5) >>> 0;
    const larger = control > treated ? control : treated;
    for (let at = from; at < to;) {
      if (this.used === BATCH) this.refill();
      let used = this.used;
      for (const end = Math.min(to, at + BATCH - used); at < end; at++) {
        const word = words[used++]! >>> 0;
        if (word < larger && word < (arms[at] === 1 ? treated : control)) values[at] = NaN;
      }
      this.used = used;
    }
  }

  /** A place in the list, with these chances. */
  choice(chances: number[]): number {
    return placeOf(this.uniform(), chances);
  }

  /** As BATCH calls of `choice`, for a stream that is used for nothing else. */
  choices({ list, byTopByte }: Chances, into: Int32Array, from: number): void {
    const { words } = this;
    this.refill();
    for (let at = 0, end = BATCH; at < end; at++) {
      const place = byTopByte[words[at]! >>> 24]!;
      into[from + at] = place >= 0 ? place : placeOf(uniformOf(words[at]!), list);
    }
  }

  /** A standard normal, by the ziggurat method (Marsaglia and Tsang, 2000) with separate bits for layer and value. */
  normal(): number {
    const bits = this.bits();
    const layer = bits & 127;
    const x = ((bits >> 7) + 0.5) * LAYER_STEP[layer]!;
    return Math.abs(x) < LAYER_EDGE[layer + 1]! ? x : this.normalNearEdge(layer, x);
  }

  /** As BATCH calls of `normal`. */
  normals(into: Float64Array, from: number): void {
    const { words } = this;
    for (let at = from, end = from + BATCH; at < end;) {
      // The common case, in a loop without calls.
      let used = this.used;
      for (; at < end && used < BATCH; at++, used++) {
        const layer = words[used]! & 127;
        const x = ((words[used]! >> 7) + 0.5) * LAYER_STEP[layer]!;
        if (!(Math.abs(x) < LAYER_EDGE[layer + 1]!)) break;
        into[at] = x;
      }
      this.used = used;
      if (at < end) into[at++] = this.normal();
    }
  }

  private normalNearEdge(layer: number, x: number): number {
    if (layer === 0) {
      for (;;) {
        const excess = -Math.log(this.uniform()) / TAIL_START;
        if (-2 * Math.log(this.uniform()) > excess * excess) return Math.sign(x) * (TAIL_START + excess);
      }
    }
    const floor = LAYER_HEIGHT[layer]!;
    return floor + this.uniform() * (LAYER_HEIGHT[layer + 1]! - floor) < bell(x) ? x : this.normal();
  }
}

/** A list of chances, and the place that a word's top byte settles: −1 if it does not. */
export class Chances {
  readonly list: number[];
  readonly byTopByte: Int8Array;

  constructor(list: number[]) {
    this.list = list;
    this.byTopByte = new Int8Array(256).map((_, byte) => {
      const place = placeOf(byte / 256, list);
      return place === placeOf((byte + 1) / 256, list) ? place : -1;
    });
  }
}

function placeOf(uniform: number, chances: number[]): number {
  let place = 0;
  for (let at = 0, rest = uniform; at + 1 < chances.length; at++) place += Number((rest -= chances[at]!) > 0);
  return place;
}

function rotate(word: number, by: number): number {
  return (word << by) | (word >>> (32 - by));
}

function bell(x: number): number {
  return Math.exp(-0.5 * x * x);
}

// 128 layers of equal area cover the bell; layer 0 is the base, tail included.
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;
const LAYER_EDGE = new Float64Array(129);
LAYER_EDGE.set([LAYER_AREA / bell(TAIL_START), TAIL_START]);
for (let layer = 2; layer < 128; layer++) {
  const below = LAYER_EDGE[layer - 1]!;
  LAYER_EDGE[layer] = Math.sqrt(-2 * Math.log(LAYER_AREA / below + bell(below)));
}
const LAYER_STEP = LAYER_EDGE.map((edge) => edge / 2 ** 24);
const LAYER_HEIGHT = LAYER_EDGE.map(bell);

/** What each stream of a replicate is for. Changing these numbers would change every simulated figure. */
export const PURPOSE = {
  outcome: (group: number): number => group,
  dropout: (group: number): number => 32 + group,
  decisions: 64,
  arrivals: 65,
  membership: 66,
  origin: (group: number): number => 96 + group,
  early: (group: number): number => 128 + group,
} as const;

export const GENERATOR =
  'The seed gives a 128-bit key through seedrandom (ARC4). In each replicate, every subgroup has its own xoshiro128++ ' +
  'stream, started from Threefry-4×32-20 of the replicate and stream numbers under that key; dropout and the ' +
  "design's own random choices have separate streams. Normal variates come from the ziggurat method, and binary outcomes from 30-bit uniform numbers, 32 patients of an arm at a time.";
