// Runs the bundle through V8's code cache, which saves parsing and compiling it on every start.
import { isAscii } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { readCache, userCacheFolder, writeCache } from './code-cache.ts';
import { SCREEN_OPENS } from './screen-event.ts';

/** By then the functions that draw and take keys have been compiled, and none has been flushed as unused. */
const WARM_MS = 2000;

const bundle = join(__dirname, 'panel.cjs');
const bytes = readFileSync(bundle);
const source = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
// V8 compares only the length of the source, so the name carries the build's hash, which ends the bundle.
const name = `${source.trimEnd().slice(-16)}-${process.version}-${process.arch}`;
const cachedData = readCache(__dirname, name) ?? readCache(userCacheFolder(), name);
const script = new Script(`(function (exports, require, module, __filename, __dirname) {${source}\n})`, {
  filename: bundle,
  cachedData,
});

if (!cachedData || script.cachedDataRejected) {
  process.once(SCREEN_OPENS, () => {
    const save = (): void => {
      process.off('exit', save);
      writeCache(userCacheFolder(), name, script.createCachedData());
    };
    process.on('exit', save);
    setTimeout(save, WARM_MS).unref();
  });
}

const bundleModule = { exports: {} };
script.runInThisContext()(bundleModule.exports, require, bundleModule, bundle, __dirname);
