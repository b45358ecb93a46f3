import { formatValue, METHODS, type ExampleKind, type RunResult, type Study } from '../../src-core/index.ts';
import { mostLooks } from '../../src-core/methods/index.ts';
import { planOf } from '../../src-core/setting/plan.ts';
import { placeNamed, tellingScenario } from '../compare/comparison.ts';

const FIRST_SUBGROUPS = 4;

export const DEFAULT_CHOICES = {
  scenario: '',
  design: '',
  /** Empty to replay one design only. */
  other: '',
  /** A kind of typical trial, or a trial's number, from 1. */
  trial: 'exactClaim' as ExampleKind | number,
  /** Whose estimates are drawn; null for the first few. */
  subgroups: null as string[] | null,
};

export type Choices = typeof DEFAULT_CHOICES;

export const EXAMPLES: { kind: ExampleKind; label: string }[] = [
  { kind: 'exactClaim', label: 'A claim of just the target' },
  { kind: 'success', label: 'Any true claim' },
  { kind: 'futility', label: 'A futility stop' },
  { kind: 'falseClaim', label: 'A false claim' },
];

/**
 * The choices as they apply to one run. A kind of trial that never happened gives way to one that did. Until a design is
 * picked, it is the first of `favoured` that the run has.
 */
export function selectionOf(
  { study, result }: { study: Study; result: RunResult },
  choices: Choices,
  favoured: string[] = [],
) {
  const scenario = placeNamed(study.scenarios, choices.scenario) ?? tellingScenario(study);
  const enriching = study.designs.findIndex(({ method }) => METHODS[method].selects);
  const adaptive =
    enriching >= 0 ? enriching : study.designs.findIndex((design) => mostLooks(planOf(study), design) > 1);
  const [design = Math.max(0, adaptive)] = [choices.design, ...favoured].flatMap(
    (name) => placeNamed(study.designs, name) ?? [],
  );
  const other = placeNamed(study.designs, choices.other);
  const { examples } = result.scenarios[scenario]!.cells[design]!;
  const { trial } = choices;
  const kinds = [...(typeof trial === 'number' ? [] : [trial]), ...EXAMPLES.map(({ kind }) => kind)];
  const numbered = typeof trial === 'number' && trial <= study.replicates;
  const kind = numbered ? undefined : kinds.find((each) => typeof examples[each] === 'number');
  const drawn = choices.subgroups ?? study.subgroups.slice(0, FIRST_SUBGROUPS).map(({ name }) => name);
  return {
    ...{ scenario, examples, kind },
    designs: other === undefined || other === design ? [design] : [design, other],
    replicate: numbered ? trial - 1 : kind ? examples[kind]! : 0,
    subgroups: [...study.subgroups.keys()].filter((group) => drawn.includes(study.subgroups[group]!.name)),
  };
}

export type Selection = ReturnType<typeof selectionOf>;

export function trialNumberError(typed: unknown, replicates: number): string | undefined {
  if (typeof typed === 'number' && Number.isInteger(typed) && typed >= 1 && typed <= replicates) return undefined;
  return `The trial number is ${typed ?? 'empty'}; it must be a whole number from 1 to ${formatValue('patients', replicates)}.`;
}
