.PHONY: test-platforms

test-platforms: ## Test on ARM, 32-bit, big-endian, musl and Windows, under emulation (also PLATFORMS)
	@WARNINGS="$(WARNINGS)" nice tests/platforms/test-all $(PLATFORMS)
