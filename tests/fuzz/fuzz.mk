FUZZ_SECONDS ?= 600

.PHONY: fuzz

fuzz: ## Fuzz the C ABI against the definition for FUZZ_SECONDS (needs nightly Rust and cargo-fuzz)
	@packaging/need c++ cargo
	$(CARGO) +nightly fuzz run --fuzz-dir tests/fuzz --debug-assertions c_abi -- -max_total_time=$(FUZZ_SECONDS) -max_len=512 -len_control=0 -verbosity=0 -print_final_stats=1
