// The long sweep of random studies: npm run sweep [STUDIES] [FIRST SEED]
import { findingsOf } from '../reference/sweep.ts';

const [studies = 5000, first = 0] = process.argv.slice(2).map(Number);
if (![studies, first].every(Number.isInteger) || studies < 1 || first < 0)
  throw new Error('Give the number of studies, and then the first seed, as whole numbers.');

let found = 0;
for (let seed = first; seed < first + studies; seed++) {
  const findings = await findingsOf(seed, 32_000);
  for (const finding of findings) console.log(`${finding}\n`);
  found += findings.length;
  if ((seed + 1 - first) % 100 === 0) console.error(`${seed + 1 - first} of ${studies} studies`);
}
console.log(`Studies: ${studies}, from seed ${first}. Findings: ${found}.`);
if (found > 0) process.exitCode = 1;
