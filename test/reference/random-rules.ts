// What the oncology trials add to a random study: an early endpoint, typed α, a graph's own hypotheses, limits and rules.
import { checkStudy, METHODS, parseStudy } from '../../src-core/index.ts';
import { STATISTICS } from '../../src-core/design/rules/rule.ts';
import { populationsOf } from '../../src-core/setting/populations.ts';
import { range } from './plain/lists.ts';

/** No limit is a round number, so that no statistic and no patient's entry falls on one. */
const OFF = 0.00037;

function withEarlyEndpoint({ pick, between }, file) {
  const [scenario] = file.scenarios;
  const each = (value) => file.subgroups.map((_, group) => value(group));
  const progression = pick(true, true, false);
  const aControl = (group) =>
    progression ? between(0.15, 0.5) * (scenario.control?.[group] ?? file.subgroups[group].control) : between(0.2, 0.5);
  const anEffect = (group) =>
    progression ? pick(1, 1.3, 0.6, 0.6, scenario.effects[group]) : pick(0, -0.1, 0.3, 0.45);
  const earlyEndpoint = {
    ...(progression
      ? { type: 'survival', minEffect: between(0.4, 0.7) }
      : { type: 'binary', minEffect: between(0.15, 0.3), delayMonths: pick(undefined, between(0.5, 4)) }),
    control: each(aControl),
    tau: pick(0, between(0.1, 0.8)),
  };
  const own = { earlyEffects: each(anEffect), ...pick({}, {}, { earlyControl: each(aControl), tau: between(0, 0.7) }) };
  return { ...file, earlyEndpoint, scenarios: [{ ...scenario, ...own }] };
}

/** Cumulative, and flat at some looks. */
const typedLevels = ({ pick, between }, looks, level) => [
  ...range(looks - 1)
    .map(() => level * pick(0, 0.25, 0.25, between(0.05, 0.8)))
    .sort((a, b) => a - b),
  level,
];

const someOf = ({ pick }, items) => {
  const sure = pick(...items);
  return items.filter((item) => item === sure || pick(true, false));
};

const numbersTo = (count) => range(count).map((at) => at + 1);

function ownHypotheses(dice, study, design) {
  const { pick, between } = dice;
  const parametric = design.test === 'parametric';
  const roles = !study.earlyEndpoint ? [undefined] : parametric ? [pick('main', 'early')] : ['early', 'main'];
  const offered = populationsOf(study).flatMap(({ name }) => roles.map((endpoint) => ({ population: name, endpoint })));
  const chosen = pick(offered, someOf(dice, offered)).slice(-4);
  const hypotheses = chosen.map((named, at) => {
    if (parametric) return named;
    const looks = pick(undefined, someOf(dice, numbersTo(design.looks.length)));
    const level = study.alpha * (design.graph === 'holm' ? 1 / chosen.length : Number(at === 0));
    const spending = pick(
      {},
      { spending: pick('obrien-fleming', 'pocock', 'linear', 'none') },
      { spending: 'hwang-shih-decani', gamma: between(-4, 2) },
      looks && { spending: typedLevels(dice, looks.length, level || 0.01) },
    );
    return { ...named, looks, ...spending };
  });
  const futility = chosen.some(({ endpoint }) => endpoint === 'early') ? null : design.futility;
  return { hypotheses, weights: null, transitions: null, futility };
}

function limitsOfEnrolment(dice, study, design, tested) {
  const { pick, between } = dice;
  const enrolled = [...new Set([...tested, populationsOf(study).at(-1).name])];
  return someOf(dice, enrolled).map((population) => {
    const patients = Math.round(between(0.2, 0.8) * design.maxPatients);
    const month = study.conduct?.accrualPerMonth ? between(4, 14) + OFF : undefined;
    return { population, ...pick({ patients }, { patients, month }, month ? { month } : { patients }) };
  });
}

function randomTest({ pick, between }, study, early) {
  const statistic = pick(...Object.keys(STATISTICS));
  const names = [...populationsOf(study), ...study.subgroups].map(({ name }) => name);
  const onEarly = early && pick(true, false);
  const ratio = (onEarly ? study.earlyEndpoint : study.endpoint).type === 'survival';
  const limit = { z: between(-0.5, 2), effect: ratio ? between(0.6, 1.1) : between(-0.15, 0.15) }[statistic];
  return {
    statistic,
    [pick('shortOf', 'shortOf', 'shortOf', 'reaches')]: (limit ?? between(0.1, 0.8)) + OFF,
    ...(statistic !== 'posteriorAny' &&
      pick({}, {}, { of: pick(...names) }, { of: pick(undefined, ...names), without: pick(...names) })),
    ...(statistic.startsWith('posterior')
      ? { fullPrior: pick(undefined, between(0.1, 0.9)), earlyWeight: onEarly ? between(0.1, 1) : undefined }
      : { endpoint: onEarly ? 'early' : pick(undefined, 'main') }),
    ...(statistic === 'conditionalPower' && { assuming: pick(undefined, 'estimate', 'relevant-effect') }),
  };
}

function randomRule(dice, study, design, tested) {
  const { pick } = dice;
  const { actions, early } = METHODS[design.method].options.rules.control;
  const deciding = actions.filter((one) => one !== 'reassess');
  const action = pick(...deciding, ...deciding.filter((one) => one !== 'stop'));
  const looks = design.looks.length - Number(action !== 'withhold');
  return {
    action,
    ...(action !== 'stop' && { population: pick(...tested), endpoint: pick(undefined, undefined, 'main', 'early') }),
    looks: pick(undefined, someOf(dice, numbersTo(looks))),
    when: range(pick(1, 1, 2)).map(() => randomTest(dice, study, early && study.earlyEndpoint)),
  };
}

function randomReassessment(dice, study, { maxPatients, looks }, planned, tested) {
  const { pick, between } = dice;
  const power = pick(undefined, between(0.5, 0.95));
  const patients = Math.round(between(power ? planned + 1 : 0.6 * planned, maxPatients));
  return {
    action: 'reassess',
    population: pick(undefined, undefined, ...tested),
    looks: pick(undefined, [looks.length - 1]),
    when: range(pick(0, 1)).map(() => randomTest(dice, study, false)),
    patients,
    ...(study.endpoint.type === 'survival' && { events: pick(undefined, Math.round(between(0.3, 0.9) * patients)) }),
    ...(power && { power, step: pick(undefined, 4, 7) }),
  };
}

function waitingForEarly({ pick, between }, { earlyEndpoint }, design, tested) {
  const counted = earlyEndpoint.type === 'survival' ? 'events' : 'outcomes';
  return design.looks.map((fraction) => ({
    [counted]: Math.round(fraction * between(0.3, 0.6) * design.maxPatients),
    endpoint: 'early',
    in: pick(undefined, ...tested),
  }));
}

/** A study file of one design and one scenario, with those of the options drawn that it allows. */
export function withOncologyOptions(dice, given) {
  const { pick, between } = dice;
  let file = given;
  const attempt = (changed) => {
    const next = JSON.parse(JSON.stringify(changed));
    const valid = checkStudy(next).problems.length === 0;
    if (valid) file = next;
    return valid;
  };
  const change = (options) =>
    Object.keys(options).length > 0 && attempt({ ...file, designs: [{ ...file.designs[0], ...options }] });
  const { options } = METHODS[file.designs[0].method];
  if (!('looks' in options)) return file;

  if (file.endpoint.type === 'survival' && pick(true, true, false)) attempt(withEarlyEndpoint(dice, file));
  const study = parseStudy(file);
  const [design] = study.designs;
  const levels = typedLevels(dice, design.looks.length, study.alpha);
  change(pick({}, {}, { spending: levels }, { alphaSpent: levels }));
  if ('hypotheses' in options && pick(true, true, false)) change(ownHypotheses(dice, study, design));
  const tested = file.designs[0].hypotheses?.map(({ population }) => population) ?? [
    ...populationsOf(study).map(({ name }) => name),
    ...(design.method === 'combination' ? study.subgroups.map(({ name }) => name) : []),
  ];
  if ('enrolment' in options) {
    if (pick(true, false)) change({ enrolment: limitsOfEnrolment(dice, study, design, tested) });
    const early = study.earlyEndpoint && waitingForEarly(dice, study, design, tested);
    const byMonth = design.looks.map((fraction) => ({ month: between(12, 18) * fraction + OFF }));
    const byMain = design.looks.map((fraction) => ({
      [study.endpoint.type === 'survival' ? 'events' : 'outcomes']: Math.round(0.3 * fraction * design.maxPatients),
      in: tested[0],
      endpoint: 'main',
    }));
    const timing = pick(undefined, byMonth, byMain, early && [early[0], ...pick(early, byMonth, byMain).slice(1)]);
    if (timing) change({ timing });
  }
  if (design.method === 'combination') change(pick({}, { selection: 'rules', threshold: null }));
  if (!('rules' in options)) return file;
  const rules = [];
  const wanted = options.rules.control.actions.filter((one) => one !== 'reassess').length + pick(0, 1);
  for (let tries = 0; tries < 12 && rules.length < wanted; tries++) {
    const rule = randomRule(dice, study, design, tested);
    if (change({ rules: [...rules, rule] })) rules.push(rule);
  }
  if ('plannedPatients' in options && pick(true, true, false)) {
    const maxPatients = Math.round(between(1.2, 2) * design.maxPatients);
    for (let tries = 0; tries < 2; tries++) {
      const rule = randomReassessment(dice, study, { ...design, maxPatients }, design.maxPatients, tested);
      const timing = file.designs[0].timing?.map((look, at) => (at < (rule.looks?.[0] ?? 1) ? look : null));
      if (change({ maxPatients, plannedPatients: design.maxPatients, timing, rules: [...rules, rule] }))
        rules.push(rule);
    }
  }
  return file;
}

/** The same study at its planned size, for what takes no reassessment. */
export function withoutReassessment(study) {
  const [{ plannedPatients, ...design }] = study.designs;
  if (!plannedPatients) return study;
  const rules = design.rules.filter(({ action }) => action !== 'reassess');
  return { ...study, designs: [{ ...design, maxPatients: plannedPatients, rules }] };
}
