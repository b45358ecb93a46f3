import { ignoresTime } from '../../design/staged/schedule-tuning.ts';
import type { Goal } from '../../model/goal.ts';
import { counted } from '../../text/counted.ts';
import { formatPercent, formatValue, inWords, monthsInWords } from '../../text/format.ts';
import { OBJECTIVE_WORDS, objectiveInWords } from '../goal/wording.ts';
import { LIFTED } from './briefs.ts';
import { limitsPassed, meetsButForSize } from './ranking.ts';
import type { Confirmed, Optimum } from './types.ts';

type Answer = Omit<Optimum, 'summary'>;

const patients = (count: number | null): string => formatValue('patients', count);
const months = (count: number | null): string => `${formatValue('months', count)} months`;
const called = ({ design }: Confirmed): string => `"${design.name}"`;

function amount({ minimise }: Goal, value: number): string {
  if (minimise === 'cost') return patients(value);
  return minimise === 'durationMonths' ? months(value) : counted(Math.round(value), 'patient');
}

/** A difference of less than this share is not worth a word. */
const NOTABLE = 0.02;

function priceOf(winner: Confirmed, reference: Confirmed): string {
  const more = (read: (one: Confirmed) => number | null): boolean => read(winner)! > (1 + NOTABLE) * read(reference)!;
  const against = (words: (count: number | null) => string, read: (one: Confirmed) => number | null): string =>
    `${words(read(winner))} against ${words(read(reference))}`;
  const [most, mean, time] = [
    ({ design }: Confirmed) => design.maxPatients,
    ({ meanPatients }: Confirmed) => meanPatients.value,
    ({ meanMonths }: Confirmed) => meanMonths.value,
  ];
  const interim = winner.looks - 1;
  const costs = [
    interim === 1 ? 'an interim analysis' : `up to ${patients(interim)} interim analyses`,
    more(most) && `a larger maximum sample size (${against(patients, most)})`,
    more(mean) && `more patients on average (${against(patients, mean)})`,
    more(time) && `a longer mean duration (${against(months, time)})`,
  ];
  return inWords(costs.filter((cost) => cost !== false));
}

function saving(goal: Goal, winner: Confirmed, reference: Confirmed | null): string {
  const own = winner.objective.value!;
  const meets = `${called(winner)} meets the goal with ${objectiveInWords(goal, own)}`;
  if (winner.looks === 1) return `${meets}, and needs no interim analysis.`;
  if (!reference || !meetsButForSize(reference)) return `${meets}; no design that does not adapt was found to meet it.`;
  const saved = reference.objective.value! - own;
  const beyond = reference.met
    ? ''
    : `, which with ${patients(reference.design.maxPatients)} patients is past the limit of ${patients(goal.maxPatients!)}`;
  const rival = `the best design that does not adapt${beyond}`;
  if (goal.minimise === 'missedPower')
    return `${meets}, at the price of ${priceOf(winner, reference)}; ${rival}${beyond && ','} has ${objectiveInWords(goal, own + saved)}.`;
  if (reference.met && saved < -NOTABLE * own)
    return `${meets}, but the best design that does not adapt does better: ${called(reference)}, with ${amount(goal, own + saved)}.`;
  if (saved <= 0) return `${meets}, which saves nothing against ${rival}.`;
  const share = formatPercent(Math.round((100 * saved) / (own + saved)) / 100);
  return `${meets}: it saves ${amount(goal, saved)} (${share}) against ${rival}, at the price of ${priceOf(winner, reference)}.`;
}

function remedy({ maxPatients, maxMonths }: Goal, remedies: Confirmed[]): string {
  const ways = remedies.map((one) => {
    const limits = limitsPassed(one).map(({ kind, figure }) =>
      kind === 'months' ? monthsInWords(Math.ceil(figure.value!)) : counted(figure.value!, 'patient'),
    );
    return `${limits.length > 1 ? 'limits' : 'a limit'} of ${inWords(limits)}`;
  });
  if (ways.length > 0) return ` With ${ways.join(', or with ')}, it can be met.`;
  const limited = [maxPatients && 'patients', maxMonths && 'months'].filter((what) => typeof what === 'string');
  return limited.length > 0 ? ` None was found with ${LIFTED} times the ${inWords(limited)} either.` : '';
}

function shortfall(goal: Goal, { designs, binding, remedies }: Answer): string {
  const nearest = designs[0]!;
  const misses = binding
    .map((at) => nearest.checks[at]!)
    .filter(({ status }) => status === 'missed')
    .map(
      ({ what, kind, figure, wanted }) =>
        `its ${what} is ${kind === 'months' ? months(figure.value) : formatValue(kind, figure.value)}, and must be ${wanted}`,
    );
  const { exceedsAlpha, familywiseError, scenario } = nearest.error;
  if (exceedsAlpha)
    misses.push(`its familywise error in "${scenario}" is ${formatValue('rate', familywiseError.value)}, above α`);
  return `No design was found that meets the goal. The nearest is ${called(nearest)}: ${misses.slice(0, 3).join('; ')}.${remedy(goal, remedies)}`;
}

/** Of a design that follows its patients for longer than the study says. */
function followUp(goal: Goal, { design }: Confirmed, usual: number): string {
  const own = 'followUpMonths' in design && design.followUpMonths;
  if (!own || own <= usual) return '';
  const longer = ` The study's follow-up would limit it, so it has its own, of up to ${monthsInWords(own)} after the last patient enters.`;
  const unlimited = goal.maxMonths === undefined && ignoresTime(goal);
  return unlimited ? `${longer} The goal sets no limit on months; set one if that is too long.` : longer;
}

export function summaryOf(goal: Goal, answer: Answer, usualFollowUp: number): string {
  const winner = answer.designs[0]!;
  const lead = ({ objective }: Confirmed): number => winner.objective.value! - objective.value!;
  const own = answer.candidates
    .filter((one) => one.met && (!winner.met || lead(one) > 2 * winner.objective.se!))
    .sort((a, b) => lead(b) - lead(a))[0];
  const better =
    own &&
    ` The study's own ${called(own)} ${winner.met ? 'does better still' : 'does meet it'}: its ${OBJECTIVE_WORDS[goal.minimise].noun} is ${formatValue(OBJECTIVE_WORDS[goal.minimise].kind, own.objective.value)}.`;
  return (
    (winner.met ? saving(goal, winner, answer.reference) : shortfall(goal, answer)) +
    followUp(goal, winner, usualFollowUp) +
    (better ?? '')
  );
}
