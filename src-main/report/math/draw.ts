import { Drawing, type Point } from '../figures/drawing.ts';
import { FONTS, widthIn } from '../model/fonts.ts';
import { needsSpace, parseFormula, type AtomRole, type MathNode } from './parse.ts';

/** A piece of a formula, measured from the left end of its baseline. */
interface Box {
  width: number;
  above: number;
  below: number;
  draw(drawing: Drawing, x: number, y: number): void;
}

/** A formula that is too wide is tried at each of these. */
const SIZES = [10, 9, 8];
/** In ems: a line's reach above and below the baseline, and the height of a minus sign or a fraction's bar. */
const [ABOVE, BELOW, AXIS] = [0.78, 0.24, 0.31];
const ACCENTS = { hat: 'ˆ', bar: '¯', tilde: '˜' };
const SCRIPT = 0.72;
const RULE = 0.5;
/** In ems, before and after. */
const SPACES: Partial<Record<AtomRole, [number, number]>> = {
  relation: [0.32, 0.32],
  operator: [0.2, 0.2],
  punctuation: [0, 0.3],
  text: [0.3, 0.3],
};

const gap = (width: number): Box => ({ width, above: 0, below: 0, draw: () => undefined });

/** Boxes at their offsets, to the right and down. */
function placed(parts: [Box, ...Point][]): Box {
  return {
    width: Math.max(0, ...parts.map(([box, dx]) => dx + box.width)),
    above: Math.max(0, ...parts.map(([box, , dy]) => box.above - dy)),
    below: Math.max(0, ...parts.map(([box, , dy]) => box.below + dy)),
    draw: (drawing, x, y) => parts.forEach(([box, dx, dy]) => box.draw(drawing, x + dx, y + dy)),
  };
}

function beside(boxes: Box[]): Box {
  let x = 0;
  return placed(boxes.map((box) => [box, (x += box.width) - box.width, 0]));
}

/** Boxes centred over one another, each at its offset down. */
function stacked(parts: [Box, number][]): Box {
  const width = Math.max(...parts.map(([box]) => box.width));
  return placed(parts.map(([box, dy]) => [box, (width - box.width) / 2, dy]));
}

const glyphs = (text: string, size: number, italic = false): Box => ({
  width: widthIn(italic ? FONTS.serif.italics : FONTS.serif.normal, text, size) + (italic ? 0.04 * size : 0),
  above: ABOVE * size,
  below: BELOW * size,
  draw: (drawing, x, y) => drawing.text([x, y], text, { size, italic, baseline: true }),
});

const strokes = (width: number, above: number, below: number, points: Point[]): Box => ({
  width,
  above,
  below,
  draw: (drawing, x, y) =>
    drawing.line(
      points.map(([dx, dy]) => [x + dx, y + dy]),
      { width: RULE },
    ),
});

/** A bracket as tall as what it holds. */
function fence(sign: string, { above, below }: Box, size: number): Box {
  const stretch = (above + below) / ((ABOVE + BELOW) * size);
  const plain = glyphs(sign, size);
  if (stretch < 1.35) return plain;
  const middle = (below - above) / 2;
  return {
    ...{ width: plain.width, above, below },
    draw: (drawing, x, y) =>
      drawing.text([x, y + middle + 0.3 * size * stretch * 1.08], sign, {
        size,
        baseline: true,
        stretch: 1.08 * stretch,
      }),
  };
}

function root(body: Box, size: number): Box {
  const [top, foot, hook] = [
    -body.above - 0.12 * size,
    body.below - 0.1 * size,
    Math.min(0.9 * size, 0.45 * (body.above + body.below)),
  ];
  const [lead, end] = [0.68 * size, 0.78 * size + body.width];
  const sign = strokes(end + 0.08 * size, RULE - top + 0.06 * size, body.below, [
    [0.04 * size, foot - hook + 0.08 * size],
    [0.15 * size, foot - hook],
    [0.33 * size, foot],
    [0.6 * size, top],
    [end, top],
  ]);
  return placed([
    [sign, 0, 0],
    [body, lead, 0],
  ]);
}

function boxOf(node: MathNode, size: number, small: boolean): Box {
  const row = (nodes: MathNode[]) => rowOf(nodes, size, small);
  const script = (nodes: MathNode[]) => rowOf(nodes, SCRIPT * size, true);
  switch (node.kind) {
    case 'atom': {
      const [before, after] = (small && node.role !== 'text' ? undefined : SPACES[node.role]) ?? [0, 0];
      const italic = node.role === 'variable' && !/[Α-Ω]/.test(node.text);
      return beside([gap(before * size), glyphs(node.text, size, italic), gap(after * size)]);
    }
    case 'accent': {
      const base = boxOf(node.base, size, small);
      const sign = glyphs(ACCENTS[node.accent], size);
      // The signs are made to stand over a small letter, and a slanted one leans to the right.
      const tall = node.base.kind === 'atom' && /^[\p{Lu}bdfhijkltβδζθλξφϕψ]/u.test(node.base.text);
      return placed([
        [base, 0, 0],
        [sign, (base.width - sign.width) / 2 + (tall ? 0.14 : 0.06) * size, tall ? -0.22 * size : 0],
      ]);
    }
    case 'brackets': {
      const body = row(node.body);
      return beside([fence(node.open, body, size), body, fence(node.close, body, size)]);
    }
    case 'call':
      return beside([boxOf(node.name, size, small), boxOf(node.argument, size, small)]);
    case 'fraction': {
      const [over, under] = [row(node.over), row(node.under)];
      const [width, clear] = [Math.max(over.width, under.width) + 0.3 * size, 0.14 * size];
      const bar = strokes(width, 0, 0, [
        [0, 0],
        [width, 0],
      ]);
      return stacked([
        [over, -AXIS * size - clear - over.below],
        [bar, -AXIS * size],
        [under, -AXIS * size + clear + under.above],
      ]);
    }
    case 'root':
      return root(row(node.body), size);
    case 'scripts': {
      const [base, lower, upper] = [boxOf(node.base, size, small), script(node.lower), script(node.upper)];
      return placed([
        [base, 0, 0],
        [lower, base.width, base.below],
        [upper, base.width, 0.38 * size - base.above],
      ]);
    }
    case 'series': {
      const large = node.sign.length === 1;
      const sign = large ? placed([[glyphs(node.sign, 1.35 * size), 0, 0.1 * size]]) : glyphs(node.sign, size);
      const [lower, upper] = [script(node.lower), script(node.upper)];
      const limits = stacked([
        [sign, 0],
        [lower, sign.below + lower.above - (large ? 0 : 0.15 * size)],
        [upper, -sign.above - upper.below],
      ]);
      return beside([limits, gap(0.18 * size), row(node.body)]);
    }
  }
}

const rowOf = (nodes: MathNode[], size: number, small: boolean): Box =>
  beside(
    nodes.flatMap((node, at) => [
      ...(at > 0 && needsSpace(nodes[at - 1]!, node) ? [gap(0.17 * size)] : []),
      boxOf(node, size, small),
    ]),
  );

/** The formula, centred in a picture of the given width. Null if it cannot be read, or does not fit. */
export function drawFormula(line: string, width: number): string | null {
  const nodes = parseFormula(line);
  const box = nodes && SIZES.map((size) => rowOf(nodes, size, false)).find((each) => each.width <= width);
  if (!box) return null;
  const drawing = new Drawing();
  box.draw(drawing, (width - box.width) / 2, box.above + 1);
  return drawing.svg(width, box.above + box.below + 2);
}
