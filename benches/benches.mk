# SOURCE=folder measures on other C code than fs/ of Linux 6.1.
BENCH_SOURCE = $(or $(SOURCE),$$(benches/linux-source fs))

.PHONY: bench bench-paths bench-scaling bench-peers

bench: ## Measure the library against its baselines and targets (SOURCE=folder, ROWS=section)
	@source="$(BENCH_SOURCE)" && SETPM_SOURCE="$$source" $(CARGO) bench --quiet --bench targets -- $(ROWS)

bench-paths: ## The same with AVX-512 turned off, then with all but the baseline's SSE2 (x86-64)
	@for off in avx512 "avx512 avx2 sse4_2"; do \
		RUSTFLAGS="$$(printf -- '--cfg disable_dispatch_%s ' $$off)" CARGO_TARGET_DIR=$(TARGET_DIR)/paths \
		$(MAKE) --no-print-directory bench ROWS="$(or $(ROWS),tokens scenes wide)" || exit; \
	done

bench-scaling: ## Time the hard inputs at two sizes (ROWS=long-stream adds 2^32 positions)
	@$(CARGO) bench --quiet --bench scaling -- $(ROWS)

bench-peers: examples ## Race the clones example against SIM and jscpd (SOURCE=folder, ALL_LINUX=1)
	@source="$(BENCH_SOURCE)" && benches/peers $(TARGET_DIR) "$$source" $(if $(ALL_LINUX),"$$(benches/linux-source)")
