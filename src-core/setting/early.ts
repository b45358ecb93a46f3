import { shapeOf } from '../endpoints/survival.ts';
import { conductOf, dropoutByArm } from '../model/conduct.ts';
import type { Setting } from '../model/option.ts';
import type { EarlyEndpoint, Endpoint, EndpointRole, Scenario, StudyFrame } from '../model/types.ts';

// An early endpoint has a setting and scenarios of its own, so that all that serves the main one serves it too.

/** The study as if the early endpoint were its only one. */
export function earlySetting(study: Setting & Pick<StudyFrame, 'conduct'>, early: EarlyEndpoint) {
  const { name, type, control, minEffect, delayMonths = 0 } = early;
  const conduct = conductOf(study);
  // A response is missing if the patient is lost before it is known.
  const [dropout, treatedDropout] = dropoutByArm(conduct).map((chance) => 1 - (1 - chance) ** (delayMonths / 12));
  const endpoint: Endpoint =
    type === 'survival' ? { name, type, shape: shapeOf(study.endpoint) } : { name, type, better: 'higher' };
  return {
    ...study,
    endpoint,
    earlyEndpoint: undefined,
    subgroups: study.subgroups.map((subgroup, group) => ({ ...subgroup, control: control[group]! })),
    minEffect,
    conduct:
      type === 'survival'
        ? conduct
        : { ...conduct, dropout: dropout!, treatedDropout, delayMonths: conduct.delayMonths + delayMonths },
  };
}

/** A delay of the effect holds for progression too. Later hazards and a cured fraction are the main endpoint's alone. */
export function earlyScenario(early: Pick<Endpoint, 'type'>, scenario: Scenario): Scenario {
  const { name, earlyEffects, earlyControl, prevalence, assay, effectDelayMonths } = scenario;
  const own = { name, effects: earlyEffects!, control: earlyControl, prevalence, assay };
  return early.type === 'survival' ? { ...own, effectDelayMonths } : own;
}

/** What an endpoint is called in a study that has two. */
export function endpointName({ endpoint, earlyEndpoint }: Setting, role: EndpointRole): string {
  if (role === 'main' || !earlyEndpoint) return endpoint.name ?? 'Main endpoint';
  return earlyEndpoint.name ?? (earlyEndpoint.type === 'survival' ? 'Progression-free survival' : 'Response');
}
