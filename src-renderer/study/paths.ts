import { FIELDS, kindOf, METHODS } from '../../src-core/index.ts';
import type { Problem } from '../../src-core/study/types.ts';
import type { Draft } from '../state/draft.ts';

export type Path = Problem['path'];

type Container = Record<string | number, unknown>;

export const valueAt = (root: unknown, path: Path): unknown =>
  path.reduce((at, key) => (at as Container | null | undefined)?.[key], root);

/** Sets a value, or removes its key if the value is undefined. */
export function setAt(root: object, path: Path, value: unknown): void {
  const parent = path.slice(0, -1).reduce((at, key) => (at[key] ??= {}) as Container, root as Container);
  if (value === undefined) Reflect.deleteProperty(parent, path.at(-1)!);
  else parent[path.at(-1)!] = value;
}

export const startsWith = (path: Path, start: Path) => start.every((key, depth) => path[depth] === key);

const OWNERS = { subgroups: 'Subgroup', populations: 'Population', scenarios: 'Scenario', designs: 'Design' };

const GOAL_LABELS = {
  minimise: { label: 'What to make small' },
  require: { label: 'Requirement' },
  atLeast: { label: 'Level' },
  atMost: { label: 'Level' },
  maxPatients: { label: 'Maximum sample size' },
  maxLooks: { label: 'Most analyses' },
  maxMonths: { label: 'Maximum duration (months)' },
};

export type List = keyof typeof OWNERS;

export const isList = (key: unknown): key is List => Object.hasOwn(OWNERS, String(key));

/** Whether a scenario's list has an entry for each subgroup. */
export const isBySubgroup = (key: unknown): boolean => key !== 'target' && key !== 'hazardPeriods';

const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

/** Names a place in a study as the editor does, such as "Scenario “Null” · Hazard ratio · B". */
export function describePath(draft: Draft, path: Path, withOwner = true): string {
  const [list, place] = path;
  const kind = kindOf((list === 'earlyEndpoint' && draft.earlyEndpoint) || draft.endpoint);
  const owner = isList(list) && typeof place === 'number' ? draft[list]?.[place] : undefined;
  const options = owner && 'method' in owner ? METHODS[owner.method].options : {};
  const labels: Record<string, { label: string } | undefined> = {
    ...FIELDS,
    type: { label: 'Endpoint' },
    control: { label: kind.controlLabel },
    shares: { label: kind.controlLabel },
    effects: { label: kind.effectLabel },
    minEffect: { label: kind.minEffectLabel },
    earlyEffects: { label: 'Early effect' },
    earlyControl: { label: 'Early control' },
    fromMonth: { label: 'From month' },
    pilot: { label: 'Pilot data' },
    ...(list === 'endpoint' && { name: FIELDS.endpointName }),
    ...(list === 'goal' && GOAL_LABELS),
    ...options,
  };
  const rest = path.slice(owner ? 2 : 0);
  const words = rest.flatMap((key, depth) => {
    if ((key === 'conduct' || key === 'endpoint') && depth < rest.length - 1) return [];
    if (typeof key === 'string') return labels[key]?.label ?? capitalised(key);
    return (
      (((list === 'scenarios' && depth === 1 && isBySubgroup(rest[0])) || list === 'earlyEndpoint') &&
        draft.subgroups[key]?.name) ||
      `no. ${key + 1}`
    );
  });
  const title = owner && isList(list) && `${OWNERS[list]} ${owner.name.trim() ? `“${owner.name}”` : Number(place) + 1}`;
  return [(withOwner || words.length === 0) && title, ...words].filter(Boolean).join(' · ') || 'The study';
}

/** A problem's message opens with its place as a study file spells it. This is the rest, such as "is 2; it must be…". */
export const complaintOf = ({ message }: Problem) =>
  message.replace(/^(?:The study|\S+)(?: \((?:subgroup|scenario|design) "(?:[^"\\]|\\.)*"\))? /, '');
