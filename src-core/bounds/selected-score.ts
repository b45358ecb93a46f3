import { normalDensity, normalTail } from '../numerics/normal.ts';
import type { Continuing } from '../numerics/recursion.ts';

/** A subgroup's first-stage z: normal with this mean, weighted by √share, and counted only above `floor`. */
export interface Component {
  share: number;
  mean: number;
  floor: number;
}

/** Masses at `(first + i) · STEP`. */
interface Lattice {
  first: number;
  mass: Float64Array;
}

const STEP = 0.025;
const REACH = 6;

/** Each point takes the mass near it with linear weights, which keeps total and mean exact for any width. */
function onLattice({ mean, floor }: Component, weight: number): Lattice {
  const excessOver = (x: number): number => {
    const from = Math.max(floor, x / weight) - mean;
    return weight * normalDensity(from) + (weight * mean - x) * normalTail(from);
  };
  const first = Math.floor((weight * Math.max(floor, mean - REACH)) / STEP);
  const last = Math.ceil((weight * (Math.max(floor, mean) + REACH)) / STEP);
  const excess = Float64Array.from({ length: last - first + 3 }, (_, i) => excessOver((first + i - 1) * STEP));
  return { first, mass: excess.subarray(2).map((right, i) => (excess[i]! - 2 * excess[i + 1]! + right) / STEP) };
}

function convolve(left: Lattice, right: Lattice): Lattice {
  const mass = new Float64Array(left.mass.length + right.mass.length - 1);
  for (let i = 0; i < left.mass.length; i++) {
    const weight = left.mass[i]!;
    if (weight > 1e-15) for (let j = 0; j < right.mass.length; j++) mass[i + j]! += weight * right.mass[j]!;
  }
  return { first: left.first + right.first, mass };
}

/** The sub-distribution of the pooled first-stage z of a set of subgroups, on the event that the set is kept. */
export class SelectedScore {
  private readonly lattice: Lattice;

  /** `chance` multiplies it: that of the other subgroups being left out. */
  constructor(components: Component[], chance: number) {
    const total = components.reduce((sum, { share }) => sum + share, 0);
    const { first, mass } = components.map((part) => onLattice(part, Math.sqrt(part.share / total))).reduce(convolve);
    this.lattice = { first, mass: mass.map((value) => value * chance) };
  }

  /** Turns it into the sub-distribution of −z. */
  mirror(): this {
    const { first, mass } = this.lattice;
    this.lattice.first = -(first + mass.length - 1);
    mass.reverse();
    return this;
  }

  private shareAbove(point: number, z: number): number {
    return Math.min(1, Math.max(0, this.lattice.first + point + 0.5 - z / STEP));
  }

  above(z: number): number {
    let chance = 0;
    const { mass } = this.lattice;
    for (let point = 0; point < mass.length; point++) chance += mass[point]! * this.shareAbove(point, z);
    return chance;
  }

  /** What stays below the efficacy boundary, as a score with information `time`. */
  below(z: number, time: number): Continuing {
    const score: number[] = [];
    const mass: number[] = [];
    this.lattice.mass.forEach((whole, point) => {
      const part = 1 - this.shareAbove(point, z);
      if (whole * part < 1e-14) return;
      score.push((this.lattice.first + point - (1 - part) / 2) * STEP * Math.sqrt(time));
      mass.push(whole * part);
    });
    return { time, score, mass };
  }
}
