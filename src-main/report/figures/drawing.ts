import { designStyle, PRINTED_COLOURS } from '../../../src-core/display/design-style.ts';
import { formatNumber } from '../../../src-core/index.ts';

export const TEXT_SIZE = 7.5;
export const GREY = { grid: '#dddddd', light: '#c4c4c4', middle: '#777777' };

type Attributes = Record<string, string | number | undefined>;
export type Point = [x: number, y: number];

const escaped = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const rounded = (value: number): string => String(Math.round(value * 100) / 100);

/** That of the design at this place in the study, as in the window. */
export const colourOf = (design: number): string => PRINTED_COLOURS[designStyle(design).colour]!;

/** A colour with a share of another mixed in. */
export function mixed(colour: string, other: string, share: number): string {
  const level = (of: string, at: number) => parseInt(of.slice(at, at + 2), 16);
  const levels = [1, 3, 5].map((at) => Math.round((1 - share) * level(colour, at) + share * level(other, at)));
  return `#${levels.map((each) => each.toString(16).padStart(2, '0')).join('')}`;
}

interface TextStyle {
  anchor?: 'start' | 'middle' | 'end';
  bold?: boolean;
  italic?: boolean;
  size?: number;
  fill?: string;
  /** Makes `y` the baseline. */
  baseline?: boolean;
  /** Makes the letters taller by this factor, and no wider. */
  stretch?: number;
}

/** A vector picture, measured in points. Colour never carries a meaning alone, since a report may be printed in grey. */
export class Drawing {
  readonly #elements: string[] = [];

  #add(tag: string, attributes: Attributes, text = ''): void {
    const written = Object.entries(attributes).flatMap(([name, value]) =>
      value === undefined ? [] : ` ${name}="${typeof value === 'number' ? rounded(value) : value}"`,
    );
    this.#elements.push(`<${tag}${written.join('')}>${escaped(text)}</${tag}>`);
  }

  line(points: Point[], { stroke = '#000000', width = 0.6, dash = undefined as string | undefined } = {}): void {
    const path = points.map((point) => point.map(rounded).join(',')).join(' ');
    this.#add('polyline', { points: path, fill: 'none', stroke, 'stroke-width': width, 'stroke-dasharray': dash });
  }

  box([x, y]: Point, width: number, height: number, fill: string): void {
    if (width > 0) this.#add('rect', { x, y, width, height, fill });
  }

  shape(points: Point[], fill: string): void {
    this.#add('polygon', { points: points.map((point) => point.map(rounded).join(',')).join(' '), fill });
  }

  dot([cx, cy]: Point, fill = '#000000', r = 2.1): void {
    this.#add('circle', { cx, cy, r, fill, stroke: '#000000', 'stroke-width': 0.5 });
  }

  /** A design's own marker, in its colour. */
  marker([x, y]: Point, design: number, open = designStyle(design).hollow): void {
    const stroke = colourOf(design);
    const transform = `translate(${rounded(x - 3.3)} ${rounded(y - 3.3)}) scale(0.55)`;
    const d = designStyle(design).marker.path;
    this.#add('path', { d, transform, fill: open ? '#ffffff' : stroke, stroke, 'stroke-width': 1.4 });
  }

  /** `y` is the middle of the line of text. */
  text([x, y]: Point, text: string, style: TextStyle = {}): void {
    const { anchor = 'start', bold, italic, size = TEXT_SIZE, fill = '#000000', baseline, stretch } = style;
    const font = {
      'font-size': size,
      'font-weight': bold ? 'bold' : undefined,
      'font-style': italic ? 'italic' : undefined,
    };
    const foot = baseline ? y : y + 0.35 * size;
    const place = stretch
      ? { transform: `matrix(1 0 0 ${[stretch, x, foot].map(rounded).join(' ')})` }
      : { x, y: foot };
    this.#add('text', { ...place, 'text-anchor': anchor, fill, ...font }, text);
  }

  svg(width: number, height: number): string {
    return `<svg xmlns="http://www.w3.org/2000/svg" width="${rounded(width)}" height="${rounded(height)}">${this.#elements.join('')}</svg>`;
  }
}

export interface Scale {
  low: number;
  high: number;
  ticks: { at: number; label: string }[];
}

/** Widens a range to round numbers, in about so many steps. */
export function roundScale(least: number, most: number, steps = 4, label = (at: number) => formatNumber(at)): Scale {
  const rough = (most - least || Math.abs(most) || 1) / steps;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 2.5, 5, 10].find((multiple) => multiple * power >= rough * (1 - 1e-9))!;
  const first = Math.floor(least / step + 1e-9);
  const last = Math.max(first + 1, Math.ceil(most / step - 1e-9));
  const ticks = Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
  return { low: ticks[0]!, high: ticks.at(-1)!, ticks: ticks.map((at) => ({ at, label: label(at) })) };
}

export const percentScale = (most: number): Scale => roundScale(0, most, 4, (at) => `${formatNumber(100 * at)}%`);

/** For values that are logarithms of ratios: the labels are the ratios. */
export function ratioScale(least: number, most: number): Scale {
  const doublings = (most - least) / Math.LN2;
  const base = doublings > 5 ? 4 ** Math.ceil(doublings / 10) : doublings > 2.5 ? 2 : Math.SQRT2;
  const step = Math.log(base);
  const first = Math.floor(least / step);
  const last = Math.max(first + 1, Math.ceil(most / step));
  const ticks = Array.from({ length: last - first + 1 }, (_, index) => ({
    at: (first + index) * step,
    label: formatNumber(base ** (first + index), 3),
  }));
  return { low: first * step, high: last * step, ticks };
}

/** Where a value falls between two coordinates. */
export const placing =
  ({ low, high }: Scale, from: number, to: number) =>
  (value: number): number =>
    from + ((value - low) / (high - low)) * (to - from);
