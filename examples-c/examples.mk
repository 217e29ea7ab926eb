EXAMPLES_DIR := $(TARGET_DIR)/examples-c
EXAMPLES := $(addprefix $(EXAMPLES_DIR)/,first find scenes clones similar)
EXAMPLES_COMMON := $(wildcard examples-c/common/*/*.c)
EXAMPLES_HEADERS := $(wildcard examples-c/common/*/*.h) include/setpm.h
EXAMPLES_SHARED := $(EXAMPLES_COMMON) $(EXAMPLES_HEADERS) $(STATIC_LIB)
EXAMPLES_OBJECTS := $(EXAMPLES_COMMON:examples-c/%.c=$(EXAMPLES_DIR)/%.o)
EXAMPLES_FLAGS := -std=c99 -O2 -g $(WARNINGS) -pedantic -Iinclude
EXAMPLES_LIBS := $(STATIC_LIB) -pthread -ldl -lm
EXAMPLES_FUZZ_DIR := $(TARGET_DIR)/fuzz-examples
FUZZ_SECONDS ?= 600

.PHONY: examples demo need-browser test-html picture fuzz-examples fuzz-examples-tools

examples: $(EXAMPLES) ## Build the C examples into target/examples-c

# The first program stands alone.
$(EXAMPLES_DIR)/first: EXAMPLES_OBJECTS :=

$(EXAMPLES_OBJECTS): $(EXAMPLES_DIR)/%.o: examples-c/%.c $(EXAMPLES_HEADERS) | $(STATIC_LIB)
	@mkdir -p $(@D)
	@$(CC) $(EXAMPLES_FLAGS) $(CFLAGS) -c $< -o $@

$(EXAMPLES): $(EXAMPLES_DIR)/%: examples-c/%.c $(EXAMPLES_OBJECTS) $(STATIC_LIB)
	@mkdir -p $(@D)
	@echo "$(CC) $< -o $@"
	@$(CC) $(EXAMPLES_FLAGS) $(CFLAGS) $< $(EXAMPLES_OBJECTS) $(LDFLAGS) $(EXAMPLES_LIBS) -o $@

demo: $(EXAMPLES) ## Run the C examples on small samples
	@printf '\n== A first search\n'
	$(EXAMPLES_DIR)/first
	@printf '\n== Renamed copies of a snippet\n'
	$(EXAMPLES_DIR)/find examples-c/samples/snippet.c examples-c/samples/code
	@printf '\n== A motif in plays, where each scene is a set of speakers\n'
	$(EXAMPLES_DIR)/scenes 'ab b bc c' examples-c/samples/plays.tsv
	@printf '\n== Who became whom in an adaptation\n'
	$(EXAMPLES_DIR)/scenes --align the-will le-testament examples-c/samples/adaptation.csv
	@printf '\n== All clones, with no pattern given\n'
	$(EXAMPLES_DIR)/clones examples-c/samples/code
	@printf '\n== An edited copy, with a rename forgotten. Open the page to see both side by side\n'
	$(EXAMPLES_DIR)/clones --similarity 0.8 --html $(EXAMPLES_DIR)/demo.html examples-c/samples/edited
	@printf '\n== The most similar submissions of a class, and the passages behind the first pair\n'
	$(EXAMPLES_DIR)/similar --boilerplate examples-c/samples/starter examples-c/samples/class/*
	$(EXAMPLES_DIR)/similar --boilerplate examples-c/samples/starter --show 1 examples-c/samples/class/*

need-browser:
	@scripts/need python3 chromium chromedriver:chromium-driver

test-html: $(EXAMPLES_DIR)/clones need-browser ## Test the page of clones --html in Chromium
	CLONES=$< python3 -B tests/browser/test_html.py

picture: $(EXAMPLES_DIR)/clones need-browser ## Refresh docs/clones.png
	cd examples-c/samples/edited && \
	    $(abspath $<) --similarity 0.8 --html $(abspath $<).html receive.c transmit.c
	python3 -B tests/browser/picture.py $<.html docs/clones.png

fuzz-examples: fuzz-examples-source fuzz-examples-table ## Fuzz the examples' readers, FUZZ_SECONDS each

fuzz-examples-tools:
	@scripts/need clang
	@scripts/need "$$(clang -print-runtime-dir):libclang-rt-dev"

# New inputs go to the first folder, so the samples are only read.
fuzz-examples-%: examples-c/fuzz/%.c $(EXAMPLES_SHARED) fuzz-examples-tools
	@mkdir -p $(EXAMPLES_FUZZ_DIR)/$*-corpus
	clang $(EXAMPLES_FLAGS) -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
	    $< $(EXAMPLES_COMMON) $(EXAMPLES_LIBS) -o $(EXAMPLES_FUZZ_DIR)/$*
	$(EXAMPLES_FUZZ_DIR)/$* -max_total_time=$(FUZZ_SECONDS) -timeout=10 -max_len=2048 \
	    -artifact_prefix=$(EXAMPLES_FUZZ_DIR)/$*- $(EXAMPLES_FUZZ_DIR)/$*-corpus examples-c/samples
