import type { Command } from 'commander';
import { studyFromPilot } from '../../../../src-core/pilot/study.ts';
import type { ArmSummary, Contrast, Mapping, PilotSummary } from '../../../../src-core/pilot/types.ts';
import {
  ESTIMATION_NOTES,
  estimateRows,
  MARKER_NOTE,
  markerRows,
  onShownScale,
  rowsSentence,
} from '../../../../src-core/pilot/wording.ts';
import { InputError } from '../../../../src-core/model/input-error.ts';
import type { Better, Order } from '../../../../src-core/study/types.ts';
import { checkOutput, jsonText, writeAtomically } from '../../../files.ts';
import { dataAsFlagged, dataOptions, number, oneOf, type DataFlags } from '../data-options.ts';
import { printJson, textTable } from '../shared.ts';

type Flags = DataFlags &
  Pick<Mapping, 'arm' | 'control'> & {
    study?: string;
    better?: Better;
    ordered?: Order;
    minEffect?: number;
    shrinkage?: number;
    json?: boolean;
  };

const PLOT_WIDTH = 31;

/** Each interval as a line of characters on one scale, with an o at its estimate and a bar at no effect. */
function intervalPlot(contrasts: (Contrast | null)[]): string[] {
  const ends = [0, ...contrasts.flatMap((contrast) => (contrast ? [contrast.lower, contrast.upper] : []))];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const at = (value: number) => Math.round(((PLOT_WIDTH - 1) * (value - low)) / (high - low || 1));
  return contrasts.map((contrast) => {
    const line = Array<string>(PLOT_WIDTH).fill(' ');
    if (contrast) line.fill('-', at(contrast.lower), at(contrast.upper) + 1);
    line[at(0)] = '|';
    if (contrast) line[at(contrast.value)] = 'o';
    return line.join('');
  });
}

function markerLines(summary: PilotSummary): string[] {
  return (summary.markers ?? []).flatMap((marker) => {
    const plot = ['', ...intervalPlot(marker.windows.map(({ contrast }) => contrast))];
    const rows = markerRows(summary, marker).map((cells, row) => [...cells, plot[row]!]);
    return ['', `The effect against ${marker.column}; | marks no effect.`, '', textTable(rows), '', MARKER_NOTE];
  });
}

function asJson({ overall, subgroups, markers, ...summary }: PilotSummary) {
  const arm = (figures: ArmSummary) => ({ ...figures, mean: figures.n > 0 ? figures.mean : null });
  const shown = (value: number) => onShownScale(summary.type, value);
  const effect = (contrast: Contrast | null) =>
    contrast && { value: shown(contrast.value), lower: shown(contrast.lower), upper: shown(contrast.upper) };
  const figures = ({ control, treated, contrast }: PilotSummary['overall']) => ({
    control: arm(control),
    treated: arm(treated),
    effect: effect(contrast),
  });
  return {
    subgroups: subgroups.map(({ name, prevalence, ...subgroup }) => ({ name, prevalence, ...figures(subgroup) })),
    overall: figures(overall),
    ...summary,
    markers: markers?.map(({ column, windows }) => ({
      column,
      windows: windows.map(({ contrast, ...window }) => ({ ...window, effect: effect(contrast) })),
    })),
  };
}

async function writeStudy(path: string, summary: PilotSummary, { better, minEffect, shrinkage, ordered }: Flags) {
  if (ordered && !summary.rankedBy) {
    throw new InputError(
      '--ordered needs one --subgroup column that is cut, or that holds only numbers or ranges such as 1-49%.',
    );
  }
  if (!better && summary.type !== 'survival') {
    throw new InputError('A study needs the direction of benefit: give --better higher or --better lower.');
  }
  const { study, notes } = studyFromPilot(summary, { better: better ?? 'lower', minEffect, shrinkage, ordered });
  await writeAtomically(path, jsonText(study));
  console.error([`Wrote ${path}.`, ...notes].join(' '));
}

async function summarise(path: string, flags: Flags): Promise<void> {
  const outcome = flags.outcome ?? flags.time;
  if (outcome === undefined) throw new InputError('Give --outcome COLUMN, or --time COLUMN and --status COLUMN.');
  if (flags.time && !flags.status) throw new InputError('--time needs --status COLUMN, which marks the events.');
  if (flags.study) for (const source of [path, flags.join]) await checkOutput(flags.study, source);
  const { summarisePilotFile } = await import('../../../import/pilot-file.ts');
  const { file, mapping, reading, joined } = await dataAsFlagged(path, flags);
  const summary = summarisePilotFile(
    file,
    { ...mapping, arm: flags.arm, control: flags.control, outcome },
    reading,
    joined,
  );
  for (const warning of summary.warnings) console.error(`Warning: ${warning}`);
  if (flags.study) await writeStudy(flags.study, summary, flags);
  if (flags.json) return printJson(asJson(summary));
  const lines = [summary.description, rowsSentence(summary), '', textTable(estimateRows(summary))];
  console.log([...lines, '', ESTIMATION_NOTES[summary.type], ...markerLines(summary)].join('\n'));
}

export function pilotCommand(program: Command): void {
  const command = program
    .command('pilot')
    .description("summarise an earlier trial's patient-level data by subgroup, and start a study from it")
    .argument('<file>', "the patients' data: CSV or other text, XLSX, SAS transport (XPT) or Dataset-JSON");
  dataOptions(command, true)
    .optionsGroup('Output:')
    .option('--json', 'print JSON')
    .option('--study <file.json>', 'write a study file with these assumptions')
    .addOption(oneOf('--better <direction>', 'the direction of benefit, for --study', ['higher', 'lower']))
    .addOption(
      oneOf('--ordered <order>', 'whether the lowest or the highest band should benefit most, for --study', [
        'best-first',
        'best-last',
      ]),
    )
    .option(
      '--min-effect <size>',
      'the smallest relevant effect, for --study',
      number('--min-effect', 'above 0', (size) => size > 0),
    )
    .option(
      '--shrinkage <share>',
      'how far effects move to the overall one (default: estimated)',
      number('--shrinkage', 'from 0 to 1', (share) => share >= 0 && share <= 1),
    )
    .action(summarise);
}
