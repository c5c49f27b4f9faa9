import type { ProbeProviders } from '../core/plan/probe-provider.ts';

export const providers: ProbeProviders = {};
