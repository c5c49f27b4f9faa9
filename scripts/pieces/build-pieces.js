import { createHash } from 'node:crypto';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { patchedInk } from '../ink/patched-ink.js';
import { trimSourceMap } from '../source-maps.js';
import { deferredImports, splitAtRequires } from './deferred-imports.js';
import { groupChunks, reachedFrom } from './group-chunks.js';
import { linkChunk } from './link-chunk.js';
import { reactOnce } from './react-once.js';

const MAIN = 'src/cli/main.ts';

/** The editor and the packer are reached only through `import()`, and a packed program never gets that far. */
const EDITOR = /^src\/(?!core\/).*\/(editing\/|editor\/|packing\/|button-writer\.ts$)/;

/** Returns the text of each file of the split bundle, by its name. src/cli/launcher/bundle.ts describes the format. */
export async function buildPieces(options) {
  const { chunks, main } = await split(options);
  const pieces = layOut(groupChunks(chunks, main));
  const digest = pieces.reduce((hash, { text }) => hash.update(text), createHash('sha256')).digest('hex');
  const stamp = digest.slice(0, 16);

  const isPacked = ({ entryPoint }) => !EDITOR.test(entryPoint);
  const packed = reachedFrom(main, ({ imports, lateImports }) => [...imports, ...lateImports.filter(isPacked)]);
  const sections = pieces.flatMap((piece) => piece.sections);
  return {
    'panel.cjs': bundleText(pieces, stamp, main, () => true),
    // Its pieces keep their line numbers, so one source map serves both.
    'packed.cjs': bundleText(pieces, stamp, main, (piece) => piece.chunks.some((chunk) => packed.has(chunk))),
    'panel.cjs.map': JSON.stringify({ version: 3, sections }),
  };
}

async function split(options) {
  const { metafile, outputFiles } = await build({
    ...options,
    entryPoints: [MAIN],
    format: 'esm',
    splitting: true,
    supported: { 'import-meta': false },
    entryNames: '[hash]',
    chunkNames: '[hash]',
    metafile: true,
    write: false,
    plugins: [deferredImports, reactOnce, patchedInk({ rewrite: splitAtRequires }), ...options.plugins],
  });
  refuseLateAssignments(metafile.inputs);

  const texts = new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
  const outputs = Object.entries(metafile.outputs).filter(([path]) => path.endsWith('.js'));
  const chunks = outputs.map(([, { entryPoint }], id) => ({
    id,
    entryPoint,
    isCommonJs: metafile.inputs[entryPoint]?.format === 'cjs',
  }));
  const byPath = new Map(outputs.map(([path], id) => [path, chunks[id]]));
  for (const [path, { imports }] of outputs) {
    const imported = (wanted) => imports.flatMap((each) => (each.kind === wanted && byPath.get(each.path)) || []);
    Object.assign(byPath.get(path), {
      imports: imported('import-statement'),
      lateImports: imported('dynamic-import'),
      body: linkChunk(texts.get(basename(path)), (other) => byPath.get(join(options.outdir, other))),
      map: trimSourceMap(texts.get(`${basename(path)}.map`)),
    });
  }
  return { chunks, main: chunks.find(({ entryPoint }) => entryPoint === MAIN) };
}

/** esbuild fills in the exports of a required ES module at the `require`, by when other chunks have copied them. */
function refuseLateAssignments(inputs) {
  for (const [importer, { imports, format }] of Object.entries(inputs)) {
    const required = imports.find(
      ({ kind, path }) => (kind === 'require-call' || format === 'cjs') && inputs[path]?.format === 'esm',
    );
    if (required) throw new Error(`${importer} requires the ES module ${required.path}; use import()`);
  }
}

/** Gives each group its text, its first line, and its part of the source map. Line 0 of the bundle is the index. */
function layOut(groups) {
  let line = 1;
  return groups.map((chunks) => {
    const piece = {
      chunks,
      line,
      sections: [],
      text: '"use strict";(LOAD,LATER,require,THIS_BUNDLE,performance)=>({\n',
    };
    line += 1;
    for (const { id, body, map } of chunks) {
      // The parentheses make V8 compile the function with the script.
      const text = `${id}:(function(){\n${body}}),\n`;
      if (map.mappings) piece.sections.push({ offset: { line: line + 1, column: 0 }, map });
      piece.text += text;
      line += text.split('\n').length - 1;
    }
    piece.text += '})';
    line += 1;
    return piece;
  });
}

function bundleText(pieces, stamp, main, isIncluded) {
  const texts = pieces.map((piece) => (isIncluded(piece) ? `${piece.text}//${stamp}\n` : ''));
  const index = { stamp, main: main.id, pieceOf: [], starts: [0], lines: pieces.map(({ line }) => line) };
  for (const [at, { chunks }] of pieces.entries()) {
    for (const { id } of chunks) index.pieceOf[id] = at;
    index.starts.push(index.starts[at] + Buffer.byteLength(texts[at]));
  }
  return `//${JSON.stringify(index)}\n${texts.join('')}`;
}
