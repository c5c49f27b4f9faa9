# Make exports the variables on its command line. Reading them as "$$NAME" keeps spaces and quotes intact.

install:
	@mkdir -p "$$BINDIR"
	@cp greet.sh "$$BINDIR/greet"
	@chmod "$$MODE" "$$BINDIR/greet"
	@printf '%s\n%s\n' "$$GREETING" "$$STYLE" > "$$BINDIR/greet.conf"
	@echo "Installed $$BINDIR/greet"

try:
	@sh greet.sh

uninstall:
	@rm -f "$$BINDIR/greet" "$$BINDIR/greet.conf"
	@echo "Removed $$BINDIR/greet"

.PHONY: install try uninstall
