// What the commands on jobs share. They load it late, so that the others start without the supervisor's client.
export { knownProjects } from '../../supervisor/state/state-folder.ts';
export { findProject } from './find-project.ts';
export { isLive } from './known-jobs.ts';
export { attachIfPossible, indexEntries, withClient } from './with-jobs.ts';
