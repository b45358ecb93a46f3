import type { NamedGraph } from '../design/description.ts';
import { formatNumber } from '../text/format.ts';

type Point = [x: number, y: number];

/** A graph's picture, in units for which text is 7.5 high. */
export interface GraphLayout {
  width: number;
  height: number;
  boxes: { corner: Point; width: number; height: number; name: string; weight: string; holdsAlpha: boolean }[];
  /** `head` is a triangle at the end of `line`. */
  arrows: { line: Point[]; head: Point[]; label: { at: Point; text: string } | null }[];
  /** False where the arrows are too many for each to bear its share. */
  labelled: boolean;
}

const BOX = { least: 170, most: 240, perLetter: 4, besideName: 55 };
const MARGIN = 16;
/** How much further out an arrow swings for each hypothesis that it passes, if there is room. */
const SWING = 26;
const MOST_LABELS = 56;
/** More hypotheses than this are set close together. */
const MOST_ROOMY = 8;
const HEAD = { length: 5, halfWidth: 2 };
const STEPS = 32;

function headOf(line: Point[]): Point[] {
  const [x, y] = line.at(-1)!;
  const [fromX, fromY] = line.findLast((point) => Math.hypot(point[0] - x, point[1] - y) >= HEAD.length) ?? line[0]!;
  const angle = Math.atan2(y - fromY, x - fromX);
  const [along, across] = [Math.cos(angle), Math.sin(angle)];
  const corner = (side: number): Point => [
    x - HEAD.length * along - side * HEAD.halfWidth * across,
    y - HEAD.length * across + side * HEAD.halfWidth * along,
  ];
  return [[x, y], corner(1), corner(-1)];
}

/** Half an ellipse from one height to another, which swings out from `x` by `reach`. */
const swing = (x: number, from: number, to: number, reach: number): Point[] =>
  Array.from({ length: STEPS + 1 }, (_, step) => {
    const angle = (Math.PI * step) / STEPS;
    return [x + reach * Math.sin(angle), from + ((to - from) * (1 - Math.cos(angle))) / 2];
  });

/** A share that is not quite 0 or 1 never reads as either. */
const shareInWords = (share: number): string =>
  share > 0 && share < 0.001 ? share.toExponential(0) : formatNumber(share, share > 0.999 && share < 1 - 1e-9 ? 9 : 3);

/** The hypotheses in a column, in their order. Arrows down run on the right, and arrows up on the left. */
export function graphLayout({ names, weights, transitions }: NamedGraph, width: number): GraphLayout {
  const roomy = names.length <= MOST_ROOMY;
  const [height, gap] = roomy ? [24, 22] : [13, 5];
  const wanted = BOX.besideName + BOX.perLetter * Math.max(...names.map(({ length }) => length));
  const boxWidth = Math.min(BOX.most, Math.max(BOX.least, wanted));
  const left = (width - boxWidth) / 2;
  const middle = (place: number): number => 1 + place * (height + gap) + height / 2;
  const edges = transitions.flatMap((row, from) => row.flatMap((share, to) => (share > 0 ? { from, to, share } : [])));
  const ring = (span: number): number => (roomy ? span - 1 : span);
  const rings = Math.max(1, ...edges.map(({ from, to }) => ring(Math.abs(to - from))));
  const step = Math.min(SWING, (left - MARGIN) / rings);
  const labelled = edges.length <= MOST_LABELS;

  const arrows = edges.map(({ from, to, share }) => {
    const side = Math.sign(to - from);
    const out = ring(Math.abs(to - from));
    const straight = width / 2 + (side * boxWidth) / 8;
    // The longer an arrow, the nearer to a box's middle it starts and ends, so that those of one box never cross.
    const inset = side * (height / 2) * (1 - out / (rings + 1));
    const line: Point[] =
      out === 0
        ? [
            [straight, middle(from) + inset],
            [straight, middle(to) - inset],
          ]
        : swing(width / 2 + (side * boxWidth) / 2, middle(from) + inset, middle(to) - inset, side * out * step);
    const x = out === 0 ? straight + side * 15 : line[STEPS / 2]![0];
    const at: Point = [x, (middle(from) + middle(to)) / 2];
    return { line, head: headOf(line), label: labelled ? { at, text: shareInWords(share) } : null };
  });
  const boxes = names.map((name, place) => ({
    corner: [left, middle(place) - height / 2] as Point,
    width: boxWidth,
    height,
    name: `H${place + 1}: ${name}`,
    weight: shareInWords(weights[place]!),
    holdsAlpha: weights[place]! > 0,
  }));
  return { width, height: middle(names.length - 1) + height / 2 + 1, boxes, arrows, labelled };
}

/** How to read the picture. */
export const graphKey = ({ labelled }: GraphLayout): string =>
  'Each box is a hypothesis, with its share of α at the start. Once it is rejected, its α goes along its arrows' +
  (labelled ? ', in the shares shown.' : ', whose shares are too many to show.');
