import type { LinkStatus, ProbeProvider } from '../core/plan/probe-provider.ts';
import { Link } from './link.ts';
import { readSettings, type Settings } from './settings.ts';
import { type Timing, usualTiming } from './timing.ts';
import { Watch } from './watch.ts';

/** Readiness as an OAA facilitator sees it. A request connects to the facilitator. */
export function oaaProvider(onStatus: (status: LinkStatus) => void, timing: Timing = usualTiming): ProbeProvider {
  const links = new Map<string, Link>();
  const watches = new Set<Watch>();

  const linkFor = ({ address, ownName }: Settings): Link => {
    const key = `${address.host}:${address.port}`;
    const link = links.get(key) ?? new Link(address, ownName, timing, onStatus);
    links.set(key, link);
    return link;
  };

  return {
    watch(given, report) {
      const settings = readSettings(given);
      const link = linkFor(settings);
      const watch = new Watch(link, settings, report, timing);
      watches.add(watch);
      if (![...links.values()].some((each) => each.isOn)) onStatus({ state: 'off', text: 'facilitator not connected' });
      return () => {
        if (watches.delete(watch)) watch.end();
      };
    },

    request(given) {
      linkFor(readSettings(given)).connect();
    },

    async close() {
      for (const watch of watches) watch.abandon();
      watches.clear();
      await Promise.all([...links.values()].map((link) => link.close()));
    },
  };
}
