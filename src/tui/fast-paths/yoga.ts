// Stands in for `yoga-layout` in the bundle. That waits for its WebAssembly at the top level, which a CommonJS bundle
// cannot do, and V8's code cache needs CommonJS.
import { loadYoga, type Yoga } from 'yoga-layout/load';

const yoga = {} as Yoga;

/** Nothing may be rendered before this resolves. */
export const layoutEngineLoaded: Promise<unknown> = loadYoga().then((loaded) => Object.assign(yoga, loaded));

export default yoga;
