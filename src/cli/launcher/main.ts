// Runs the bundle through V8's code cache, which saves parsing and compiling it on every start.
import { isAscii } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { readCache, userCacheFolder, writeCache } from './code-cache.ts';
import { SCREEN_OPENS } from './screen-event.ts';
import { tuneV8 } from './tune-v8.ts';

/** By then the functions that draw and take keys have been compiled, and none has been flushed as unused. */
const WARM_MS = 2000;
const FIRST_FRAME_MS = 200;
const HEAD = '(function (exports, require, module, __filename, __dirname) {';
const TAIL = '})';
const HASH_LENGTH = 16;

const bundle = join(__dirname, 'panel.cjs');
const source = readAsFunction(bundle);
// V8 compares only the length of the source, so the name carries the build's hash, which ends the bundle.
const name = `${source.slice(-TAIL.length - HASH_LENGTH - 1, -TAIL.length - 1)}-${process.version}-${process.arch}`;
const cachedData = readCache(userCacheFolder(), name) ?? readCache(__dirname, name);
const script = new Script(source, { filename: bundle, cachedData });

process.once(SCREEN_OPENS, () => {
  if (cachedData && !script.cachedDataRejected) {
    setTimeout(tuneV8, FIRST_FRAME_MS).unref();
    return;
  }
  const save = (): void => {
    process.off('exit', save);
    writeCache(userCacheFolder(), name, script.createCachedData());
    tuneV8();
  };
  process.on('exit', save);
  setTimeout(save, WARM_MS).unref();
});

const bundleModule = { exports: {} };
script.runInThisContext()(bundleModule.exports, require, bundleModule, bundle, __dirname);

// Straight into place, since joining strings this long would copy them once more.
function readAsFunction(path: string): string {
  const file = openSync(path, 'r');
  const { size } = fstatSync(file);
  const bytes = Buffer.allocUnsafeSlow(HEAD.length + size + TAIL.length);
  bytes.write(HEAD);
  bytes.write(TAIL, HEAD.length + readSync(file, bytes, HEAD.length, size, 0));
  closeSync(file);
  return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
}
