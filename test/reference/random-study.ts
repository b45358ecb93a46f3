import seedrandom from 'seedrandom';
import { checkStudy, METHODS, parseStudy } from '../../src-core/index.ts';
import { populationsOf } from '../../src-core/setting/populations.ts';
import { range, sum } from './plain/lists.ts';
import { withOncologyOptions } from './random-rules.ts';
import { OTHER_ENDPOINTS, withOtherEndpoint } from './random-endpoints.ts';

function dice(seed) {
  const random = seedrandom(seed);
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const between = (low, high, digits = 2) => Number((low + random() * (high - low)).toFixed(digits));
  return { pick, between };
}

function randomConduct({ pick, between }, type, realism) {
  if (realism === 'ideal') return undefined;
  const pieces = [
    { fromMonth: 0, rate: between(2, 10) },
    { fromMonth: between(1, 4), rate: pick(0, between(5, 20)) },
    { fromMonth: between(5, 8), rate: between(10, 30) },
  ];
  return {
    accrualPerMonth: pick(between(5, 30), 20, pieces),
    delayMonths: type === 'survival' ? pick(0, 0, 1.5) : pick(0, 1, between(0.2, 4), between(0.2, 4)),
    dropout: pick(0, between(0.05, 0.3)),
    followUpMonths: pick(0, 6, between(3, 24), between(3, 24)),
    allocation: pick([1, 1], [1, 1], [2, 1], [1, 2], [3, 2]),
  };
}

/** Months are offset, so that none falls on a patient's entry. */
function randomTiming({ pick, between }, looks, type, names, calendar) {
  const counted = type === 'survival' ? 'events' : 'outcomes';
  const inMonths = (key, low, high) => (calendar ? pick({}, {}, { [key]: between(low, high) + 0.00037 }) : {});
  const timing = looks.map((fraction) => ({
    ...pick({}, { patients: Math.round(fraction * between(60, 110)) }),
    ...pick({}, {}, { [counted]: Math.round(fraction * between(40, 100)), ...pick({}, { in: names[0] }) }),
    ...inMonths('month', 10 * fraction, 20 * fraction),
    ...inMonths('minFollowUpMonths', 0.1, 2),
    ...inMonths('minGapMonths', 0.5, 4),
    whichever: pick('latest', 'earliest'),
  }));
  const chosen = pick([], timing, [...timing.slice(0, -1), null]);
  return chosen.some((look) => Object.keys(look ?? {}).length > 1) ? chosen : undefined;
}

function randomFutility({ pick, between }, looks, noEffect) {
  const each = (value) => looks.slice(1).map(() => pick(null, value(), value()));
  return pick(
    undefined,
    each(() => between(-0.5, 0.7) + 0.001),
    { betaSpending: 'pocock' },
    { conditionalPower: 0.1, assuming: pick('estimate', 'relevant-effect') },
    { effect: each(() => noEffect + between(-0.05, 0.05, 3) + 0.00037) },
  );
}

function randomOptions({ pick, between }, method, type, names, noEffect, { calendar, seed, split }) {
  const monitored = {
    bound: pick('lil', 'mixture', 'exact', 'adaptive'),
    futilityLevel: pick(0, 0.03, 0.03, 0.1, 0.1, 0.2),
    initialPairs: pick(1, 2, 5),
    lookEvery: pick(null, null, null, 2, between(5, 70, 0), between(5, 70, 0)),
    ...(type === 'survival' && { lookEveryEvents: pick(1, 5, 12) }),
  };
  const fixed =
    type === 'survival'
      ? { maxEvents: pick(null, between(40, 100, 0)), logRank: seed % 3 ? 'corrected' : 'plain' }
      : {};
  const looks = pick([0.5, 1], [0.35, 1], [0.3, 0.6, 1], [0.25, 0.5, 0.8, 1]);
  const staged = {
    ...fixed,
    looks,
    spending: ['obrien-fleming', 'pocock', 'linear', 'hwang-shih-decani', 'none'][seed % 5],
    futilityOnly: pick(undefined, undefined, [1]),
    timing: randomTiming({ pick, between }, looks, type, names, calendar),
  };
  const futility = randomFutility({ pick, between }, looks, noEffect);
  const selection = pick('best', 'epsilon', 'threshold');
  const threshold = noEffect + between(-0.1, 0.1, 3) + 0.00037;
  return {
    adaggi: {
      ...monitored,
      sampling: pick('lcb', 'ucb', 'lucb', 'uniform', 'apt', 'thompson'),
      multiplicity: pick('holm', 'bonferroni', 'none'),
    },
    adagcpi: {
      ...monitored,
      removal: pick('subgroup', 'population', 'guarded'),
      multiplicity: pick('subsets', 'populations', 'bonferroni', 'none'),
      budgetRemoval: pick(true, false),
    },
    fixed: { ...fixed, timing: randomTiming({ pick, between }, [1], type, names, calendar) },
    'group-sequential': {
      ...staged,
      futility,
      bindingFutility: pick(true, false),
    },
    gsds: {
      ...staged,
      selection: pick('each', 'ordered'),
      variance: pick('assumed', 'estimated'),
      futility: pick(undefined, futility),
      bindingFutility: pick(true, false),
    },
    guided: {
      ...staged,
      fullPrior: pick(undefined, between(0.1, 0.9)),
      keepAbove: pick(undefined, between(0.1, 0.8) + 0.00037),
      focus: pick(undefined, 0, between(0.5, 4)),
      futilityLogOdds: pick(undefined, null, [between(-3, -1), between(-1, 1)]),
    },
    graphical: {
      ...staged,
      ...pick({ futility }, { futility }, { futility }, { looks: [1], timing: undefined, futilityOnly: undefined }),
      test: names.length > 3 ? 'bonferroni' : pick('bonferroni', 'parametric'),
      graph: pick('holm', 'sequence'),
      stopOnFullClaim: pick(true, false),
      ...(split && { looks: [0.7, 1], futility: [1.201], timing: undefined, futilityOnly: undefined }),
    },
    combination: {
      ...staged,
      populations: pick(
        [...names.map((name) => [name]), ...(names.length > 1 ? [names] : [])],
        names.map((_, last) => names.slice(0, last + 1)),
      ),
      futility: pick(undefined, futility),
      intersection: pick('simes', 'bonferroni'),
      selection,
      epsilon: between(0.02, 0.2, 3) + 0.00037,
      threshold: selection === 'threshold' ? threshold : pick(null, threshold),
    },
  }[method];
}

function randomPopulations(pick, names) {
  const nested = names.map((_, last) => names.slice(0, last + 1));
  const overlapping = names.slice(1).map((name, before) => [names[before], name]);
  const sets = pick(
    nested,
    overlapping,
    names.map((name) => [name]),
  );
  return sets.map((subgroups, at) => ({ name: `Population ${at + 1}`, subgroups }));
}

/** Named populations, an order, or neither. */
const randomGrouping = (pick, names) =>
  pick({}, { ordered: pick('best-first', 'best-last') }, { populations: randomPopulations(pick, names) });

/** Weights and transitions that leave some hypotheses without α, and some α unused. */
function withRandomGraph({ pick, between }, study) {
  const all = range(populationsOf(study).length);
  const shares = (skipped) => {
    const parts = all.map((at) => (at === skipped ? 0 : pick(0, 1, between(0.2, 3))));
    const whole = pick(1, 1, 1.25) * sum(parts);
    return parts.map((part) => part && Math.floor((100 * part) / whole) / 100);
  };
  const graph = pick({}, { weights: shares() }, { weights: shares(), transitions: all.map(shares) });
  return checkStudy({ ...study, designs: [{ ...study.designs[0], ...graph }] }).study ?? study;
}

/** Some designs with planned looks have a follow-up of their own. The dice are apart, so that the rest stays as it is. */
function ownFollowUp(seed, method, type) {
  const { pick, between } = dice(`follow-up ${method} ${seed}`);
  const offered = type === 'survival' && METHODS[method].options.followUpMonths;
  return offered ? pick({}, {}, { followUpMonths: pick(0, between(1, 30), between(1, 30)) }) : {};
}

/** A small valid study of one design and one scenario. `realism` is 'ideal' (no conduct), 'delayed' or 'survival'. */
export function randomStudy(seed, method, realism) {
  const { pick, between } = dice(`${method} ${realism} ${seed}`);
  for (let attempt = 0; ; attempt++) {
    const type = realism === 'survival' ? realism : pick('binary', 'normal');
    const better = pick('higher', 'lower');
    const ofPopulations = method === 'guided' || method === 'graphical';
    const groups = range(ofPopulations ? pick(1, 2, 2, 3, 3, 3, 4, 6, 12) : pick(1, 2, 3, 3, 4));
    const sizes = pick(
      groups.map(() => 1),
      groups.map(() => between(1, 4, 4)),
    );
    const ownSd = type === 'normal' && pick(true, false);
    const subgroups = groups.map((group) => ({
      name: `Group ${group + 1}`,
      prevalence: sizes[group] / sum(sizes),
      control: type === 'survival' ? between(3, 12) : between(0.4, 0.6),
      ...(ownSd && { sd: between(0.4, 0.9) }),
    }));
    const effect = (gain) => (type === 'survival' ? Math.exp(-3 * gain) : better === 'lower' ? -gain : gain);
    // The engine skips looks that can decide nothing, which matters most in long trials of small effects.
    const long = realism === 'ideal' && method.startsWith('ada') && pick(true, false);
    const scale = long ? pick(1, 0.4) : 1;
    const common = pick(undefined, undefined, 0, 0.2);
    // Where benefit and harm are sharply split, a trial can claim one population and give up on the others.
    const split = ofPopulations && seed % 4 === 0;
    const gainOf = (group) => (split ? (group === 0 ? 0.39 : -0.39) : (common ?? pick(-0.2, 0, 0.15, 0.3, 0.39)));
    const names = subgroups.map(({ name }) => name);
    const { study, problems } = checkStudy({
      endpoint: {
        binary: { type, better },
        normal: { type, better, sd: between(0.4, 0.9) },
        survival: { type, shape: pick(1, 0.8, 1.5) },
      }[type],
      subgroups,
      ...(method === 'adagcpi' && { populations: randomPopulations(pick, names) }),
      ...(ofPopulations && (split ? { ordered: 'best-first' } : randomGrouping(pick, names))),
      ...(method === 'gsds' && { ordered: pick(undefined, 'best-last') }),
      alpha: pick(0.025, 0.05, 0.1),
      beta: pick(0.1, 0.2),
      minEffect: type === 'survival' ? between(0.35, 0.7) : scale * between(0.15, 0.4),
      scenarios: [
        {
          name: 'Scenario',
          effects: groups.map((group) => effect(scale * gainOf(group))),
          ...(realism !== 'ideal' &&
            pick({}, {}, {}, { conduct: { delayMonths: pick(0, 2.3), dropout: pick(0, 0.2) } })),
        },
      ],
      designs: [
        {
          name: 'Design',
          method,
          maxPatients: between(110, type === 'survival' ? 220 : long ? 3000 : 400, 0),
          ...randomOptions({ pick, between }, method, type, names, effect(0), {
            calendar: realism !== 'ideal',
            seed,
            split,
          }),
          ...ownFollowUp(seed, method, type),
        },
      ],
      conduct: randomConduct({ pick, between }, type, realism),
      seed: String(seed),
    });
    if (study) return method === 'graphical' && !split ? withRandomGraph({ pick, between }, study) : study;
    if (attempt === 50) throw new Error(problems[0].message);
  }
}

/** The study, with a random choice of the ways in which a trial may leave its plan. */
export function departing(study) {
  const random = seedrandom(JSON.stringify(study));
  const sometimes = (changes) => (random() < 0.5 ? changes : {});
  const each = (value) => study.subgroups.map((_, group) => value(group));
  const shares = (weights) => weights.map((weight) => weight / sum(weights));
  const { type } = study.endpoint;
  const month = (study.designs[0].maxPatients / 20) * (0.7 + 0.5 * random());
  const ending = [
    { fromMonth: 0, rate: 20 },
    { fromMonth: month, rate: 0 },
  ];
  const scenario = {
    ...study.scenarios[0],
    ...sometimes({ prevalence: shares(each(() => 0.2 + random())) }),
    ...sometimes({ assay: each((truly) => shares(each((result) => random() + 3 * Number(result === truly)))) }),
    ...(type === 'normal' && sometimes({ treatedSd: each(() => 0.3 + random()) })),
    ...(type === 'survival' && sometimes({ cured: each(() => 0.4 * random()) })),
    conduct: {
      ...sometimes({ membership: 'random' }),
      ...sometimes({ arrivals: 'random' }),
      ...sometimes({ treatedDropout: random() < 0.3 ? 0 : 0.2 }),
      ...(study.conduct && sometimes({ accrualPerMonth: ending })),
    },
  };
  return parseStudy({ ...study, scenarios: [scenario] });
}

/** A small study that also has some of: an early endpoint, typed α, a graph's own hypotheses, limits and rules. */
export function oncologyStudy(seed, method, realism) {
  const study = randomStudy(seed, method, realism);
  const file = seed % 4 === 3 ? departing(study) : study;
  return parseStudy(withOncologyOptions(dice(`oncology ${method} ${realism} ${seed}`), file));
}

/** The same with an ordinal endpoint, or with binary effects as ratios. A method without planned looks takes no ranks. */
export function otherEndpointStudy(seed, method, realism, kind) {
  for (let attempt = seed; ; attempt += 1000) {
    const study = oncologyStudy(attempt, method, realism);
    if (study.endpoint.type === 'binary') return parseStudy(withOtherEndpoint(dice(`${kind} ${seed}`), study, kind));
  }
}

/** Half of the files with a binary endpoint get another. The dice are their own, so that other files stay as they are. */
function perhapsOtherEndpoint(seed, file) {
  if (file.endpoint.type !== 'binary') return file;
  const thrown = dice(`endpoint ${seed}`);
  const kind = thrown.pick(...OTHER_ENDPOINTS, 'ranks', null, null, null, null, 'difference');
  if (!kind) return file;
  if (kind === 'difference') return { ...file, endpoint: { ...file.endpoint, effectScale: kind } };
  return withOtherEndpoint(
    thrown,
    file,
    kind === 'ranks' && file.designs[0].method.startsWith('ada') ? 'utilities' : kind,
  );
}

const COUNTS = ['maxPatients', 'maxEvents', 'lookEvery', 'lookEveryEvents', 'patients', 'events', 'outcomes'];
const RATES = ['accrualPerMonth', 'rate'];

/** So many times the patients, in the same months. */
const enlarged = (study, times) =>
  JSON.parse(JSON.stringify(study), (key, value) =>
    typeof value === 'number' && [...COUNTS, ...RATES].includes(key) ? times * value : value,
  );

const SPENDING = ['obrien-fleming', 'pocock', 'linear', 'hwang-shih-decani'];

/** The options, and their forms, that `randomOptions` leaves out. */
function rarerOptions({ pick, between }, { endpoint, subgroups, designs: [design] }) {
  const { options } = METHODS[design.method];
  const survival = endpoint.type === 'survival';
  const interims = (design.looks ?? [1]).slice(1);
  const betaSpending = pick(...SPENDING);
  const anEffect = () => (survival ? between(0.9, 1.1) : between(-0.05, 0.05, 3));
  const aPower = () => between(0.05, 0.4);
  const futility = pick(
    {
      betaSpending,
      ...(betaSpending === 'hwang-shih-decani' && { gamma: between(-4, 1) }),
      looks: pick(undefined, [1], [interims.length]),
    },
    { conditionalPower: pick(aPower(), interims.map(aPower)), assuming: pick('estimate', 'relevant-effect') },
    { effect: pick(anEffect(), interims.map(anEffect)) },
    interims.map(() => between(0, 1)),
  );
  const all = {
    gamma: between(-6, 2),
    ...pick({}, { futilityOnly: [interims.length] }),
    ...pick({}, { futility }),
    ...(survival && pick({}, { maxEvents: Math.round(between(0.4, 1) * design.maxPatients) })),
    ...pick(
      {},
      {},
      {},
      {
        boundaries: {
          futility: interims.map(() => between(-0.5, 0.5)),
          efficacy: design.looks?.map(() => between(2.4, 3.2)),
        },
      },
    ),
    ...(design.timing && {
      timing: design.timing.map((look) => (look?.in ? { ...look, in: pick(...subgroups).name } : look)),
    }),
  };
  return Object.fromEntries(Object.entries(all).filter(([key]) => key in options));
}

/** The keys of a conduct that `randomConduct` leaves out. */
function rarerConduct({ pick, between }, calendar, patients) {
  const rate = () => Math.round(patients / between(8, 30));
  const pieces = [
    { fromMonth: 0, rate: rate() },
    { fromMonth: between(2, 9), rate: rate() },
  ];
  return {
    ...pick({}, {}, { membership: pick('scheduled', 'random') }),
    ...pick({}, {}, { arrivals: pick('even', 'random') }),
    ...pick({}, {}, {}, { treatedDropout: between(0, 0.3) }),
    ...(calendar && pick({}, {}, { accrualPerMonth: pick(rate(), [rate(), rate()], pieces) })),
    ...(calendar && pick({}, {}, { followUpMonths: between(1, 12), delayMonths: between(0, 2) })),
  };
}

/** The keys of a scenario that `departing` leaves out. */
function rarerTruth({ pick, between }, { endpoint: { type }, subgroups }, aControl) {
  const each = (value) => subgroups.map(value);
  const rarely = (changes) => pick({}, {}, {}, changes);
  const later = pick({ control: each(aControl) }, { effects: each(() => pick(1, between(1, 1.5))) });
  return {
    ...rarely({ control: each(aControl) }),
    ...rarely({ target: [pick(...subgroups).name] }),
    ...(type === 'normal' && rarely({ sd: each(() => between(0.3, 1.5)) })),
    ...(type === 'survival' && rarely({ effectDelayMonths: between(1, 4) })),
    ...(type === 'survival' && rarely({ hazardPeriods: [{ fromMonth: between(2, 9), ...later }] })),
  };
}

/**
 * A valid study file from the whole schema, of a size that a real trial might have. It goes beyond what the plain
 * implementation knows. The methods and the kinds of conduct take turns.
 */
export function realisticFile(seed) {
  const methods = Object.keys(METHODS);
  const realism = ['delayed', 'survival', 'ideal'][Math.floor(seed / methods.length) % 3];
  const thrown = dice(`realistic ${seed}`);
  const { pick, between } = thrown;
  for (let attempt = 0; ; attempt++) {
    const small = randomStudy(between(0, 1e9, 0), methods[seed % methods.length], realism);
    const times = Math.ceil(Math.max(400, 150 * small.subgroups.length) / small.designs[0].maxPatients);
    const study = enlarged(pick(false, false, true) ? departing(small) : small, times);
    const { endpoint, subgroups, minEffect } = study;
    const [[design], [scenario]] = [study.designs, study.scenarios];
    const survival = endpoint.type === 'survival';
    const weaker = (effect) => Number((survival ? effect ** (times ** -0.5) : effect / Math.sqrt(times)).toFixed(4));
    const aControl = () => (survival ? pick(between(2, 12), between(6, 30)) : pick(between(0.1, 0.9), 0.15, 0.5));
    const conduct = () => rarerConduct(thrown, realism !== 'ideal', design.maxPatients);
    const file = {
      ...study,
      subgroups: pick(
        subgroups,
        subgroups.map((subgroup) => ({ ...subgroup, control: aControl() })),
      ),
      minEffect: weaker(minEffect),
      conduct: pick(study.conduct, {
        ...study.conduct,
        ...conduct(),
        ...pick({}, { allocation: pick([3, 1], [1, 3]) }),
      }),
      scenarios: [
        {
          ...scenario,
          effects: scenario.effects.map(weaker),
          ...rarerTruth(thrown, study, aControl),
          ...pick({}, {}, { conduct: { ...scenario.conduct, ...conduct() } }),
        },
      ],
      designs: [{ ...design, ...pick({}, rarerOptions(thrown, study)) }],
      seed: pick(seed, `sweep ${seed}`),
    };
    const { problems } = checkStudy(JSON.parse(JSON.stringify(file)));
    if (problems.length === 0)
      return JSON.parse(
        JSON.stringify(perhapsOtherEndpoint(seed, pick(true, true, false) ? withOncologyOptions(thrown, file) : file)),
      );
    if (attempt === 50) throw new Error(problems[0].message);
  }
}
