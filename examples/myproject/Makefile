# "Compiling" checks a shell file's syntax and strips its comments, so that no compiler is needed.
MODE ?= debug
TAG ?= v1.0
V ?=

OUT = build/$(MODE)
PARTS = $(OUT)/colour.o $(OUT)/greet.o $(OUT)/main.o
SAY = printf '\033[%sm%8s\033[0m %s\n'

.PHONY: all test package clean

all: $(OUT)/hello ## Build the program
	@cp $(OUT)/hello build/hello
	@$(SAY) '1;32' Finished 'build/hello ($(MODE))'

$(OUT)/hello: $(PARTS)
	@$(SAY) 35 Linking $@
	@{ echo '#!/bin/sh'; echo 'mode=$(MODE)'; cat $(PARTS); } > $@
	@chmod +x $@

$(OUT)/%.o: src/%.sh
	@$(SAY) 36 Building $<
	@mkdir -p $(OUT)
	@sh -n $<
	@sleep 1
	@sed '/^#/d' $< > $@
	@test -z '$(V)' || sed 's/^/         | /' $@

test: all ## Run the tests
	@build/hello Hi | grep -q 'Hi, world'
	@$(SAY) 32 Passed 'it uses the greeting that it is given'
	@build/hello | grep -q 'Hello, world'
	@$(SAY) 32 Passed 'it has a greeting of its own'

package: all ## Keep this build under a version
	@mkdir -p build/packages
	@cp build/hello 'build/packages/hello-$(TAG)'
	@$(SAY) '1;33' Packaged 'build/packages/hello-$(TAG)'

clean: ## Remove everything that was built
	rm -rf build
