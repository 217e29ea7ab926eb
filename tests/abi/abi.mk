ABI_UNDER_TEST := include/setpm.h $(TARGET_DIR)/release/libsetpm.so

.PHONY: check-abi abi-baseline

# The header speaks for the build only if it is fresh.
check-abi: $(STATIC_LIB) ## Fail if the ABI differs from its baseline by more than additions
	$(CARGO) test --quiet --test header
	tests/abi/check $(ABI_UNDER_TEST)
	tests/abi/test-check $(ABI_UNDER_TEST)

abi-baseline: check-abi ## Freeze the additions to the ABI
	tests/abi/describe $(ABI_UNDER_TEST) >tests/abi/baseline.txt
