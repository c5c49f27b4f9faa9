# Who is greeted
NAME ?= world
OUT ?= out

.PHONY: all show check clean

all: show check ## Build, show and check the greeting

##@ Build

$(OUT)/greeting.txt: FORCE
	@mkdir -p "$(OUT)"
	echo "Hello, $$NAME" > "$@"

show: $(OUT)/greeting.txt ## Write the greeting and print it
	@cat "$<"

clean: ## Remove what was built
	rm -f "$(OUT)/greeting.txt"

##@ Test

check: $(OUT)/greeting.txt ## Make sure that the greeting is polite
	grep -q '^Hello' "$<"

export NAME
FORCE:
