.PHONY: bench-quality-similar

bench-quality: bench-quality-similar

bench-quality-similar: ## Score labelled plagiarism (SETPM_PLAGIARISM=folder), and count what neighbours misses
	@scripts/need xz:xz-utils
	@source="$(BENCH_SOURCE)" && SETPM_SOURCE="$$source" $(CARGO) bench --quiet --bench similar -- quality misses
