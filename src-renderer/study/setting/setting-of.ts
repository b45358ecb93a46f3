import { settingIn, type Setting } from '../../../src-core/model/option.ts';
import type { Draft } from '../../state/draft.ts';

/** What defaults and generated scenarios are worked out from; null while one of its numbers is still text. */
export function settingOf(draft: Draft): Setting | null {
  const { endpoint, earlyEndpoint: early, subgroups, alpha, beta, minEffect } = draft;
  const numbers = [
    alpha,
    beta,
    minEffect,
    'sd' in endpoint ? endpoint.sd : 0,
    ...subgroups.flatMap(({ control, shares }) => shares ?? control),
    ...(('utilities' in endpoint && endpoint.utilities) || []),
    ...(early ? [early.minEffect, ...early.control] : []),
  ];
  if (numbers.some((value) => typeof value !== 'number')) return null;
  return settingIn(draft) as Setting;
}
