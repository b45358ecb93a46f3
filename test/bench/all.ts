// npm run bench: every benchmark in turn, or only the named sections of the engine's, or one of the optimiser's.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

const sections = process.argv.slice(2);
const named = ['optimiser', 'steadiness'].includes(sections[0])
  ? `${sections.shift()}.ts`
  : sections.length > 0 && 'engine.ts';
for (const file of named ? [named] : ['engine.ts', 'preview.ts', 'pilot.ts', 'analysis.ts']) {
  execFileSync(process.execPath, [join(import.meta.dirname, file), ...sections], { stdio: 'inherit' });
  console.log();
}
