// Power against the effect, and patients and events against the month.
import { ExpectedCourse } from '../../../src-core/design/staged/expected-course.ts';
import { expectedLooks } from '../../../src-core/design/staged/expected-looks.ts';
import { benefit, direction, effectOf } from '../../../src-core/endpoints/scale.ts';
import { formatNumber, formatSe, kindOf } from '../../../src-core/index.ts';
import { powerTarget } from '../../../src-core/display/power-target.ts';
import { hasPlannedLooks, methodOf } from '../../../src-core/methods/index.ts';
import { total } from '../../../src-core/numerics/total.ts';
import { endpointName } from '../../../src-core/setting/early.ts';
import { meanOver, planFor, planOf } from '../../../src-core/setting/plan.ts';
import { trueEffects } from '../../../src-core/setting/truth.ts';
import { viewOf } from '../../../src-core/trial/layout.ts';
import { percentScale, roundScale, type Point } from '../figures/drawing.ts';
import { linePanels, type Line } from '../figures/line-panels.ts';
import type { Report } from './context.ts';
import { percent, quoted, whole } from './words.ts';

const STYLES = ['solid', 'dashed', 'dotted'] as const;
const MONTHS_DRAWN = 48;

export function powerCurves(report: Report): void {
  const { writer, study, worded, featured } = report;
  const curves = report.source.supplement?.curves ?? [];
  const scenarios = report.withTarget.filter((at) =>
    curves.some(({ scenario }) => scenario === study.scenarios[at]!.name),
  );
  if (scenarios.length === 0) return;
  const panels = scenarios.map((at) => {
    const gains = trueEffects(study, study.scenarios[at]!).map((effect) => benefit(study.endpoint, effect));
    const gain = meanOver(planOf(study), report.truth(at).target, gains);
    // Benefit is always to the right.
    const along = (factor: number) => direction(study.endpoint) * effectOf(study.endpoint, factor * gain);
    const lines = curves
      .filter(({ scenario }) => scenario === study.scenarios[at]!.name)
      .map(({ points }, place): Line => ({
        style: STYLES[place]!,
        points: points.map(({ factor, success }): Point => [along(factor), success.value!]),
        marked: true,
      }));
    return { title: report.scenario(at), lines, design: featured, events: [{ at: along(1), label: 'assumed' }] };
  });
  const places = panels.flatMap(({ lines }) => lines[0]!.points.map((point) => point![0]));
  const label = (at: number) => formatNumber(direction(study.endpoint) * at + 0);
  const legend = [...new Set(curves.map(({ design }) => design))].map((name, place) => ({
    style: STYLES[place]!,
    label: report.design(worded.designs.findIndex((design) => design.name === name)),
    marked: true,
  }));
  const { replicates } = curves[0]!;
  const x = roundScale(Math.min(...places), Math.max(...places), 4, label);
  writer.figure(
    linePanels(
      {
        panels,
        x: { ...x, title: `${kindOf(study.endpoint).effectLabel} in the scenario’s target` },
        y: { ...percentScale(1), title: 'Power', reference: powerTarget(study) },
        legend,
      },
      writer.width,
    ),
    `The chance of any claim, as all of a scenario’s effects${study.earlyEndpoint ? ', on both endpoints,' : ''} shrink or grow together. The grey line is ${percent(powerTarget(study))}. ` +
      `Each point has ${whole(replicates)} trials, and a standard error of at most ${formatSe('rate', 0.5 / Math.sqrt(replicates))} points.`,
  );
}

/** Worked out, and not simulated. */
export function accrualAndEvents(report: Report, at: number): void {
  const { writer, worded } = report;
  const [plan, design] = [planOf(worded), worded.designs[at]!];
  if (plan.conduct.accrualPerMonth === null) return;
  const looks = hasPlannedLooks(design) ? [...expectedLooks(plan, design)] : [];
  const course = new ExpectedCourse(plan, design);
  const end = looks.at(-1)?.month ?? course.end;
  const over = (count: () => number): Point[] =>
    Array.from({ length: MONTHS_DRAWN + 1 }, (_, step) => [(course.now = (end * step) / MONTHS_DRAWN), count()]);
  const series = [
    { label: 'Enrolled', points: over(() => course.patients()) },
    ...(plan.early ? (['main', 'early'] as const) : (['main'] as const)).map((role) => ({
      label: plan.early
        ? `${role === 'early' && !plan.early.survival ? 'Outcomes' : 'Events'}: ${endpointName(plan, role)}`
        : planFor(plan, role).survival
          ? 'Events'
          : 'Outcomes due',
      points: over(() => total(course.outcomes(viewOf(role)))),
    })),
  ].map((line, place) => ({ ...line, style: STYLES[place]! }));
  const events = looks.map(({ look, month }, place) => ({
    at: month,
    label: place === looks.length - 1 ? 'Final' : String(look + 1),
  }));
  const ifs = [
    plan.survival &&
      `at the weakest relevant hazard ratio${plan.early?.survival ? 's' : `, ${formatNumber(plan.minEffect)}`}`,
    `if the trial does not stop early${methodOf(design).selects ? ' or drop a subgroup' : ''}`,
  ];
  writer.figure(
    linePanels(
      {
        panels: [{ title: '', lines: series, design: at, events }],
        x: { ...roundScale(0, end, 8), title: 'Month' },
        y: { ...roundScale(0, course.budget, 5, whole), title: 'Patients' },
        legend: series,
      },
      writer.width,
    ),
    `Expected accrual and ${plan.survival ? 'events' : 'outcomes'} of ${quoted(report.design(at))}, ${ifs.filter(Boolean).join(', ')}.${looks.length > 0 ? ' Upright lines are its looks.' : ''}`,
  );
}
