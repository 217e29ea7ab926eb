COMMAND := $(TARGET_DIR)/release/setpm
# The programs of 1.1.0 were here. Called by one of their names, the command does their job.
COMMAND_LINKS := $(addprefix $(TARGET_DIR)/examples-c/,clones find scenes similar)
BINDIR ?= $(PREFIX:%/=%)/bin
ESLINT := cli/tests/browser/node_modules/.bin/eslint

.PHONY: command command-links install-command uninstall-command
.PHONY: need-browser test-html lint-js picture fuzz-command fuzz-examples

command: $(COMMAND) ## Build the setpm command into target/release

# Real prerequisites, not FORCE: `sudo make install-command` must not need root to have Cargo.
$(COMMAND): Cargo.toml Cargo.lock build.rs cli/Cargo.toml $(shell find src cli/src -type f)
	@packaging/need cc cargo
	$(CARGO) build --release -p setpm-cli
	@touch $@

command-links: $(COMMAND_LINKS)

$(COMMAND_LINKS): $(COMMAND)
	@mkdir -p $(@D)
	ln -sf ../release/setpm $@

install-command: $(COMMAND) ## Install the setpm command under PREFIX (also DESTDIR, BINDIR)
	install -d "$(DESTDIR)$(BINDIR)"
	install -m 755 $(COMMAND) "$(DESTDIR)$(BINDIR)/setpm"

uninstall-command: ## Remove what `make install-command` put in place
	rm -f "$(DESTDIR)$(BINDIR)/setpm"

need-browser:
	@packaging/need python3 chromium chromedriver:chromium-driver

test-html: $(COMMAND) need-browser ## Test the page of setpm clones --html in Chromium
	SETPM=$(COMMAND) python3 -B cli/tests/browser/test_html.py

$(ESLINT): cli/tests/browser/package-lock.json
	@packaging/need npm
	cd cli/tests/browser && npm ci --no-audit --no-fund
	@touch $@

lint-js: $(ESLINT) ## Lint the script of that page
	$(ESLINT) --max-warnings 0 --config cli/tests/browser/eslint.config.mjs cli/src

picture: $(COMMAND) need-browser ## Refresh docs/clones.png
	cd cli/samples/edited && \
	    $(abspath $<) clones --similarity 0.8 --html $(abspath $<).html receive.c transmit.c
	python3 -B cli/tests/browser/picture.py $<.html docs/clones.png

# With these the compiler tells libFuzzer what an input has reached. Naming the target keeps them
# from build scripts.
FUZZ_COVERAGE := -Cpasses=sancov-module $(addprefix -Cllvm-args=-sanitizer-coverage-,level=4 \
    inline-8bit-counters pc-table trace-compares)
FUZZ_COMMAND_DIR := $(TARGET_DIR)/fuzz-command

# New inputs go to the first folder, so the samples are only read.
fuzz-command: ## Fuzz the command's readers for FUZZ_SECONDS
	@packaging/need c++ cargo
	@mkdir -p $(FUZZ_COMMAND_DIR)/corpus
	RUSTFLAGS="$(FUZZ_COVERAGE)" $(CARGO) run -p setpm-cli --example fuzz --features fuzz \
	    --target "$$(rustc --print host-tuple)" \
	    -- -max_total_time=$(FUZZ_SECONDS) -timeout=10 -max_len=2048 -verbosity=0 \
	    -print_funcs=0 -print_final_stats=1 -dict=cli/fuzz/dictionary -artifact_prefix=$(FUZZ_COMMAND_DIR)/ \
	    $(FUZZ_COMMAND_DIR)/corpus cli/samples

# Its name in 1.1.0.
fuzz-examples: fuzz-command
