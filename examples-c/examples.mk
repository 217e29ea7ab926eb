EXAMPLES_DIR := $(TARGET_DIR)/examples-c
EXAMPLES := $(patsubst examples-c/%.c,$(EXAMPLES_DIR)/%,$(wildcard examples-c/*.c))
EXAMPLES_FLAGS := -std=c99 -O2 -g $(WARNINGS) -pedantic -Iinclude
EXAMPLES_LIBS := $(STATIC_LIB) -pthread -ldl -lm

.PHONY: examples demo

examples: $(EXAMPLES) command-links ## Build the C examples, and links to the command, into target/examples-c

$(EXAMPLES): $(EXAMPLES_DIR)/%: examples-c/%.c include/setpm.h $(STATIC_LIB)
	@mkdir -p $(@D)
	@echo "$(CC) $< -o $@"
	@$(CC) $(EXAMPLES_FLAGS) $(CFLAGS) $< $(LDFLAGS) $(EXAMPLES_LIBS) -o $@

demo: examples ## Run some C examples, and then the command on small samples
	@printf '\n== A first search\n'
	$(EXAMPLES_DIR)/first
	@printf '\n== A diff that sees through renaming\n'
	$(EXAMPLES_DIR)/diff
	@printf '\n== A clone detector in 200 lines of C\n'
	$(EXAMPLES_DIR)/detector cli/samples/edited/*.c
	@cli/demo $(COMMAND) $(EXAMPLES_DIR)/demo.html
