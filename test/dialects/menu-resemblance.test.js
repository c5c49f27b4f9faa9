import { expect, test } from 'vitest';
import { mbuttons } from '../../src/dialects/mbuttons/index.ts';
import { xcmdpanel } from '../../src/dialects/xcmdpanel/index.ts';

const claimant = (text) =>
  [xcmdpanel, mbuttons].find((dialect) => dialect.resemblance({ path: '/file', name: 'file', text }) >= 0.5)?.name;

test.each([
  '(Make) (make)',
  '(make all)(make all)(clean)(make clean)',
  '(Build all)\n(make all)\n\n(Clean)\n(make clean)\n',
  'A long note,\nover several lines (see make(1)).\n\n(Make)\t(make &)  builds it\n',
  '1. (Make) (make)\n2. (List) (ls -l)\n',
  '(Make) runs (make all)\n(List) runs (ls -l)\n',
  '(Make) (make',
  '(Make) (make))\n(Odd)',
])('%j is xcmdpanel', (text) => {
  expect(claimant(text)).toBe('xcmdpanel');
});

test.each([
  '"Say it" echo Done.',
  'Build\tmake all now',
  'Build:\tmake all now',
  'Build   make all now',
  'Build make\nList ls\n',
  'Shell exec sh -i',
  'Tools MENU\nA echo a\nTools END',
  '"Sub" (cd a; make)\n"Other" (cd b; make)',
  '</icons/a.icon>\tsh -c ls',
  '"Good" echo good\n"Broken echo bad',
  '#!/usr/bin/env panel\n"A" ls',
  `${'# a long licence\n'.repeat(5000)}"A" ls`,
])('menu %# is mbuttons', (text) => {
  expect(claimant(text)).toBe('mbuttons');
});

test.each(
  Object.entries({
    prose: 'This is a note (a short one) about things (many of them).\nIt goes on for a while.\n',
    letter: 'Dear John,\n\nThank you.\n',
    dialogue: '"Hello," she said.\n"Go away!" he answered.\n',
    clauses: '(a) The tenant pays the rent.\n(b) The landlord mends the roof.\n(c) Both sign.\n(d) Nobody smokes.\n',
    yaml: 'name:    shop\nitems:\n  - one\n  - two\n  - three\nport:    80\n',
    markdown: '# Title\n\n* one\n* two\n\n1.  first step\n2.  [second](a) [step](b)\n',
    script: '#!/bin/sh\nmake all\nmake install\n',
    'script without #!': 'set -e\ncd build\nmake all\nls -l\n',
    subshells: '(cd a && make)\n(cd b && make)\n',
    c: '#include <stdio.h>\nint\tcount;\nint (*f)(int);\nint main(void) {\n\treturn (int)(count);\n}\n',
    header: '/*\n *\tCopyright\n *\tAll rights\n *\tNo warranty\n */\n',
    json: '{\n  "name" : "shop",\n  "port" : 80,\n  "tags": ["a"]\n}\n',
    lisp: "(require 'cl)\n(setq a 1)\n\n(defun f (x)\n  (let ((a 1) (b 2))\n    (+ a b)))\n(f 1)\n",
    scheme: '(display "hi") (newline)\n(display "there") (newline)\n',
    settings: 'name   = shop\nport   = 80\n',
    python: 'import os\nimport sys\nprint(os.name)\n',
  }),
)('%s is neither', (_name, text) => {
  expect(claimant(text)).toBeUndefined();
});
