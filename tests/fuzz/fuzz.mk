FUZZ_SECONDS ?= 600

FUZZ := $(CARGO) +nightly fuzz run --fuzz-dir tests/fuzz --debug-assertions
FUZZ_FLAGS := -max_total_time=$(FUZZ_SECONDS) -max_len=512 -len_control=0 -verbosity=0 -print_final_stats=1

.PHONY: fuzz fuzz-index

fuzz: ## Fuzz the C ABI against the definition for FUZZ_SECONDS (needs nightly Rust and cargo-fuzz)
	@packaging/need c++ cargo
	$(FUZZ) c_abi -- $(FUZZ_FLAGS)

fuzz-index: ## Likewise for the reader of an index, with damaged files and with forged checksums
	@packaging/need c++ cargo
	$(FUZZ) index_reader -- $(FUZZ_FLAGS) -max_len=64 -malloc_limit_mb=16 -timeout=20
