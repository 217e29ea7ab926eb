PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX:%/=%)/lib
INCLUDEDIR ?= $(PREFIX:%/=%)/include

PACKAGE_DIR := $(TARGET_DIR)/packaging
PACKAGE_BUILD := $(PACKAGE_DIR)/$(or $(RUST_TARGET),host)
PACKAGE_LIB := $(PACKAGE_BUILD)/lib/libsetpm.a
INSTALL_PATHS = DESTDIR="$(DESTDIR)" PREFIX="$(PREFIX)" LIBDIR="$(LIBDIR)" INCLUDEDIR="$(INCLUDEDIR)"
# What the scripts that test an installed copy read: see packaging/tests/common.sh.
INSTALL_TEST_ENV = CARGO="$(CARGO)" TARGET_DIR="$(abspath $(TARGET_DIR))" WARNINGS="$(WARNINGS)"
INSTALL_TESTS := $(addprefix test-install-,layout pkg-config cmake cargo)

.PHONY: install uninstall dist test-copies test-install $(INSTALL_TESTS)

all: $(PACKAGE_LIB)

# Real prerequisites, not FORCE: after `make`, `sudo make install` must not need root to have Cargo.
$(PACKAGE_LIB): Cargo.toml Cargo.lock build.rs include/setpm.h $(shell find src -name '*.rs') \
		packaging/build-libraries packaging/seal-archive packaging/system-libraries
	@packaging/need cc cargo
	CARGO="$(CARGO)" RUST_TARGET="$(RUST_TARGET)" packaging/build-libraries $(PACKAGE_BUILD)

install: $(PACKAGE_LIB) ## Install under PREFIX (also DESTDIR, LIBDIR, INCLUDEDIR)
	$(INSTALL_PATHS) packaging/install $(PACKAGE_BUILD)

uninstall: ## Remove what `make install` put in place
	$(INSTALL_PATHS) packaging/uninstall

dist: $(PACKAGE_LIB) ## Pack a relocatable archive into target/dist
	@packaging/archive $(PACKAGE_BUILD) $(TARGET_DIR)/dist

# Installs the tools of all INSTALL_TESTS at once, so that those can run side by side under -j.
test-copies: dist
	@packaging/need c++ clang cmake git ld.gold:binutils ld.lld:lld llvm-objcopy:llvm pkg-config
	@$(INSTALL_TEST_ENV) packaging/tests/install-from-git

test-install: $(INSTALL_TESTS) ## Test installed copies from C, C++, CMake and Cargo

$(INSTALL_TESTS): test-install-%: test-copies
	@$(INSTALL_TEST_ENV) packaging/tests/$*
