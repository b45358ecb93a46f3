import type { Command } from 'commander';
import { LIMITS } from '../../../../src-core/model/limits.ts';
import { named } from '../../../../src-core/planning/lookup.ts';
import { checkOutput, writeAtomically } from '../../../files.ts';
import { loadStudy, printJson, studyCommand, wholeNumber, type StudyOptions } from '../shared.ts';

interface Flags extends StudyOptions {
  design: string;
  scenario: string;
  trial: number;
  out: string;
}

export function patientsCommand(program: Command): void {
  studyCommand(program, 'patients', "write one simulated trial's patients, in ADaM's shape, to rehearse its analysis")
    .requiredOption('--design <name>', 'the design that conducts the trial')
    .requiredOption('--scenario <name>', 'the scenario that it meets')
    .option('--trial <number>', 'which of the simulated trials, from 1', wholeNumber(1, LIMITS.replicates), 1)
    .requiredOption('--out <file.csv>', 'the file to write')
    .option('--json', 'print its looks as JSON')
    .action(async (file: string | undefined, flags: Flags) => {
      const study = await loadStudy(file, flags);
      const design = study.designs.indexOf(named(study.designs, flags.design, 'design'));
      const scenario = study.scenarios.indexOf(named(study.scenarios, flags.scenario, 'scenario'));
      await checkOutput(flags.out, file);
      const { patientsFile } = await import('../../../analysis/patients-file.ts');
      const { text, patients, looks } = patientsFile(study, design, scenario, flags.trial - 1);
      await writeAtomically(flags.out, text);
      if (flags.json) return printJson({ patients, looks });
      const options = looks.map((look) =>
        Object.entries(look).map(([key, value]) => (value === true ? `--${key}` : `--${key} ${value}`)),
      );
      console.log(
        `Wrote ${patients} patients to ${flags.out}. To make the simulator's looks, give "enrich analyse" in turn:`,
      );
      for (const each of options) console.log(`  --rehearsal ${flags.trial} ${each.join(' ')}`);
      if (looks.length > 1) console.log('Without a cut-off, the whole file is one look, which can decide otherwise.');
    });
}
