import { ENDPOINTS, kindOf } from '../../../src-core/index.ts';
import { total } from '../../../src-core/numerics/total.ts';
import type { Departures } from '../../../src-core/setting/departures.ts';
import type { Typed } from '../../controls/typed-number.ts';
import { sameValue, type Draft } from '../../state/draft.ts';
import { convertDesigns, references } from '../conversion.ts';
import { followNames, namesOf } from './population-edits.ts';

type Subgroup = Draft['subgroups'][number];
type Scenario = Draft['scenarios'][number];

const tidy = (share: number) => Number(share.toPrecision(6));

/** A new subgroup is like the last. So is a median in proportion, where a replaced subgroup's would not be below its main one. */
function earlyControls({ earlyEndpoint, subgroups: former }: Draft, subgroups: Subgroup[], origins: number[]): Typed[] {
  const { type, control } = earlyEndpoint!;
  return subgroups.map(({ control: main }, place) => {
    const origin = origins[place]! < 0 ? former.length - 1 : origins[place]!;
    const value = control[origin] ?? '';
    const ratio = Number(value) / Number(former[origin]?.control);
    const outgrown = type === 'survival' && Number(main) > 0 && Number(value) >= Number(main) && ratio < 1;
    return outgrown ? Number((ratio * Number(main)).toPrecision(3)) : value;
  });
}

/** Gives a scenario's lists one value for each of the present subgroups. */
function rearrangeScenario(scenario: Scenario, draft: Draft, origins: number[], sameSet: boolean) {
  const { endpoint, earlyEndpoint: early, subgroups } = draft;
  const carried = (values: Typed[], fresh: (subgroup: Subgroup, place: number) => Typed) =>
    origins.map((origin, place) => values[origin] ?? fresh(subgroups[place]!, place));
  const effects = (values: Typed[]) => carried(values, () => kindOf(endpoint).noEffect);
  const control = (values: Typed[]) => carried(values, (subgroup) => subgroup.control);
  const sd = (values: Typed[]) => carried(values, (subgroup) => subgroup.sd ?? ('sd' in endpoint ? endpoint.sd : ''));
  const planned = subgroups.map(({ prevalence }) => Number(prevalence) || 1 / subgroups.length);
  /** A subgroup's part of the one that it comes from. */
  const part = (place: number) =>
    planned[place]! / total(planned.filter((_, other) => origins[other] === origins[place]));

  const ways: { [Key in keyof Required<Departures>]: ((value: NonNullable<Scenario[Key]>) => Scenario[Key]) | null } = {
    control,
    shares: (rows) => origins.map((origin, place) => [...(rows[origin] ?? subgroups[place]!.shares ?? [])]),
    sd,
    treatedSd: sd,
    cured: (values) => carried(values, () => 0),
    hazardPeriods: (periods) =>
      periods.map((period) => ({
        ...period,
        ...(period.control && { control: control(period.control) }),
        ...(period.effects && { effects: effects(period.effects) }),
      })),
    prevalence(values) {
      if (sameSet) return carried(values, () => '');
      const shares = origins.map((origin, place) => Number(values[origin]) * part(place) || planned[place]!);
      return shares.map((share) => tidy(share / total(shares)));
    },
    // What is not misclassified as another of the present subgroups is classified rightly.
    assay: (rows) =>
      origins.map((from, row) => {
        if (sameSet) return carried(rows[from] ?? [], () => '');
        const wrong = origins.map((to, place) => (to === from ? 0 : tidy(Number(rows[from]?.[to]) * part(place) || 0)));
        return wrong.with(row, Math.max(0, tidy(1 - total(wrong))));
      }),
    earlyControl: (values) => carried(values, (_, place) => early?.control[place] ?? ''),
    tau: null,
    effectDelayMonths: null,
    conduct: null,
  };
  scenario.effects = effects(scenario.effects);
  if (early) scenario.earlyEffects = carried(scenario.earlyEffects ?? [], () => ENDPOINTS[early.type].noEffect);
  for (const [key, way] of Object.entries(ways)) {
    const value = scenario[key as keyof Departures];
    if (way && value) Object.assign(scenario, { [key]: way(value as never) });
  }
}

/**
 * Replaces the subgroups, and with them all that refers to them. `origins` gives each one's former place, or -1 for a
 * new subgroup, which has no effect in any scenario and belongs to the full population alone.
 */
export function rearrange(draft: Draft, subgroups: Subgroup[], origins: number[]): void {
  const former = namesOf(draft);
  const [before, after] = [references(draft.subgroups), references(subgroups)];
  const follow = (members: string[]) => after.filter((_, place) => members.includes(before[origins[place]!]!));
  const followPopulation = (members: string[]) =>
    before.every((name) => members.includes(name)) ? after : follow(members);
  const someGone = before.some((_, place) => !origins.includes(place));
  const isFirstOfItsKind = (members: string[], place: number, all: string[][]) =>
    members.length > 0 && all.findIndex((each) => sameValue(each, members)) === place;

  if (draft.earlyEndpoint) draft.earlyEndpoint.control = earlyControls(draft, subgroups, origins);
  // Subgroups that are copies of one must not share its list.
  draft.subgroups = subgroups.map((subgroup) => structuredClone(subgroup));
  for (const scenario of draft.scenarios) {
    rearrangeScenario(scenario, draft, origins, !someGone && before.length === after.length);
    scenario.target &&= follow(scenario.target);
  }
  if (draft.populations) {
    const lists = draft.populations.map((population) => followPopulation(population.subgroups));
    draft.populations = draft.populations
      .map(({ name }, place) => ({ name, subgroups: lists[place]! }))
      .filter((_, place) => !someGone || isFirstOfItsKind(lists[place]!, place, lists));
    if (draft.populations.length === 0) delete draft.populations;
  }
  convertDesigns(draft, {
    populations: (lists) =>
      lists
        .map(follow)
        .filter(
          (members, ...rest) => !someGone || (members.length < after.length && isFirstOfItsKind(members, ...rest)),
        ),
  });
  followNames(draft, former, { subgroups: follow, population: followPopulation });
}
