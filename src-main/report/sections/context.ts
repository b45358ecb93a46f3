import {
  canErr,
  exceedsAlpha,
  isNullScenario,
  type CellResult,
  type Design,
  type DesignDescription,
  type ErrorControl,
  type Estimate,
  type MeasureName,
  type Study,
} from '../../../src-core/index.ts';
import { featuredOf, referenceOf, shownOf, type SectionName } from '../../../src-core/display/report-settings.ts';
import { countable } from '../../../src-core/design/staged/timing.ts';
import { methodOf } from '../../../src-core/methods/index.ts';
import type { Conversion } from '../../../src-core/model/option.ts';
import type { LookTable } from '../../../src-core/simulation/look-table.ts';
import { membersOf } from '../../../src-core/numerics/sets.ts';
import { planOf } from '../../../src-core/setting/plan.ts';
import { populationsOf, type Population } from '../../../src-core/setting/populations.ts';
import { Truth } from '../../../src-core/setting/truth.ts';
import { describeDesign } from '../../../src-core/study/describe-design.ts';
import { formatErrorRate } from '../../../src-core/text/format.ts';
import { drawable, widthOf } from '../model/fonts.ts';
import type { Table } from '../model/blocks.ts';
import { oneLine } from '../model/spans.ts';
import { Writer } from '../model/writer.ts';
import type { ReportSource } from '../source.ts';
import type { Figures } from '../supplement.ts';

export const CONTROL_WORDS: Record<ErrorControl['status'], string> = {
  proved: 'Proved',
  asymptotic: 'Asymptotic',
  simulated: 'Only simulated',
};

export const flagged = (error: Estimate, alpha: number): string =>
  (exceedsAlpha(error, alpha) ? '† ' : '') + formatErrorRate(error);

/** How a list of designs, scenarios, subgroups or populations is named: in full, or by codes if any is too wide for a table, or has no font. */
class Names {
  readonly coded: boolean;
  readonly full: string[];
  readonly short: string[];

  constructor(items: { name: string }[], shown: number[], letter: string, widest: number) {
    this.full = items.map(({ name }) => oneLine(name));
    const printed = shown.map((index) => this.full[index]!);
    this.coded =
      printed.some((name) => widthOf(name, 7.5, true) > widest || !drawable(name)) ||
      new Set(printed).size < shown.length;
    this.short = items.map((_, index) => (this.coded ? `${letter}${index + 1}` : this.full[index]!));
  }

  /** The full name, after its code if it has one. */
  both(index: number): string {
    return this.coded ? `${this.short[index]}: ${this.full[index]}` : this.full[index]!;
  }
}

const MOST_NAMED_SUBGROUPS = 12;

/** What the sections share. Designs and scenarios are known by their places in the study. A comparator that the report simulated comes after the study's designs. */
export class Report {
  readonly source: ReportSource;
  readonly study: Study;
  readonly writer: Writer;
  readonly designs: number[];
  readonly scenarios: number[];
  /** Of those scenarios, the ones in which some subgroup benefits; ought to be claimed; could be claimed falsely. */
  readonly withBenefit: number[];
  readonly withTarget: number[];
  readonly withNull: number[];
  readonly names: Record<'design' | 'scenario' | 'subgroup' | 'population', Names>;
  readonly chosen: number | null;
  /** The design that is shown in most detail, and whether it was chosen or is the only one. */
  readonly featured: number;
  readonly decided: boolean;
  /** What it is compared with; and the best design of its size that does not adapt, which is usually the same. */
  readonly reference: number | null;
  readonly conventional: number | null;
  /** The study, with any comparator, under the short names of its subgroups and populations. */
  readonly worded: Study;
  readonly populations: Population[];
  readonly #descriptions = new Map<number, DesignDescription>();

  constructor(source: ReportSource) {
    const { study, settings } = source;
    const named = study.populations ?? [];
    const rival = source.supplement?.conventional;
    const added = rival?.cells ? [rival.design] : [];
    const designs = [...study.designs, ...added];
    this.source = source;
    this.study = study;
    this.writer = new Writer(
      settings.paper,
      [
        ...study.designs,
        ...study.scenarios,
        ...study.subgroups,
        ...named,
        study.endpoint,
        ...(study.earlyEndpoint ? [study.earlyEndpoint] : []),
      ].flatMap(({ name }) => name ?? []),
    );
    this.designs = shownOf(study.designs, settings.omitDesigns);
    this.scenarios = shownOf(study.scenarios, settings.omitScenarios);
    this.withBenefit = this.scenarios.filter((at) => !isNullScenario(study, study.scenarios[at]!));
    this.withTarget = this.withBenefit.filter((at) => this.truth(at).good !== 0 && this.truth(at).target !== 0);
    this.withNull = this.scenarios.filter((at) => canErr(study, study.scenarios[at]!));
    const widestSubgroup = study.subgroups.length > MOST_NAMED_SUBGROUPS ? 24 : 150;
    this.names = {
      design: new Names(designs, this.designs, 'D', 150),
      scenario: new Names(study.scenarios, this.scenarios, 'S', 190),
      subgroup: new Names(study.subgroups, [...study.subgroups.keys()], 'G', widestSubgroup),
      population: new Names(named, [...named.keys()], 'P', 150),
    };
    const placeOf = (design?: Design) => (design ? designs.findIndex(({ name }) => name === design.name) : null);
    ({ featured: this.featured, decided: this.decided } = featuredOf(study, settings));
    this.chosen = study.designs[this.featured]!.name === settings.chosenDesign ? this.featured : null;
    this.conventional = placeOf(rival?.design);
    this.reference = placeOf(referenceOf(study, settings, rival?.design));
    const { subgroup, population } = this.names;
    const whole = { ...study, designs };
    this.worded = subgroup.coded || population.coded ? renamed(whole, subgroup.short, population.short) : whole;
    this.populations = populationsOf(this.worded);
  }

  includes(section: SectionName): boolean {
    return !this.source.settings.omitSections.includes(section);
  }

  design(index: number): string {
    return this.names.design.short[index]!;
  }

  scenario(index: number): string {
    return this.names.scenario.short[index]!;
  }

  cell(design: number, scenario: number): CellResult {
    return this.source.result.scenarios[scenario]!.cells[design]!;
  }

  /** As much of a cell as there is of any design, a simulated comparator included. */
  figures(design: number, scenario: number): Figures {
    return design < this.study.designs.length
      ? this.cell(design, scenario)
      : this.source.supplement!.conventional!.cells![scenario]!;
  }

  /** The design's tables of looks: first that of its specification, if it has one. */
  lookTables(design: number): LookTable[] {
    const tables = this.source.supplement?.looks.filter((table) => table.design === this.worded.designs[design]!.name);
    return (tables ?? []).map((table) => ({
      ...table,
      scenario: this.scenario(this.study.scenarios.findIndex(({ name }) => name === table.scenario)),
      boundaries: table.boundaries.map((series, at) => ({
        ...series,
        label: this.description(design).boundaries.series[at]!.label,
      })),
    }));
  }

  has(measure: MeasureName): boolean {
    return measure in this.cell(0, 0).measures;
  }

  estimate(measure: MeasureName, design: number, scenario: number): Estimate {
    return this.figures(design, scenario).measures[measure]!;
  }

  /** Undefined where it was not simulated, as for a design whose every stop binds. */
  errorIgnoringFutility(design: number, scenario: number): Estimate | undefined {
    const cell = this.cell(design, scenario);
    return this.source.futilityIgnored?.find((each) => each.design === cell.design && each.scenario === cell.scenario)
      ?.familywiseError;
  }

  truth(scenario: number): Truth {
    return new Truth(planOf(this.study), this.study.scenarios[scenario]!);
  }

  /** A population by its name or, failing that, by its subgroups. Three or more codes in a row are given by their ends. */
  population(set: number): string {
    const named = this.populations.find((population) => population.set === set);
    if (named) return named.name;
    const runs: string[][] = [];
    membersOf(set).forEach((group, at, all) => {
      if (all[at - 1] !== group - 1) runs.push([]);
      runs.at(-1)!.push(this.names.subgroup.short[group]!);
    });
    const { coded } = this.names.subgroup;
    return runs.flatMap((run) => (coded && run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run)).join(' + ');
  }

  /** The same, from its label in a run. */
  populationCalled(label: string): string {
    const { study, populations, names } = this;
    const named = populationsOf(study).findIndex(({ name }) => name === label);
    if (named >= 0) return populations[named]!.name;
    const groups = label.split(' + ').map((part) => study.subgroups.findIndex(({ name }) => name === part));
    return groups.includes(-1) ? label : groups.map((group) => names.subgroup.short[group]).join(' + ');
  }

  /** Who ought to be claimed in a scenario. */
  target(scenario: number): string {
    return this.population(this.truth(scenario).target) || 'Nobody';
  }

  /** The scenarios with a design's lowest and highest value of a measure. */
  extremes(measure: MeasureName, design: number, among: number[]): [lowest: number, highest: number] {
    const value = (scenario: number) => this.estimate(measure, design, scenario).value ?? 0;
    return [
      among.reduce((a, b) => (value(b) < value(a) ? b : a)),
      among.reduce((a, b) => (value(b) > value(a) ? b : a)),
    ];
  }

  description(design: number): DesignDescription {
    if (!this.#descriptions.has(design)) this.#descriptions.set(design, describeDesign(this.worded, design));
    return this.#descriptions.get(design)!;
  }

  /** A row for each scenario, and the designs side by side. */
  sideBySide(text: (design: number, scenario: number) => string, scenarios = this.scenarios): Omit<Table, 'caption'> {
    return {
      head: ['Scenario', ...this.designs.map((design) => this.design(design))],
      rows: scenarios.map((scenario) => [
        this.scenario(scenario),
        ...this.designs.map((design) => text(design, scenario)),
      ]),
      shaded: this.chosen !== null && this.designs.length > 1 ? 1 + this.designs.indexOf(this.chosen) : undefined,
    };
  }
}

function renamed(study: Study, names: string[], populations: string[]): Study {
  const rename = (name: string) => names[study.subgroups.findIndex((subgroup) => subgroup.name === name)]!;
  const worded = {
    ...study,
    subgroups: study.subgroups.map((subgroup) => ({ ...subgroup, name: rename(subgroup.name) })),
    populations: study.populations?.map(({ subgroups }, at) => ({
      name: populations[at]!,
      subgroups: subgroups.map(rename),
    })),
    scenarios: study.scenarios.map((scenario) => ({ ...scenario, target: scenario.target?.map(rename) })),
  };
  const [before, after] = [countable(study), countable(worded)];
  const conversion: Conversion = {
    effect: (value) => value,
    distance: (value) => value,
    populations: (lists) => lists.map((list) => list.map(rename)),
    name: (name) => after[before.findIndex((each) => each.name === name)]?.name ?? name,
    recounted: false,
  };
  const designs = study.designs.map((design) => {
    const { options } = methodOf(design);
    const converted = Object.entries(design).map(([key, value]) => [
      key,
      value && options[key]?.convert ? options[key].convert(value, conversion) : value,
    ]);
    return Object.fromEntries(converted) as Design;
  });
  return { ...worded, designs };
}
