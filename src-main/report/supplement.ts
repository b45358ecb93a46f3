// What a report simulates for its reader: a fair comparator, power curves, and tables of looks. The record says what was
// asked as well as what was found, so a later release can ask otherwise and still verify it.
import { z } from 'zod';
import { tellingScenarios } from '../../src-core/display/paths.ts';
import { featuredOf, referenceOf, shownOf, type ReportSettings } from '../../src-core/display/report-settings.ts';
import { benefit, effectOf } from '../../src-core/endpoints/scale.ts';
import {
  isNullScenario,
  pairedDifference,
  parseStudy,
  type CellResult,
  type Design,
  type Estimate,
  type MeasureName,
  type RunResult,
  type Scenario,
  type Study,
} from '../../src-core/index.ts';
import { conventionalDesigns, strongest, variantOf } from '../../src-core/planning/conventional.ts';
import { mostLooks } from '../../src-core/methods/index.ts';
import { planOf } from '../../src-core/setting/plan.ts';
import { named } from '../../src-core/planning/lookup.ts';
import { earlySetting } from '../../src-core/setting/early.ts';
import { usualScenario, type LookTable } from '../../src-core/simulation/look-table.ts';

/** Where the trials run. */
export interface Engine {
  simulate(study: Study): Promise<RunResult>;
  lookTable(study: Study): Promise<LookTable | null>;
}

export const COMPARED: MeasureName[] = ['success', 'reach', 'rideAlong', 'patients', 'durationMonths'];
const RECORDED: MeasureName[] = [...COMPARED, 'familywiseError'];
const FACTORS = [0, 0.35, 0.55, 0.75, 1, 1.3];
const MOST_TO_CHOOSE_BY = 6;
/** Patients simulated for each job, which so takes a few seconds at most. Without a calendar they cost less. */
const WORK = { timed: 15_000_000, instant: 60_000_000 };
const REPLICATES = [10_000, 5000, 2000, 1000, 500, 200];

export type Figures = Pick<CellResult, 'scenario' | 'measures' | 'populations' | 'hypotheses' | 'longDuration'>;

const questionsSchema = z.object({
  /** The design that the rest is about. */
  design: z.string(),
  /** The best with one analysis, of so many tried. It may be one of the study's own. */
  conventional: z.object({ design: z.unknown(), tried: z.number(), replicates: z.number() }).optional(),
  curves: z.array(
    z.object({
      design: z.string(),
      scenario: z.string(),
      replicates: z.number(),
      points: z.array(z.object({ factor: z.number() })),
    }),
  ),
  looks: z.array(z.object({ design: z.string(), scenario: z.string(), replicates: z.number() })),
});

export const supplementRequest = questionsSchema.optional();
export type Questions = z.output<typeof questionsSchema>;

export interface Supplement {
  design: string;
  conventional?: {
    design: Design;
    tried: number;
    replicates: number;
    /** In each scenario, with the other design minus this one on the same patients. Not if the run has the design. */
    cells?: (Figures & { differences: CellResult['measures'] })[];
  };
  curves: {
    design: string;
    scenario: string;
    replicates: number;
    points: { factor: number; success: Estimate }[];
  }[];
  looks: LookTable[];
}

function replicatesFor(study: Study, design: Design, cells: number, most = Infinity): number {
  const work = study.conduct ? WORK.timed : WORK.instant;
  const affordable = REPLICATES.find((count) => count * cells * design.maxPatients <= work) ?? REPLICATES.at(-1)!;
  return Math.min(study.replicates, affordable, most);
}

/** Every effect times a factor: for a ratio, on the log scale. */
function scaled(study: Study, scenario: Scenario, factor: number): Scenario {
  const times = (effects: number[], { endpoint }: Pick<Study, 'endpoint'> = study) =>
    effects.map((effect) => effectOf(endpoint, factor * benefit(endpoint, effect)) + 0);
  const { effects, earlyEffects, hazardPeriods } = scenario;
  return {
    ...scenario,
    name: String(factor),
    effects: times(effects),
    earlyEffects: earlyEffects && times(earlyEffects, earlySetting(study, study.earlyEndpoint!)),
    hazardPeriods: hazardPeriods?.map((period) =>
      period.effects ? { ...period, effects: times(period.effects) } : period,
    ),
  };
}

/** On random numbers of its own, so that the choice does not flatter the winner. */
async function chooseConventional(study: Study, design: Design, shown: Study, engine: Engine) {
  const candidates = conventionalDesigns(study, design, shown.designs);
  const scenarios = shown.scenarios.filter((each) => !isNullScenario(study, each));
  if (candidates.length === 0 || scenarios.length === 0) return undefined;
  const stride = Math.ceil(scenarios.length / MOST_TO_CHOOSE_BY);
  const some = scenarios.filter((_, at) => at % stride === 0);
  const replicates = replicatesFor(study, design, candidates.length * some.length, 500);
  const trial = { ...study, designs: candidates, scenarios: some, replicates, seed: `${study.seed} choice` };
  return {
    design: candidates[candidates.length > 1 ? strongest(await engine.simulate(trial)) : 0]!,
    tried: candidates.length,
    replicates: replicatesFor(study, design, 2 * study.scenarios.length),
  };
}

/** Only what the sections shown need. */
export async function questionsFor(study: Study, settings: ReportSettings, engine: Engine): Promise<Questions> {
  const has = (...sections: ReportSettings['omitSections']) =>
    sections.some((section) => !settings.omitSections.includes(section));
  const [designs, scenarios] = [
    shownOf(study.designs, settings.omitDesigns),
    shownOf(study.scenarios, settings.omitScenarios),
  ];
  const shown = {
    ...study,
    designs: designs.map((at) => study.designs[at]!),
    scenarios: scenarios.map((at) => study.scenarios[at]!),
  };
  const { featured, decided } = featuredOf(study, settings);
  const design = study.designs[featured]!;
  const conventional =
    decided && has('summary', 'characteristics', 'designs')
      ? await chooseConventional(study, design, shown, engine)
      : undefined;
  const pair = [design, ...[referenceOf(study, settings, conventional?.design) ?? []].flat()];
  const telling = tellingScenarios(study, scenarios).map((at) => study.scenarios[at]!);

  const helped = has('characteristics') ? telling.filter((each) => !isNullScenario(study, each)) : [];
  const curves = helped.flatMap((scenario) => {
    const points = FACTORS.filter((factor) =>
      variantOf(study, { designs: [design], scenarios: [scaled(study, scenario, factor)] }),
    ).map((factor) => ({ factor }));
    const replicates = replicatesFor(study, design, pair.length * helped.length * FACTORS.length, 2000);
    return pair.map(({ name }) => ({ design: name, scenario: scenario.name, replicates, points }));
  });

  const ofLooks =
    shown.scenarios.find(({ name }) => name === settings.looksScenario) ??
    study.scenarios[usualScenario(study, scenarios)]!;
  const table = ({ name }: Design, scenario: Scenario, most = Infinity) => ({
    design: name,
    scenario: scenario.name,
    replicates: Math.min(study.replicates, most),
  });
  const specified = has('designs')
    ? (decided ? pair : shown.designs).filter((each) => each === design || mostLooks(planOf(study), each) > 1)
    : [];
  const paths = decided && has('summary') ? telling.filter((each) => each !== ofLooks || !has('designs')) : [];
  return {
    design: design.name,
    conventional,
    curves,
    looks: [...specified.map((each) => table(each, ofLooks)), ...paths.map((each) => table(design, each, 1000))],
  };
}

/** On the first trials of the run's own patients. */
export async function answer(study: Study, questions: Questions, engine: Engine): Promise<Supplement> {
  const asked = questions.conventional;
  const rival = asked && parseStudy({ ...study, goal: undefined, designs: [asked.design] }).designs[0]!;
  const isNew = rival && !study.designs.some(({ name }) => name === rival.name);
  const designs = isNew ? [...study.designs, rival] : study.designs;
  const narrowed = ({ design, scenario, replicates }: Questions['looks'][number]): Study => ({
    ...study,
    designs: [named(designs, design, 'design')],
    scenarios: [named(study.scenarios, scenario, 'scenario')],
    replicates,
  });

  const design = named(designs, questions.design, 'design');
  const paired = isNew
    ? await engine.simulate({ ...study, designs: [design, rival], replicates: asked.replicates })
    : undefined;
  const cells = paired?.scenarios.map((result) => {
    const { scenario, measures, populations, hypotheses, longDuration } = result.cells[1]!;
    const each = (of: (name: MeasureName) => Estimate) =>
      Object.fromEntries(RECORDED.filter((name) => name in measures).map((name) => [name, of(name)]));
    const differences = each((name) => pairedDifference(result, name, 0, 1));
    return { scenario, measures: each((name) => measures[name]!), populations, hypotheses, longDuration, differences };
  });

  const curves: Supplement['curves'] = [];
  for (const curve of questions.curves) {
    const one = narrowed(curve);
    const scenarios = curve.points.map(({ factor }) => scaled(study, one.scenarios[0]!, factor));
    const points = (await engine.simulate({ ...one, scenarios })).scenarios.map(({ cells: [cell] }, at) => ({
      factor: curve.points[at]!.factor,
      success: cell!.measures.success!,
    }));
    curves.push({ ...curve, points });
  }
  const looks = await Promise.all(questions.looks.map((table) => engine.lookTable(narrowed(table))));
  return {
    design: design.name,
    conventional: rival && { ...asked, design: rival, cells },
    curves,
    looks: looks.filter((table) => table !== null),
  };
}
