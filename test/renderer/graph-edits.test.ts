import { expect, test } from 'vitest';
import { changeGraphCells, followPopulations, typedGraph } from '../../src-renderer/study/designs/graph-edits.ts';
import { study } from '../core/studies.ts';

const [A, B, C] = ['G1', 'G2', 'G3'].map((subgroup, at) => ({ name: 'ABC'[at], subgroups: [subgroup] }));
const GRAPH = {
  weights: [0.5, 0.3, 0.2],
  transitions: [
    [0, 1, 0],
    [0, 0, 1],
    [1, 0, 0],
  ],
};

function withPopulations(populations) {
  const before = study({ populations: [A, B], designs: [{ method: 'graphical', ...GRAPH }] });
  const draft = { ...structuredClone(before), populations };
  followPopulations(before, draft);
  const { weights, transitions } = draft.designs[0];
  return { weights, transitions };
}

test('a graph set by hand follows its populations', () => {
  expect(withPopulations([{ ...A, name: 'Renamed' }, B])).toEqual(GRAPH);
  expect(withPopulations([B, { ...A, name: 'Renamed' }])).toEqual({
    weights: [0.3, 0.5, 0.2],
    transitions: [
      [0, 0, 1],
      [1, 0, 0],
      [0, 1, 0],
    ],
  });
  expect(withPopulations([B])).toEqual({
    weights: [0.8, 0.2],
    transitions: [
      [0, 1],
      [1, 0],
    ],
  });
  expect(withPopulations([A, C, B]).weights).toEqual([0.5, 0, 0.3, 0.2]);
  expect(withPopulations([A, B, { name: 'Half made', subgroups: [] }])).toEqual(GRAPH);
});

test('typing a weight leaves the transitions to the preset', () => {
  const design = { graph: 'holm', weights: null, transitions: null };
  changeGraphCells(
    design,
    3,
    [0.6, 0.3, 0.1].map((value, row) => ({ row, column: 1, value })),
  );
  expect(design).toMatchObject({ weights: [0.6, 0.3, 0.1], transitions: null });
  expect(typedGraph(design, 3).transitions[0]).toEqual([0, expect.closeTo(0.75), expect.closeTo(0.25)]);
});
