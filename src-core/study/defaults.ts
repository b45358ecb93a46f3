import { withSpendingSpelledOut } from '../design/staged/options.ts';
import { ENDPOINTS } from '../endpoints/index.ts';
import { meanCategory } from '../endpoints/ordinal.ts';
import { METHODS } from '../methods/index.ts';
import { DEFAULT_CONDUCT } from '../model/conduct.ts';
import type { Setting } from '../model/option.ts';
import type { StudyFile } from './schema.ts';
import type { Conduct, Design, Endpoint, MethodName, Scenario, Study } from './types.ts';

/** A design with every option that `given` leaves out at its default. */
export function newDesign(
  setting: Setting,
  method: MethodName,
  given: { name: string; maxPatients: number } & Record<string, unknown>,
): Design {
  const design: Record<string, unknown> = { name: given.name, method, maxPatients: given.maxPatients };
  const options = withSpendingSpelledOut(given);
  for (const [key, option] of Object.entries(METHODS[method].options)) {
    design[key] = options[key] === undefined ? option.fallback(setting, design) : options[key];
  }
  return present(design) as unknown as Design;
}

/** What a design that is made today starts with, beyond the defaults of a study file. */
export function preferredOptions(method: MethodName): Record<string, unknown> {
  const options = Object.entries(METHODS[method].options);
  return present(Object.fromEntries(options.map(([key, { preferred }]) => [key, preferred])));
}

/** Leaves out what is undefined, which would otherwise hide a default. */
function present<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}

/** A plain number in an accrual list is the rate of that month. */
function spellOutConduct(conduct: NonNullable<StudyFile['conduct']>): Partial<Conduct> {
  const accrual = conduct.accrualPerMonth;
  const accrualPerMonth = Array.isArray(accrual)
    ? accrual.map((piece, month) => (typeof piece === 'number' ? { fromMonth: month, rate: piece } : piece))
    : accrual;
  return present({ ...conduct, accrualPerMonth }) as Partial<Conduct>;
}

/** Lists that are given as `control` are shares. */
function spellOutShares({ control, shares }: StudyFile['scenarios'][number]) {
  if (Array.isArray(control?.[0])) return { control: undefined, shares: control as number[][] };
  return { control: control as number[] | undefined, shares };
}

/** Spells out every default. A value that has none becomes NaN, for the rules to report. */
export function withDefaults(file: StudyFile): Study {
  const kind = ENDPOINTS[file.endpoint.type as Endpoint['type']];
  const endpoint = { ...kind.defaults.endpoint, ...present(file.endpoint) } as Endpoint;
  if (endpoint.type === 'normal' && file.endpoint.sd === undefined) {
    endpoint.sd = file.subgroups.every(({ sd }) => sd !== undefined) ? file.subgroups[0]!.sd! : NaN;
  }
  const equal = file.subgroups.every(({ prevalence }) => prevalence === undefined);
  const subgroups = file.subgroups.map(({ name, prevalence, control, sd, ...own }) => {
    const shares = Array.isArray(control) ? control : own.shares;
    return present({
      name,
      prevalence: prevalence ?? (equal ? 1 / file.subgroups.length : NaN),
      control: shares
        ? meanCategory(shares)
        : ((control as number | undefined) ?? (endpoint.type === 'normal' ? 0 : NaN)),
      shares,
      sd,
    });
  });
  const setting = {
    endpoint,
    earlyEndpoint: file.earlyEndpoint && present(file.earlyEndpoint),
    subgroups,
    populations: file.populations,
    ordered: file.ordered,
    alpha: file.alpha ?? 0.025,
    beta: file.beta ?? 0.1,
    minEffect: file.minEffect,
  };
  return present<Study>({
    format: 1,
    name: file.name ?? 'Untitled study',
    description: file.description ?? '',
    ...setting,
    scenarios: file.scenarios.map((scenario) =>
      present<Scenario>({
        ...scenario,
        ...spellOutShares(scenario),
        conduct: scenario.conduct && spellOutConduct(scenario.conduct),
      }),
    ),
    designs: file.designs.map((design) =>
      newDesign(setting, design.method as MethodName, design as { name: string; maxPatients: number }),
    ),
    conduct: file.conduct && { ...freshConduct(), ...spellOutConduct(file.conduct) },
    goal: file.goal && { ...present(file.goal), minimise: file.goal.minimise ?? 'patients' },
    replicates: file.replicates ?? 10_000,
    seed: String(file.seed ?? 1),
    pilot: file.pilot,
  });
}

const freshConduct = (): Conduct => ({ ...DEFAULT_CONDUCT, allocation: [...DEFAULT_CONDUCT.allocation] });
