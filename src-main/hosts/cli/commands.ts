import type { Command } from 'commander';
import { analyseCommand } from './commands/analyse.ts';
import { boundariesCommand } from './commands/boundaries.ts';
import { examplesCommand, schemaCommand } from './commands/examples.ts';
import { optimiseCommand } from './commands/optimise.ts';
import { patientsCommand } from './commands/patients.ts';
import { pilotCommand } from './commands/pilot.ts';
import { selfcheckCommand, verifyCommand } from './commands/qualify.ts';
import { reportCommand } from './commands/report.ts';
import { serveCommand } from './commands/serve.ts';
import { simulateCommand } from './commands/simulate.ts';
import { sizeCommand } from './commands/size.ts';
import { worstCaseCommand } from './commands/worst-case.ts';

/** In the order of the help text. Each loads its heavy libraries only when it runs. */
export const commands: ((program: Command) => void)[] = [
  serveCommand,
  simulateCommand,
  boundariesCommand,
  sizeCommand,
  optimiseCommand,
  worstCaseCommand,
  reportCommand,
  verifyCommand,
  selfcheckCommand,
  pilotCommand,
  patientsCommand,
  analyseCommand,
  examplesCommand,
  schemaCommand,
];
