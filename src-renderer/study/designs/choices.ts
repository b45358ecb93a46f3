import type { Setting } from '../../../src-core/model/option.ts';
import { endpointName } from '../../../src-core/setting/early.ts';
import type { Draft } from '../../state/draft.ts';

/** The `present` name is offered even if the study no longer has it, so that its error can be read. */
export const nameChoices = (names: string[], present?: string) =>
  [...new Set(present === undefined ? names : [...names, present])].map((name) => ({ value: name, label: name }));

export const endpointChoices = (draft: Draft) =>
  (['main', 'early'] as const).map((value) => ({
    value,
    label: value === 'early' && !draft.earlyEndpoint ? 'Early endpoint' : endpointName(draft as Setting, value),
  }));
