import type { Circumstances } from '../design/method.ts';
import { againstOrder } from '../design/order.ts';
import { methodOf, type Design } from '../methods/index.ts';
import { conductOf } from '../model/conduct.ts';
import type { Problem } from '../model/types.ts';
import { without } from '../numerics/sets.ts';
import { futilityAgainstRatio, limitsLikeRatios } from '../setting/limits.ts';
import { planOf, type Plan } from '../setting/plan.ts';
import { bestFirst, namesIn } from '../setting/populations.ts';
import { formatValue, inWords } from '../text/format.ts';
import { NAMED_LISTS, namesAlike, spelledOut } from '../text/names.ts';
import { Accrual, ROUNDING } from '../trial/accrual.ts';
import { circumstancesOf } from './circumstances.ts';
import type { Study } from './types.ts';
/** Designs that earn the same warning share one, at the field of the first. */
function* designWarnings(study: Study): Generator<Problem> {
  const found = new Map<string, { path: Problem['path']; names: string[] }>();
  for (const [index, warnings] of warningsByDesign(study).entries()) {
    for (const { path, message } of warnings) {
      const entry = found.get(message) ?? { path, names: [] };
      entry.names.push(`"${study.designs[index]!.name}"`);
      found.set(message, entry);
    }
  }
  for (const [message, { path, names }] of found)
    yield { path, message: `Design${names.length > 1 ? 's' : ''} ${inWords(names)}: ${message}` };
}

function* targetWarnings({ scenarios }: Circumstances, plan: Plan): Generator<Problem> {
  for (const [index, { name, truth }] of scenarios.entries()) {
    const idle = without(truth.target, truth.good);
    if (idle === 0) continue;
    yield {
      path: ['scenarios', index, 'target'],
      message: `Scenario "${name}": its target holds ${inWords(namesIn(plan, idle))}, where there is no benefit.`,
    };
  }
}

function* accrualWarnings(study: Study): Generator<Problem> {
  const { capacity } = new Accrual(conductOf(study).accrualPerMonth ?? 1);
  const short = study.designs.filter(({ maxPatients }) => maxPatients - ROUNDING > capacity);
  if (short.length === 0) return;
  yield {
    path: ['conduct', 'accrualPerMonth'],
    message: `Accrual ends after about ${formatValue('patients', capacity)} patients are screened, short of the maximum sample size of ${inWords(short.map(({ name }) => `"${name}"`))}.`,
  };
}

/** A stored study may have such names, so they are not refused. */
function* nameWarnings(study: Study): Generator<Problem> {
  for (const list of NAMED_LISTS) {
    const items = study[list] ?? [];
    for (const [later, earlier] of namesAlike(items)) {
      const [one, other] = [earlier, later].map((place) => `${place + 1} ("${spelledOut(items[place]!.name)}")`);
      yield {
        path: [list, later, 'name'],
        message: `The names of ${list} ${one} and ${other} look alike in tables and charts. Rename one.`,
      };
    }
  }
}

function* strained(plan: Plan, design: Design): Generator<Problem> {
  for (const one of methodOf(design).guarantee(plan, design).assumptions)
    if (typeof one === 'object' && one.warnsAt) yield { path: one.warnsAt, message: one.text! };
}

/** For each design, its own warnings, which do not name it. */
export function warningsByDesign(study: Study): Problem[][] {
  const [plan, circumstances] = [planOf(study), circumstancesOf(study)];
  return study.designs.map((design, index) =>
    [
      ...(methodOf(design).warnings?.(plan, design, circumstances) ?? []),
      ...strained(plan, design),
      ...futilityAgainstRatio(plan, design),
      ...limitsLikeRatios(plan, design, methodOf(design).options),
    ].map(({ path, message }) => ({
      path: ['designs', index, ...path],
      message,
    })),
  );
}

/** What a valid study allows but is unlikely to mean. Each message stands alone, and its path leads to the field. */
export function studyWarnings(study: Study): Problem[] {
  const plan = planOf(study);
  const circumstances = circumstancesOf(study);
  return [
    ...(study.ordered ? againstOrder(['ordered'], plan, bestFirst(study), circumstances) : []),
    ...nameWarnings(study),
    ...targetWarnings(circumstances, plan),
    ...accrualWarnings(study),
    ...designWarnings(study),
  ];
}
