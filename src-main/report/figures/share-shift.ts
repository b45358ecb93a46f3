import { edgesOf, type categoryStyles, type Shift } from '../../../src-core/display/share-shift.ts';
import { widthOf } from '../model/fonts.ts';
import { Drawing, GREY, TEXT_SIZE } from './drawing.ts';

const LEFT = 36;
const LINE = 11;
const BAR = 12;
const GAP = 7;

/** For each subgroup, a bar of the categories under control and one under treatment, with their edges joined. */
export function shiftFigure(shifts: Shift[], styles: ReturnType<typeof categoryStyles>, width: number): string {
  const drawing = new Drawing();
  const x = (share: number) => LEFT + share * (width - LEFT);
  let [left, top] = [LEFT, 0];
  for (const { name, fill } of styles) {
    const needed = widthOf(name, TEXT_SIZE) + 22;
    if (left > LEFT && left + needed > width) [left, top] = [LEFT, top + LINE];
    drawing.box([left, top + 1.5], 8, 8, fill);
    drawing.text([left + 11, top + LINE / 2], name);
    left += needed;
  }
  top += LINE + 3;
  for (const { name, effect, control, treated } of shifts) {
    drawing.text([0, top + LINE / 2], name, { bold: true });
    drawing.text([width, top + LINE / 2], effect, { anchor: 'end' });
    top += LINE;
    const lower = edgesOf(treated);
    for (const [at, edge] of edgesOf(control).entries()) {
      drawing.line(
        [
          [x(edge), top + BAR],
          [x(lower[at]!), top + BAR + GAP],
        ],
        { stroke: GREY.middle, width: 0.4 },
      );
    }
    for (const [arm, shares] of Object.entries({ Control: control, Treated: treated })) {
      const edges = edgesOf(shares);
      drawing.text([0, top + BAR / 2], arm);
      for (const [at, share] of shares.entries()) {
        const [from, to] = [x(edges[at]!), x(edges[at + 1]!)];
        drawing.box([from, top], to - from, BAR, styles[at]!.fill);
        const style = { anchor: 'middle', fill: styles[at]!.ink } as const;
        if (to - from > 9) drawing.text([(from + to) / 2, top + BAR / 2], String(Math.round(100 * share)), style);
      }
      top += BAR + GAP;
    }
  }
  return drawing.svg(width, top - GAP);
}
