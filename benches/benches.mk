# SOURCE=folder measures on other C code than fs/ of Linux 6.1.
BENCH_SOURCE = $(or $(SOURCE),$$(benches/linux-source fs))

.PHONY: bench bench-paths bench-scaling bench-align bench-index bench-peers bench-peers-clones bench-languages bench-quality bench-quality-edits bench-quality-units

bench: ## Measure the library against its baselines and targets (SOURCE=folder, ROWS=section)
	@source="$(BENCH_SOURCE)" && SETPM_SOURCE="$$source" $(CARGO) bench --quiet --bench targets -- $(ROWS)

bench-paths: ## The same with AVX-512 turned off, then with all but the baseline's SSE2 (x86-64)
	@for off in avx512 "avx512 avx2 sse4_2"; do \
		RUSTFLAGS="$$(printf -- '--cfg disable_dispatch_%s ' $$off)" CARGO_TARGET_DIR=$(TARGET_DIR)/paths \
		$(MAKE) --no-print-directory bench ROWS="$(or $(ROWS),tokens scenes wide)" || exit; \
	done

bench-scaling: ## Time the hard inputs at two sizes (ROWS=long-stream adds 2^32 positions)
	@$(CARGO) bench --quiet --bench scaling -- $(ROWS)
	@echo && $(CARGO) bench --quiet --bench scaling_near

bench-align: ## Time `align`, and count what it keeps (SETPM_BIGCLONEBENCH=folder, SETPM_ACTS=file)
	@packaging/need xz:xz-utils
	@$(CARGO) bench --quiet --bench align

bench-index: $(STATIC_LIB) examples ## Write an index of all of Linux 6.1, and ask it about files of 6.12 (SOURCE=old NEW_SOURCE=new)
	@packaging/need python3 /usr/bin/time:time
	@old="$(or $(SOURCE),$$(benches/linux-source))" && new="$(or $(NEW_SOURCE),$$(RELEASE=6.12 benches/linux-source))" && \
		python3 -B benches/edits/saved_index.py $(TARGET_DIR)/release/libsetpm.so $(TARGET_DIR)/release/setpm "$$old" "$$new"

bench-peers: bench-peers-clones bench-peers-similar ## Race the examples against SIM and jscpd (SOURCE=folder, ALL_LINUX=1)

bench-peers-clones: examples
	@source="$(BENCH_SOURCE)" && benches/peers $(TARGET_DIR) "$$source" $(if $(ALL_LINUX),"$$(benches/linux-source)")

bench-languages: ## Measure the command on Java and Python, against parsing alone and jscpd
	$(CARGO) build --release --package setpm-cli --bin setpm --example bare-parse
	@benches/languages $(TARGET_DIR)

bench-quality: bench-quality-edits bench-quality-units bench-quality-similar ## Measure recall and precision on real edits, BigCloneBench and labelled plagiarism

bench-quality-units: $(STATIC_LIB) ## Whole units on BigCloneBench alone (SETPM_BIGCLONEBENCH=folder)
	@packaging/need python3
	@if [ -z "$$SETPM_BIGCLONEBENCH" ]; then echo "SKIPPED: BigCloneBench. Set SETPM_BIGCLONEBENCH to measure it."; \
	else python3 -B benches/edits/bigclonebench.py $(TARGET_DIR)/release/libsetpm.so "$$SETPM_BIGCLONEBENCH"; fi

# The edits are those between two releases of one folder.
EDITS_FOLDER = $(or $(FOLDER),fs)
EDITS_OLD = $(or $(SOURCE),$$(benches/linux-source $(EDITS_FOLDER)))
EDITS_NEW = $(or $(NEW_SOURCE),$$(RELEASE=6.12 benches/linux-source $(EDITS_FOLDER)))

bench-quality-edits: $(STATIC_LIB) examples ## The edits alone, beside jscpd (FOLDER=net, or SOURCE=old NEW_SOURCE=new; ALL_LINUX=1)
	$(if $(SOURCE),$(if $(NEW_SOURCE),,$(error SOURCE needs NEW_SOURCE, the same folder in a later release)))
	@packaging/need python3 /usr/bin/time:time
	@old="$(EDITS_OLD)" && new="$(EDITS_NEW)" && jscpd="$$(benches/jscpd)" && \
		python3 -B benches/edits $(TARGET_DIR)/release/libsetpm.so $(TARGET_DIR)/examples-c/clones "$$jscpd" "$$old" "$$new" \
		$(if $(ALL_LINUX),--large "$$(benches/linux-source)")
