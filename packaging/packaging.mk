PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX:%/=%)/lib
INCLUDEDIR ?= $(PREFIX:%/=%)/include

PACKAGE_DIR := $(TARGET_DIR)/packaging
PACKAGE_BUILD := $(PACKAGE_DIR)/$(or $(RUST_TARGET),host)
PACKAGE_LIB := $(PACKAGE_BUILD)/lib/libsetpm.a
INSTALL_PATHS = DESTDIR="$(DESTDIR)" PREFIX="$(PREFIX)" LIBDIR="$(LIBDIR)" INCLUDEDIR="$(INCLUDEDIR)"
# What the scripts that test an installed copy read: see packaging/tests/common.sh.
INSTALL_TEST = CARGO="$(CARGO)" TARGET_DIR="$(abspath $(TARGET_DIR))" WARNINGS="$(WARNINGS)"

.PHONY: install uninstall dist test-copies test-install

all: $(PACKAGE_LIB)

# Real prerequisites, not FORCE: after `make`, `sudo make install` must not need root to have Cargo.
$(PACKAGE_LIB): Cargo.toml Cargo.lock build.rs include/setpm.h $(shell find src -name '*.rs') \
		packaging/build-libraries packaging/seal-archive packaging/system-libraries
	@scripts/need cc cargo
	CARGO="$(CARGO)" RUST_TARGET="$(RUST_TARGET)" packaging/build-libraries $(PACKAGE_BUILD)

install: $(PACKAGE_LIB) ## Install under PREFIX (also DESTDIR, LIBDIR, INCLUDEDIR)
	$(INSTALL_PATHS) packaging/install $(PACKAGE_BUILD)

uninstall: ## Remove what `make install` put in place
	$(INSTALL_PATHS) packaging/uninstall

dist: $(PACKAGE_LIB) ## Pack a relocatable archive into target/dist
	@packaging/archive $(PACKAGE_BUILD) $(TARGET_DIR)/dist

test-copies: dist
	@scripts/need git pkg-config
	$(INSTALL_TEST) packaging/tests/install-from-git

test-install: test-copies ## Test installed copies from C, C++, CMake and Cargo
	@scripts/need c++ cmake
	$(INSTALL_TEST) packaging/tests/layout
	$(INSTALL_TEST) packaging/tests/pkg-config
	$(INSTALL_TEST) packaging/tests/cmake
	$(INSTALL_TEST) packaging/tests/cargo
