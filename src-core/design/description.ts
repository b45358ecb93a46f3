import type { SubgroupSet } from '../numerics/sets.ts';
import type { View } from '../trial/layout.ts';

/** On what a design's control of the familywise error rests. */
export interface ErrorControl {
  status: 'proved' | 'asymptotic' | 'simulated';
  /** The argument, or why there is none, in a sentence or two. */
  basis: string;
  assumptions: string[];
}

/** Stopping boundaries on the z scale, where larger means more benefit. */
export interface BoundaryTable {
  /** What `x` counts, such as "Patients with an outcome". */
  xLabel: string;
  x: number[];
  /** True for a few planned looks (draw points); false for a curve sampled at `x`. */
  discrete: boolean;
  /** `set` is the population, for a boundary that belongs to one, and `view` its data. */
  series: { label: string; kind: 'efficacy' | 'futility'; z: (number | null)[]; set?: SubgroupSet; view?: View }[];
  note: string;
}

export interface ProtocolSection {
  heading: string;
  /** Plain text. A formula is one line of Unicode, to be set apart from the paragraphs. */
  blocks: ({ text: string } | { formula: string })[];
  /** To be drawn after the text, which is complete without it. */
  graph?: NamedGraph;
  /** Values that follow from the text, to be set after it. */
  table?: ProtocolTable;
}

export interface ProtocolTable {
  caption: string;
  head: string[];
  rows: string[][];
  /** The leading columns, which hold words. */
  textColumns: number;
  note: string;
}

/** Hypotheses by name, each with its share of α, and the shares that it passes to the others once it is rejected. */
export interface NamedGraph {
  names: string[];
  weights: number[];
  transitions: number[][];
}

/** All that the editor and the report say about one design. */
export interface DesignDescription {
  design: string;
  methodLabel: string;
  /** Each option that applies, with its label and its value in words. */
  options: { label: string; value: string }[];
  /** Values worked out from the options. */
  derived: { label: string; value: string }[];
  errorControl: ErrorControl;
  /** Which intervals the measures of coverage refer to, and what is known of them. */
  interval: string;
  boundaries: BoundaryTable;
  protocol: ProtocolSection[];
  /** Limits of this design in this study, and anything the product adjusted, each as a sentence. */
  notes: string[];
  /** Full citations. */
  references: string[];
}
