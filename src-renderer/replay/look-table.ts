import { formatNumber, formatValue, type ReplayStep, type ReplayTrack } from '../../src-core/index.ts';
import { endpointName } from '../../src-core/setting/early.ts';
import { populationWords } from '../compare/tables/claims.ts';
import type { Cell, TableModel } from '../controls/table.ts';
import { onEndpoint, trueEffects, type Lane, type Playback } from './timeline.ts';

const STATUS = { open: 'Open', claimed: 'Claimed', dropped: 'Dropped' };

/** Where each subgroup, and the pooled population, stands at one look. */
export function lookTable(playback: Playback, { replay }: Lane, step: ReplayStep): TableModel {
  const { study } = playback;
  const truthIn = trueEffects(playback);
  const figures = (members: number[], { estimate, efficacy, futility }: ReplayTrack): Cell[] => [
    formatValue(
      'patients',
      members.reduce((sum, group) => sum + step.subgroups[group]!.enrolled, 0),
    ),
    formatNumber(truthIn(members), 3),
    ...[estimate, efficacy, futility].map((effect) => formatValue('effect', effect)),
  ];
  const earlyTruthIn = trueEffects(onEndpoint(playback, 'early'));
  const early = (group: number): Cell[] =>
    step.early ? [formatNumber(earlyTruthIn([group]), 3), formatValue('effect', step.early.estimates[group]!)] : [];
  const earlyHead = step.early ? ['Early truth', 'Early estimate'] : [];
  const open = step === replay.steps.at(-1) ? 'No claim' : STATUS.open;
  const rows = step.subgroups.map((subgroup, group): Cell[] => [
    study.subgroups[group]!.name,
    ...figures([group], subgroup),
    ...early(group),
    subgroup.status === 'open' ? open : { text: STATUS[subgroup.status], strong: true },
  ]);
  const { pooled } = step;
  const names = pooled?.members.map((group) => study.subgroups[group]!.name) ?? [];
  return {
    caption: `At this look · ${replay.design}`,
    head: [['Subgroup', 'Enrolled', 'Truth', 'Estimate', 'Efficacy', 'Futility', ...earlyHead, 'Status']],
    rows: pooled
      ? [
          [
            { text: populationWords(study, names), detail: '(pooled)', strong: true },
            ...figures(pooled.members, pooled),
            ...earlyHead.map(() => ''),
            '',
          ],
          ...rows,
        ]
      : rows,
    note:
      'Efficacy and futility are the estimates at which the design claims a benefit, or drops a subgroup or stops.' +
      (step.early ? ` Early: ${endpointName(study, 'early')}.` : ''),
  };
}
