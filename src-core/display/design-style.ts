/** Each marker as chart.js names it, and as an outline in a box of 12 by 12. */
const MARKERS = [
  { pointStyle: 'circle', rotation: 0, path: 'M2 6a4 4 0 1 0 8 0a4 4 0 1 0-8 0' },
  { pointStyle: 'rect', rotation: 0, path: 'M2.5 2.5h7v7h-7z' },
  { pointStyle: 'triangle', rotation: 0, path: 'M6 1.5l4.5 8h-9z' },
  { pointStyle: 'rectRot', rotation: 0, path: 'M6 1.5l4.5 4.5l-4.5 4.5l-4.5-4.5z' },
  { pointStyle: 'triangle', rotation: 180, path: 'M6 10.5l4.5-8h-9z' },
] as const;

const DASHES = [[], [7, 3], [2, 3], [9, 3, 2, 3], [4, 4], [12, 4], [7, 3, 2, 3, 2, 3]];

/** The light theme's --series tokens, for paper. */
export const PRINTED_COLOURS = '#0072b2 #d55e00 #009e73 #c2619a #c48600 #332288 #3a9fd8 #882255 #85852a #555555'.split(
  ' ',
);

export const SERIES_COLOURS = PRINTED_COLOURS.length;

/** How the design at this place in a study is drawn everywhere: never told from another by colour alone. */
export function designStyle(index: number) {
  return {
    colour: index % SERIES_COLOURS,
    marker: MARKERS[index % MARKERS.length]!,
    hollow: Math.floor(index / MARKERS.length) % 2 === 1,
    dash: DASHES[index % DASHES.length]!,
  };
}
