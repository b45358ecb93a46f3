import type { Endpoint } from '../model/types.ts';
import { binary } from './binary.ts';
import { normal } from './normal.ts';
import { survival } from './survival.ts';
import type { EndpointKind } from './types.ts';

export const ENDPOINTS: Record<Endpoint['type'], EndpointKind> = { binary, normal, survival };
