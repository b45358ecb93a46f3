import { expect, test } from 'vitest';
import { replayTrial } from '../../../src-core/index.ts';
import { effectRange, trackChart } from '../../../src-renderer/replay/charts.ts';
import { DEFAULT_CHOICES, selectionOf, trialNumberError } from '../../../src-renderer/replay/choices.ts';
import { decisiveMoments, momentsOf, stepsUntil, trackOf, trueEffects } from '../../../src-renderer/replay/timeline.ts';
import { runOf, studyOf, SURVIVAL, withEffects } from '../../core/views/studies.ts';

const playbackOf = (study, scenario, replicate = 0) => ({
  study,
  scenario,
  lanes: [0, 1].map((design) => ({ design, replay: replayTrial(study, design, scenario, replicate) })),
});

test('two designs share one line of time: patients, or months where there is a calendar', () => {
  const { lanes } = playbackOf(studyOf(), 1);
  expect(momentsOf(lanes).at(-1)).toBe(400);
  expect(decisiveMoments(lanes)).toContain(lanes[1].replay.steps.at(-1).patients);
  expect(stepsUntil(lanes[0].replay, 399)).toEqual([]);

  const timed = playbackOf(studyOf(SURVIVAL), 1).lanes;
  const months = timed.flatMap(({ replay }) => replay.steps.map(({ month }) => month));
  expect(momentsOf(timed)).toEqual([...new Set(months)].sort((a, b) => a - b));
});

test('the track of a dropped subgroup ends where it is dropped, and the pooled truth follows the population', () => {
  const playback = playbackOf(studyOf(withEffects([-0.4, 0.2])), 0);
  const { replay } = playback.lanes[1];
  const drop = replay.steps.find(({ subgroups }) => subgroups[0].status === 'dropped');
  expect(drop).not.toBe(replay.steps.at(-1));
  expect(trackOf(playback, replay, 0).at(-1)).toMatchObject({
    time: drop.patients,
    estimate: drop.subgroups[0].estimate,
  });
  const pooled = trackOf(playback, replay, 'pooled');
  expect([pooled[0].truth, pooled.at(-1).truth]).toEqual([0.05, 0.2]);

  const chart = trackChart(playback, playback.lanes[1], 'pooled', Infinity, { series: [] });
  const gaps = chart.data.datasets[0].data.filter(({ y }) => Number.isNaN(y));
  expect(gaps, 'no line joins two populations').toHaveLength(1);
});

test('the pooled truth of hazard ratios is their weighted geometric mean', () => {
  expect(trueEffects({ study: studyOf(SURVIVAL), scenario: 1 })([0, 1])).toBeCloseTo(0.5 ** 0.75, 10);
});

test('the range of a chart holds the last look but not a wild first one, and mirrors for "lower is better"', () => {
  const track = (sign) => [
    { time: 1, estimate: sign, efficacy: 5 * sign, futility: -5 * sign, truth: 0.1 * sign },
    { time: 2, estimate: 0.3 * sign, efficacy: 0.25 * sign, futility: null, truth: 0.1 * sign },
  ];
  const { min, max } = effectRange(studyOf(), [track(1)]);
  expect([min < 0, min > -1, max > 0.3, max < 1]).toEqual([true, true, true, true]);
  expect(effectRange(studyOf({ endpoint: { type: 'binary', better: 'lower' } }), [track(-1)])).toEqual({
    min: -max,
    max: -min,
  });
});

test('a trial is chosen by its kind or by its number from 1', async () => {
  const run = await runOf();
  const select = (choices) => selectionOf(run, { ...DEFAULT_CHOICES, ...choices });
  const examplesIn = (scenario) => run.result.scenarios[scenario].cells[1].examples;
  expect(select({})).toMatchObject({ scenario: 1, designs: [1], replicate: examplesIn(1).exactClaim });
  expect(select({ trial: 300 }).replicate).toBe(299);
  expect(select({ trial: 301 }).replicate).toBe(examplesIn(1).exactClaim);
  expect(select({ trial: 'falseClaim', scenario: 'Scenario 3' }).replicate).toBe(examplesIn(2).exactClaim);
  delete examplesIn(1).exactClaim;
  expect(select({}), 'a run of format 1').toMatchObject({ kind: 'success', replicate: examplesIn(1).success });
  expect([select({ other: 'Fixed' }).designs, select({ other: 'Adaptive' }).designs]).toEqual([[1, 0], [1]]);
  expect([0, 1, 300, 301, 1.5].map((typed) => !trialNumberError(typed, 300))).toEqual([
    false,
    true,
    true,
    false,
    false,
  ]);
});

test('the replay starts with a design that can enrich', async () => {
  const designs = ['fixed', 'group-sequential', 'adagcpi'].map((method) => ({ name: method, method, maxPatients: 60 }));
  expect(selectionOf(await runOf({ designs, replicates: 1 }), DEFAULT_CHOICES).designs).toEqual([2]);
});
