# `make help` lists the targets. Each part of the project keeps its own in a .mk file.

CARGO ?= cargo
TARGET_DIR := $(or $(CARGO_TARGET_DIR),target)
STATIC_LIB := $(TARGET_DIR)/release/libsetpm.a
WARNINGS := -Wall -Wextra -Werror

.PHONY: all header help FORCE

all: $(STATIC_LIB) ## Build the static and shared libraries

# Cargo knows what is out of date, and leaves the file alone if nothing is.
$(STATIC_LIB): FORCE
	@packaging/need cc cargo
	$(CARGO) build --release --lib

header: ## Refresh include/setpm.h from src/ffi
	SETPM_WRITE_HEADER=1 $(CARGO) test --test header

help: ## List these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1|/p' $(MAKEFILE_LIST) | awk -F'|' '{ printf "  %-18s %s\n", $$1, $$2 }'

include $(wildcard */*.mk tests/*/*.mk)
