import {
  describeDesign,
  formatNumber,
  goalSentences,
  MEASURES,
  type Confirmed,
  type Optimum,
  type Study,
} from '../../../src-core/index.ts';
import {
  bindingSentence,
  costRows,
  MISSED_MARK,
  noTradeOffSentence,
  referenceApart,
  REMEDIES,
  requirementRows,
  SIZES,
  stretchMeasures,
  stretchTitle,
  twinOf,
} from '../../../src-core/display/optimum.ts';

import type { Report } from './context.ts';
import { Precision } from './precision.ts';
import { percent, quoted, requoted, whole } from './words.ts';

const COST_NOTE = `Means are over the scenarios, by their weights. The error is the largest familywise error under the global null and in those scenarios, with its exact 95% interval.`;

function table(
  { writer, source }: Report,
  caption: string,
  rowsOf: typeof costRows,
  designs: Confirmed[],
  note: string,
): void {
  const precision = new Precision();
  const [head, ...rows] = rowsOf(designs, precision.figure, source.planning.optimum[0]!.study.goal);
  writer.table({ caption, head: head!.map(requoted), rows, note: `${note} ${precision.note}` });
}

function elsewhere({ writer }: Report, study: Study, { designs, stretches, stretchReplicates }: Optimum): void {
  const measures = stretchMeasures(study.goal!, stretches[0]!);
  const withReference = stretches[0]!.points.some(({ reference }) => reference);
  const precision = new Precision();
  const rival = withReference ? (['trueClaim'] as const) : [];
  writer.table({
    caption: `${quoted(designs[0]!.design.name)} between and beyond the scenarios that it was tuned to.`,
    head: ['Scenario', ...measures.map((name) => MEASURES[name].label), ...rival.map(() => 'True claim, not adapting')],
    rows: stretches.flatMap((stretch) => [
      { group: requoted(stretchTitle(stretch)) },
      ...stretch.points
        .filter(({ x }) => stretch.kind === 'scaled' || (x > 0 && x < 1))
        .map(({ x, winner, reference }) => [
          stretch.kind === 'scaled' ? `× ${formatNumber(x)}` : `${percent(x)} of the way`,
          ...measures.map((name) => precision.figure(MEASURES[name].kind, winner.measures[name]!)),
          ...rival.map((name) => precision.figure('rate', reference!.measures[name]!)),
        ]),
    ]),
    note: `From ${whole(stretchReplicates)} trials each. A scaled scenario keeps its target. Between two, the target is the subgroups with at least half of the smallest relevant effect, so it changes on the way. ${precision.note}`,
  });
}

export function optimum(report: Report): void {
  const [finding] = report.source.planning.optimum ?? [];
  if (!finding) return;
  const { writer } = report;
  const { study, result } = finding;
  const { designs, bySize, byLooks, remedies, leftOut } = result;
  const winner = designs[0]!;
  const shown = report.designs.map((at) => report.study.designs[at]!);
  const inReport = (one: Confirmed) => twinOf(one, shown);

  writer.section('Search for the best design');
  writer.lead('A search by simulation tuned each method to this goal:');
  writer.list(goalSentences(study.goal!, study).map(requoted));
  writer.paragraph(requoted([result.summary, bindingSentence(result) ?? []].flat().join(' ')));
  const adopted = inReport(winner);
  writer.lead(
    adopted
      ? `In the rest of this report, that design is ${quoted(adopted.name)}. Its options are:`
      : `${quoted(winner.design.name)} is not among the designs that the rest of this report simulates. Its options are:`,
  );
  const { methodLabel, options } = describeDesign({ ...study, designs: [winner.design] }, 0);
  writer.facts([{ label: 'Method', value: methodLabel }, ...options], { fontSize: 8, columns: 2 });
  writer.paragraph(
    `Every figure in this section comes from random numbers that played no part in tuning: ${whole(winner.replicates)} trials a scenario for that design.`,
    'A requirement counts as met unless it is missed by more than two standard errors.',
    'The search is local, so a better design may exist. Verifying this report repeats these simulations of the designs found, and not the search.',
    ...leftOut.map(({ reason }) => requoted(reason)),
  );

  const all = [...designs, ...referenceApart(result), ...result.candidates.filter(inReport)];
  table(
    report,
    'Each method’s best, the best design that does not adapt, and the study’s own.',
    costRows,
    all,
    COST_NOTE,
  );
  const missed = `${MISSED_MARK} Missed by more than two standard errors.`;
  table(report, 'The same designs against the requirements.', requirementRows, all, missed);
  const tradeOff = (caption: string, among: Confirmed[], note: string) =>
    among.length > 1 && table(report, caption, costRows, among, note);
  if (remedies.length > 0) table(report, `${REMEDIES.title}.`, costRows, remedies, REMEDIES.note);
  const noTradeOff = noTradeOffSentence(result);
  if (noTradeOff) writer.paragraph(requoted(noTradeOff));
  tradeOff(`${SIZES.title}.`, bySize, SIZES.note);
  tradeOff('What each further look buys.', byLooks, 'Each design is tuned for its own number of analyses.');
  if (result.stretches.length > 0) elsewhere(report, study, result);
}
