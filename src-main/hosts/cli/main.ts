import { Command, CommanderError } from 'commander';
import { codeOf, toFailure } from '../../failure.ts';
import { PRODUCT, VERSION } from '../../installation.ts';
import { commands } from './commands.ts';
import { guardConsole, oneLine, printable } from './terminal.ts';

const BAD_INPUT = 2;
const OWN_FAULT = 3;

guardConsole();

const program = new Command('enrich')
  .description(`${PRODUCT}: design, simulate, compare and report adaptive enrichment trials.`)
  .version(VERSION)
  .configureOutput({ outputError: (text, write) => write(printable(text)) })
  .exitOverride();
for (const register of commands) register(program);

function fail(error: unknown): void {
  const { kind, message, problems } = toFailure(error);
  console.error(problems.length > 1 ? problems.map((problem) => oneLine(problem.message)).join('\n') : message);
  process.exitCode = kind === 'internal' ? OWN_FAULT : BAD_INPUT;
}

// A reader such as `head` may stop listening early, which is no fault. A full disk is one.
process.stdout.on('error', (error) => {
  if (!/^(EPIPE|EOF)$/.test(codeOf(error))) fail(Object.assign(error, { path: 'standard output' }));
});
// Progress that nobody reads must not end the work.
process.stderr.on('error', () => undefined);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else fail(error);
}
