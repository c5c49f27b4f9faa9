import type { ProbeProviders } from '../core/plan/probe-provider.ts';
import { oaaProvider } from '../oaa/provider.ts';

export const providers: ProbeProviders = { oaa: oaaProvider };
