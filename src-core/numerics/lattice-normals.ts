import { quickUpperQuantile } from './normal.ts';
import { PURPOSE, RandomStream } from './random.ts';

/**
 * Of a rank-1 lattice, chosen one by one to minimise the criterion P₂, with the weight 1 / (2 d) for dimension d, for
 * 2⁶ to 2¹¹ points at once. Their higher bits, and further generators, are drawn at random.
 */
const GENERATORS = [
  1, 873, 229, 779, 543, 111, 463, 69, 881, 599, 747, 377, 593, 239, 825, 217, 615, 933, 19, 499, 695, 173, 671, 619,
  99, 417, 29, 537, 979, 899, 507, 701,
];
const CHOSEN_BITS = 11;
/** The normal is taken at the middles of 2¹² equally likely bins. */
const BITS = 12;

let quantiles: Float64Array | undefined;

function reversed(word: number): number {
  let bits = ((word >>> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  bits = ((bits >>> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
  bits = ((bits >>> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4);
  bits = ((bits >>> 8) & 0x00ff00ff) | ((bits & 0x00ff00ff) << 8);
  return (bits >>> 16) | (bits << 16);
}

/**
 * Standard normals for one trial after another, from a randomly shifted lattice. Within a trial they are independent.
 * Over a run of trials they cover the space evenly, so a mean has less error than on independent trials.
 */
export class LatticeNormals {
  private readonly quantiles = (quantiles ??= new Float64Array(1 << BITS).map((_, at) =>
    quickUpperQuantile((at + 0.5) / (1 << BITS)),
  ));
  private readonly random: RandomStream;
  /** By coordinate, as far as any trial has asked. */
  private readonly generators: number[] = [];
  private readonly shifts: number[] = [];
  private first = 0;

  constructor(key: Int32Array) {
    this.random = new RandomStream(key, PURPOSE.outcome(0));
    this.random.start(0);
  }

  start(replicate: number): void {
    this.first = reversed(replicate);
  }

  /** The lower a coordinate, the more evenly it is spread. A trial must use none twice. */
  at(coordinate: number): number {
    const { generators, shifts } = this;
    while (generators.length <= coordinate) {
      const [chosen, drawn] = [GENERATORS[generators.length], this.random.bits()];
      generators.push(chosen === undefined ? drawn | 1 : chosen | (drawn << CHOSEN_BITS));
      shifts.push(this.random.bits());
    }
    return this.quantiles[(Math.imul(this.first, generators[coordinate]!) + shifts[coordinate]!) >>> (32 - BITS)]!;
  }
}
