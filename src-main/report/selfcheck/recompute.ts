import { arch, hostname, release, type } from 'node:os';
import { ENGINE_VERSION, type RunResult } from '../../../src-core/index.ts';
import { VERSION } from '../../installation.ts';
import type { Machine } from '../machine.ts';
import { countOf, type CheckedGroup, type CheckedValue, type Selfcheck } from './outcome.ts';
import { readReferences, type Reference, type ReferenceValue } from './references.ts';

const isSimulated = ({ values }: Reference): boolean => values.some(({ figure }) => 'measure' in figure);
const trialsOf = (reference: Reference): number => {
  const { replicates, designs, scenarios } = reference.study;
  return isSimulated(reference) ? replicates * designs.length * scenarios.length : 0;
};

async function checkGroup(reference: Reference, { workers, signal, progress }: Machine): Promise<CheckedGroup> {
  const { title, source, study } = reference;
  const boundaries = await workers.call('designBoundaries', [study, 0], { signal });
  const result: RunResult | null = isSimulated(reference)
    ? await workers.simulate(study, { signal, onProgress: progress })
    : null;

  function recomputed({ figure }: ReferenceValue): [found: number | null, se: number | null] {
    if ('boundary' in figure) return [boundaries[figure.boundary][figure.look - 1] ?? null, null];
    const { value, se } = result!.scenarios[figure.scenario]!.cells[figure.design]!.measures[figure.measure]!;
    return [value === null ? null : value / figure.unit, se === null ? null : se / figure.unit];
  }

  const values = reference.values.map((value): CheckedValue => {
    const { label, expected, tolerance, comparable } = value;
    const [found, se] = recomputed(value);
    const met = found !== null && Math.abs(found - expected) <= tolerance;
    return { label, expected, tolerance, found, se, outcome: comparable ? (met ? 'pass' : 'fail') : 'not judged' };
  });
  return { title, source, replicates: result && study.replicates, values };
}

/** Recomputes every reference value on this machine. */
export async function selfcheck(machine: Machine, references = readReferences()): Promise<Selfcheck> {
  const total = references.reduce((sum, reference) => sum + trialsOf(reference), 0);
  const groups: CheckedGroup[] = [];
  let before = 0;
  for (const reference of references) {
    const progress = (done: number) => machine.progress(before + done, total, 'Recomputing');
    groups.push(await checkGroup(reference, { ...machine, progress }));
    before += trialsOf(reference);
  }
  const [passes, failures] = [countOf(groups, 'pass'), countOf(groups, 'fail')];
  const unjudged = countOf(groups, 'not judged');
  const verdict =
    failures === 0
      ? `PASS: all ${passes} reference values are met within their tolerances.`
      : `FAIL: ${failures} of ${passes + failures} reference values lie outside their tolerances.`;
  return {
    passed: failures === 0,
    summary: verdict + (unjudged > 0 ? ` Another ${unjudged} are not comparable, and are listed but not judged.` : ''),
    checkedAt: new Date().toISOString(),
    installation: [
      { label: 'Version', value: `${VERSION} (engine ${ENGINE_VERSION})` },
      { label: 'Computer', value: hostname() },
      { label: 'System', value: `${type()} ${release()}, ${arch()}` },
      { label: 'Runtime', value: `Node.js ${process.versions.node}, V8 ${process.versions.v8}` },
    ],
    groups,
  };
}

/** The check as a PDF, under a name that holds its time, so that it never replaces an earlier one. */
export async function recordOf(
  check: Selfcheck,
  { workers, signal }: Machine,
): Promise<{ name: string; content: Uint8Array }> {
  const { bytes } = await workers.call('renderSelfcheck', [check], { signal });
  return { name: `selfcheck-${check.checkedAt.slice(0, 19).replaceAll(':', '')}Z.pdf`, content: bytes };
}
