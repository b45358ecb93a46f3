// Whom a claim is about: the populations, and the measures that set a claim against the scenario's target.
import { CLAIMED, REJECTED, rejectionsDiffer } from '../../../src-core/display/hypotheses.ts';
import { HARM, hypothesisTitle, isTrueNull } from '../../../src-core/display/two-endpoints.ts';
import { estimateScale } from '../../../src-core/endpoints/scale.ts';
import {
  formatNumber,
  MEASURES,
  type Estimate,
  type MeasureName,
  type Scenario,
  type Study,
} from '../../../src-core/index.ts';
import { planOf } from '../../../src-core/setting/plan.ts';
import { namesIn, populationsOf, setNamed } from '../../../src-core/setting/populations.ts';
import { Truth } from '../../../src-core/setting/truth.ts';
import type { Cell, TableModel } from '../../controls/table.ts';
import { cellOf, type Comparison } from '../comparison.ts';
import { grouped, tableByDesign } from './by-design.ts';
import { errorRateCell, figureCell, TYPE_ONE_NOTE } from './figures.ts';

export const CLAIM_NOTE =
  'Reach: of the patients who ought to get the treatment (the target), the share that true claims cover. Ride-along: the share of all patients who are claimed though outside the target.';

/** By the study's name for it. Without one, a long set is named by what it leaves out, where that is shorter. */
export function populationWords(study: Study, members: string[]): string {
  const set = setNamed(study, members);
  const named = populationsOf(study).find((population) => population.set === set);
  const others = study.subgroups.map(({ name }) => name).filter((name) => !members.includes(name));
  if (named && study.subgroups.length > 1) return named.name;
  return members.length > 3 && others.length < members.length ? `All but ${others.join(', ')}` : members.join(' + ');
}

/** A scenario's target in words, and which measures say nothing there. */
export function targetOf(study: Study, scenario: Scenario): { words?: string; idle: MeasureName[] } {
  const plan = planOf(study);
  const { target, good } = new Truth(plan, scenario);
  const idle: MeasureName[] = target === 0 ? ['reach', 'exactClaim'] : [];
  if (good === 0) idle.push('trueClaim');
  if (good === 0 || target === plan.everyone) idle.push('rideAlong');
  return { words: target === 0 ? undefined : populationWords(study, namesIn(study, target)), idle };
}

/** The chance of a claim in each population, which without a benefit is an error; null for a run that did not record it. */
export function populationsTable(comparison: Comparison): TableModel | null {
  const { study, designs, scenarios, choices } = comparison;
  if (!cellOf(comparison, designs[0]!).populations) return null;
  const plan = planOf(study);
  const rows = scenarios.flatMap((scenario) => {
    const truth = new Truth(plan, study.scenarios[scenario]!);
    const ofPopulations = populationsOf(study).map(({ name, set }, place): Cell[] => {
      const gain = Number(truth.gain(set).toFixed(12));
      const effect = formatNumber(estimateScale(study.endpoint).effect(gain), 3);
      const isNull = isTrueNull(study, study.scenarios[scenario]!, { population: name });
      const cells = designs.map((design) => {
        const { claimed } = cellOf(comparison, design, scenario).populations![place]!;
        if (isNull) return errorRateCell(claimed, study.alpha);
        return { ...figureCell('rate', claimed, choices.errorStyle), shade: claimed.value ?? 0 };
      });
      return [
        {
          text: `${isNull ? 'False claim' : 'Claim'}: ${name}`,
          detail: gain === 0 ? '(no effect)' : `(${gain > 0 ? 'benefit' : 'harm'}, ${effect})`,
        },
        ...cells,
      ];
    });
    return grouped(study.scenarios[scenario]!.name, ofPopulations);
  });
  return tableByDesign(comparison, choices.errorStyle, {
    caption: CLAIMED.caption,
    rows,
    notes: [
      study.earlyEndpoint !== undefined && 'On the main endpoint.',
      CLAIMED.help,
      'One trial can make several claims.',
      'Beside each population is its true mean effect, by prevalence.',
      TYPE_ONE_NOTE,
    ],
  });
}

/** Null unless some design's rejections say more than its claims. */
export function rejectionsTable(comparison: Comparison): TableModel | null {
  const { study, designs, scenarios, choices } = comparison;
  const cellsIn = (scenario: number) => designs.map((design) => cellOf(comparison, design, scenario));
  if (!scenarios.flatMap(cellsIn).some(rejectionsDiffer)) return null;
  const rows = scenarios.flatMap((scenario) => {
    const byDesign = cellsIn(scenario).map(
      ({ hypotheses = [] }) => new Map(hypotheses.map((each) => [hypothesisTitle(study, each), each])),
    );
    const labels = [...new Set(byDesign.toSorted((a, b) => b.size - a.size).flatMap((own) => [...own.keys()]))];
    const ofHypotheses = labels.map((text): Cell[] => {
      const isNull = isTrueNull(study, study.scenarios[scenario]!, byDesign.find((own) => own.has(text))!.get(text)!);
      const cells = byDesign.map((own): Cell => {
        const rejected = own.get(text)?.rejected;
        if (!rejected) return { text: '–' };
        if (isNull) return errorRateCell(rejected, study.alpha);
        return { ...figureCell('rate', rejected, choices.errorStyle), shade: rejected.value ?? 0 };
      });
      return [{ text, detail: isNull ? '(type I error)' : '(power)' }, ...cells];
    });
    return grouped(study.scenarios[scenario]!.name, ofHypotheses);
  });
  return tableByDesign(comparison, choices.errorStyle, {
    caption: REJECTED.caption,
    rows,
    notes: [
      REJECTED.help,
      rows.flat().some((cell) => typeof cell === 'object' && cell.text === '–') &&
        'A dash: the design has no such hypothesis.',
    ],
  });
}

/** For each population that a design tests; null for a study with one endpoint. */
export function harmTable(comparison: Comparison): TableModel | null {
  const { study, designs, scenarios, choices } = comparison;
  const rows = scenarios.flatMap((scenario) => {
    const cells = designs.map((design) => cellOf(comparison, design, scenario));
    const row = (text: string, figures: (Estimate | undefined)[]): Cell[][] =>
      figures.some(Boolean)
        ? [[{ text }, ...figures.map((figure) => figureCell('rate', figure, choices.errorStyle))]]
        : [];
    const ofPopulations = populationsOf(study).flatMap(({ name }) =>
      row(
        name,
        cells.map(({ hypotheses }) => hypotheses?.find(({ population }) => population === name)?.suggestsHarm),
      ),
    );
    const despite = cells.map(({ hypotheses, measures }) =>
      hypotheses?.some(({ endpoint }) => endpoint === 'early') ? measures.claimDespiteHarm : undefined,
    );
    return grouped(study.scenarios[scenario]!.name, [
      ...ofPopulations,
      ...row(MEASURES.claimDespiteHarm.label, despite),
    ]);
  });
  if (rows.length === 0) return null;
  return tableByDesign(comparison, choices.errorStyle, { caption: HARM.caption, rows, notes: [HARM.help] });
}
