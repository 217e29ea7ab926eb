.PHONY: bench-quality-similar bench-peers-similar

bench-quality-similar: ## Score labelled plagiarism (SETPM_PLAGIARISM=folder), and count what neighbours misses
	@packaging/need xz:xz-utils
	@source="$(BENCH_SOURCE)" && SETPM_SOURCE="$$source" $(CARGO) bench --quiet --bench similar -- quality misses

bench-peers-similar: examples ## Only the rows of bench-peers for similar documents
	@source="$(BENCH_SOURCE)" && benches/peers-similar $(TARGET_DIR) "$$source" $(if $(ALL_LINUX),"$$(benches/linux-source)") && \
		SETPM_SOURCE="$$source" $(CARGO) bench --quiet --bench similar -- scaling
