import { describe, expect, test } from 'vitest';
import { Scope } from '../../../src/core/expansion/scope.ts';
import { fieldErrors } from '../../../src/core/forms/field-errors.ts';
import { jobOf } from '../../../src/core/model/entry.ts';
import { indexRunnables } from '../../../src/core/model/tree.ts';
import { planLaunch } from '../../../src/core/plan/launch.ts';
import { folderPanel, lines, projectPanel } from './project-panel.js';

const makefile = (...each) => projectPanel({ Makefile: lines(...each) });
const SAYS = '\t@echo made $@';

describe('the default goal', () => {
  test.each([
    ['a computed name', ['EXE =', 'bin/app$(EXE):'], 'bin/app'],
    ['a computed command', ['NAME := app', '$(NAME):'], 'app'],
    ['a name that only make can work out', ['$(shell echo app):'], 'app'],
    ['a file', ['out/app.bin:'], 'out/app.bin'],
    ['a helper', ['.c.o:', '%.x: %.y', '_all:'], '_all'],
    ['.DEFAULT_GOAL', ['.DEFAULT_GOAL := _b', 'a _b:'], '_b'],
  ])('%s gets an entry for plain make', async (_, rules, goal) => {
    const { ids, entry, run } = makefile(...rules, SAYS, 'test:');
    expect(ids[0]).toBe('make');
    expect(entry('make')).toMatchObject({ command: 'make', isDefault: true });
    expect(await run('make')).toBe(`made ${goal}`);
  });

  test('a listed target is marked and not repeated', () => {
    const { ids, entry } = makefile('a:', 'b:', '.DEFAULT_GOAL = b');
    expect([ids, entry('a').isDefault, entry('b').isDefault]).toEqual([['a', 'b'], undefined, true]);
  });
});

describe('variables in names', () => {
  test.each([
    ['each kind of assignment', 'A = a\nB := $(A)b\nB += c\nC ?= d\nC ?= no\n$(B) ${C}:', 'ab c d'],
    ['late and early expansion', 'A = $(X)1\nB := $(X)2\nX = x\n$(A) $(B):', 'x1 2'],
    ['text functions', 'L = x y\n$(addprefix to-,$(L)) $(L:%=%2) $(subst x,z,$(firstword $(L))):', 'to-x to-y x2 y2 z'],
    ['a test for Windows', 'ifeq ($(shell go env GOOS),windows)\nE = .exe\nelse\nE =\nendif\napp$(E):', 'app'],
    ['a decided condition', 'M = b\nifeq ($(M),a)\nN = 1\nelse ifdef M\nN = 2\nelse\nN = 3\nendif\nn$(N):', 'n2'],
    ['an undecided condition', 'ifeq ($(shell id),x)\nN = 1\nendif\nn$(N) m:', 'm'],
    ['commands, defines and cycles', 'A != id\ndefine B\nx\nendef\nC = $(C)\na$(A) b$(B) c$(C) $(shell id) d:', 'd'],
    ['what an eval may define', '$(eval A = 1)\na$(A) b:', 'b'],
  ])('%s', (_, text, expected) => {
    expect(makefile('first:', text, SAYS).ids).toEqual(['first', ...expected.split(' ')]);
  });

  test('variables that double at each step are given up', () => {
    const doubling = Array.from({ length: 60 }, (_, index) => `V${index + 1} = $(V${index})$(V${index})`);
    expect(makefile('a:', ...doubling, '$(V60):', SAYS).ids).toEqual(['a']);
  });

  test('includes are followed through variables, and a broken one is only a warning', async () => {
    const files = {
      Makefile: lines('D = mk', 'all:', 'include $(D)/a.mk $(wildcard $(CURDIR)/parts/*.mk)'),
      'mk/a.mk': lines('HERE := $(dir $(lastword $(MAKEFILE_LIST)))', 'include $(HERE)b.mk'),
      'mk/b.mk': lines('b:', SAYS),
      'parts/c.mk': 'c:',
    };
    const { ids, run } = projectPanel(files);
    expect([ids, await run('b')]).toEqual([['all', 'b', 'c'], 'made b']);
    expect(projectPanel({ ...files, 'parts/c.mk': 'define X' })).toMatchObject({
      ids: ['all'],
      warnings: ['this "define" has no "endef"'],
    });
  });

  test('an inferred target changes no id, and takes no name from another source', () => {
    const { ids, entry } = folderPanel({
      Makefile: lines('T = test Docs', '.PHONY: $(T)', '$(T):', 'L = lint', '##@ New', '$(L):', '##@ Docs', 'lint:'),
      'package.json': '{"scripts": {"test": "true"}}',
    });
    expect(ids).toContain('Makefile/Docs/lint');
    expect(entry('test').command).toBe('npm run test');
  });
});

test('a pattern rule has a field for its stem, which cannot be syntax', async () => {
  const { ids, help, entry, panel, run } = makefile(
    ...['all:', 'test-%: ## Test one set', '\t@echo set $*', '%.pdf: %.md ## Print', '%.o: %.c ## No', '%.gz: %', SAYS],
  );
  expect([ids, help['test-%'], entry('test-%').command]).toEqual([
    ['all', 'test-%', '%.pdf'],
    'Test one set',
    'make test-${stem}',
  ]);
  const [stem] = panel.fields;
  expect(await makefile('test-%:', '\t@echo set $*').run('test-%', { stem: 'unit' })).toBe('set unit');
  expect(await run('all')).toContain('Nothing to be done');
  const isRefused = (text) => fieldErrors([stem], new Scope(panel.fields, new Map([[stem.name, text]]))).size > 0;
  expect(['', 'a;b', '$(id)', 'a=b', '-n', 'a b', 'pkg/a.b'].filter((text) => !isRefused(text))).toEqual(['pkg/a.b']);
});

test('the preview of a pattern rule shows where its stem goes, until there is one', () => {
  const { entry, panel } = makefile('test-%:', SAYS);
  const previewWith = (stem) =>
    planLaunch(jobOf(entry('test-%')), new Scope(panel.fields, new Map([[panel.fields[0].name, stem]]))).preview;
  expect([previewWith(''), previewWith('unit')]).toEqual(['make test-${stem}', 'make test-unit']);
});

test('a name that fits a pattern rule leads to that rule', () => {
  const find = indexRunnables(makefile('all:', 'deploy-%:', SAYS).panel.entries);
  const failureWith = (hint) => expect.objectContaining({ diagnostics: [expect.objectContaining({ hint })] });
  expect(() => find('deploy-production')).toThrow(failureWith(expect.stringContaining('did you mean "deploy-%"?')));
  expect(() => find('alll')).toThrow(failureWith('did you mean "all"?'));
});

describe('forwarded targets', () => {
  test('a rule for every name offers the short names', async () => {
    const { ids, help, entry, run } = makefile(
      ...['all:', '%: common-% ;', 'common-build: ## Build it', SAYS, 'common-test:', SAYS, 'test:', SAYS],
    );
    expect([ids, help.build]).toEqual([['all', 'common-build', 'common-test', 'test', 'build'], 'Build it']);
    expect([entry('common-build').isMinor, entry('build').isMinor]).toEqual([true, undefined]);
    expect(await run('build')).toBe('made common-build');
  });

  test.each([
    '.DEFAULT:\n\t@$(MAKE) -s -C src $@',
    '.DEFAULT:\n\t@cd src && $(MAKE) -s $@',
    '%: ; @${MAKE} -s --directory=$(DIRS) "$@"',
    '.DEFAULT:\n\t@for dir in $(DIRS); do \\\n\t$(MAKE) -s -C $$dir $@; done',
    '%::\n\t@true\n\t@make -s -f src/Makefile $(MAKECMDGOALS)',
  ])('%j', async (rule) => {
    const { ids, help, run } = projectPanel({
      Makefile: lines('default: all', 'Makefile: ;', rule, 'DIRS = src'),
      'src/Makefile': lines('N ?= 1', 'all:', 'check: ## Check it', '\t@echo checked $(N)', 'Makefile: ;', rule),
    });
    expect([ids, help.check]).toEqual([['default', 'all', 'check'], 'Check it']);
    expect(await run('check', { N: '2' })).toBe('checked 2');
  });
});

test('generated files are out of the way, and still run', async () => {
  const { ids, entry, run } = makefile(
    ...['.PHONY: a.b', 'B = app', 'all a.b db.reset docker/build out/a.bash bin/test $(B) parser.c:', SAYS],
    ...['book.pdf: ## The book'],
  );
  const minor = ids.map(entry).filter(({ isMinor }) => isMinor);
  expect(minor.map(({ label }) => label)).toEqual(['out/a.bash', 'bin/test', 'app', 'parser.c']);
  expect(await run('out/a.bash')).toBe('made out/a.bash');
});
