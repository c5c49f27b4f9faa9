import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const MAKEFILE = `# == Building ==
OUT := build
SOURCES = $(wildcard *.c) \\
  extra.c
MODE ?= debug
export MODE
ifeq ("$(MODE)", "debug")
FLAGS += -g
else
FLAGS += -O2
endif

.PHONY: all clean

# Build everything
all: $(OUT)/app
\t@echo done

$(OUT)/app: $(SOURCES)
\t$(CC) $(FLAGS) -o $@ $^

test-%: all
\t$(MAKE) check SET=$*

clean: ## Remove what was built
\trm -rf $(OUT)
`;

/** Writes a project with what most repositories have, so that the code for opening each part is compiled. */
export function sampleProject(root, home) {
  const dir = join(home, 'project');
  const names = ['build', 'test', 'test:unit', 'test:slow', 'prepare', ...'abcdefghijkl'];
  const scripts = Object.fromEntries(names.map((name) => [name, 'true']));
  const example = readFileSync(join(root, 'examples/myproject.cfg'), 'utf8');
  const files = {
    '.git/HEAD': '',
    'panel.cfg': `include = Makefile, package.json\n${example}\n[button Nothing]\nrun = true\n[button Pause]\nrun = sleep 10\n`,
    Makefile: MAKEFILE,
    'package.json': JSON.stringify({ scripts, workspaces: ['packages/*'] }),
    'pnpm-workspace.yaml': "packages:\n  - packages/*\n  - '!**/test/**'\n",
    'packages/one/package.json': JSON.stringify({ scripts }),
    'packages/two/package.json': JSON.stringify({ name: 'two', scripts: { build: 'true' } }),
    'scripts/release.sh': '#!/bin/sh\n# Make a release.\n',
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
  return dir;
}
