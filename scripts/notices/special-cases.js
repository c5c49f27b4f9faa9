/**
 * What the bundler's list and a package's own licence file do not tell, by the package's name.
 *
 * - `isUnlisted`: its code is shipped although the bundler never reads the package.
 * - `remark`: how it is used, printed under its name.
 * - `noticeIn`: a file whose opening comments hold copyright notices that no licence file of the package has. For a
 *   package under the MIT licence with no such file at all, these and the licence's terms are its text.
 */
export const SPECIAL_CASES = {
  '@lydell/node-pty': {
    isUnlisted: true,
    remark:
      'With its prebuilt addon. npm installs both beside panel, and a packed program carries the addon and its loader.',
  },
  '@xterm/addon-unicode11': { noticeIn: 'lib/addon-unicode11.mjs' },
  '@xterm/headless': { noticeIn: 'lib-headless/xterm-headless.mjs' },
  esbuild: { isUnlisted: true, remark: 'The helper functions that it writes into a bundle.' },
  ink: { remark: 'Modified: panel patches some of its modules, and replaces the one that composes the output.' },
  peggy: { isUnlisted: true, remark: 'The runtime that it writes into each generated parser.' },
  'yoga-layout': {
    noticeIn: 'src/index.ts',
    remark: 'With its WebAssembly. Modified: panel makes it start without waiting for a promise.',
  },
};

export const MIT_TERMS = `Permission is hereby granted, free of charge, to any person obtaining a copy
of this software and associated documentation files (the "Software"), to deal
in the Software without restriction, including without limitation the rights
to use, copy, modify, merge, publish, distribute, sublicense, and/or sell
copies of the Software, and to permit persons to whom the Software is
furnished to do so, subject to the following conditions:

The above copyright notice and this permission notice shall be included in all
copies or substantial portions of the Software.

THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR
IMPLIED, INCLUDING BUT NOT LIMITED TO THE WARRANTIES OF MERCHANTABILITY,
FITNESS FOR A PARTICULAR PURPOSE AND NONINFRINGEMENT. IN NO EVENT SHALL THE
AUTHORS OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER
LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR OTHERWISE, ARISING FROM,
OUT OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER DEALINGS IN THE
SOFTWARE.`;
