.PHONY: julia test-go test-julia

test-go: test-copies ## Test the Go package against installed copies, on the oldest and a current Go
	@packaging/need cc
	@bindings/fetch-go $(TARGET_DIR)/go
	@$(INSTALL_TEST_ENV) bindings/test-go

julia: ## Find or fetch Julia, and fail if it cannot be had
	@bindings/fetch-julia $(TARGET_DIR)/julia

test-julia: julia test-copies ## Test the Julia package against installed copies
	@$(INSTALL_TEST_ENV) bindings/test-julia
