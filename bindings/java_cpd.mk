# Read after java.mk, whose variables it uses.
CPD_BUILD := bindings/java/cpd/target
CPD_MVN = $(MVN) -pl cpd -am

.PHONY: setpm-cpd test-cpd bench-cpd

# java-jar comes first, so that two Mavens never build the package at once.
setpm-cpd: java-jar ## Build target/java/setpm-cpd, which is PMD's CPD with setpm's search
	rm -rf $(CPD_BUILD)/jars $(JAVA_DIR)/setpm-cpd-jars
	$(CPD_MVN) -Dmaven.test.skip package
	cp -R $(CPD_BUILD)/jars $(JAVA_DIR)/setpm-cpd-jars
	cp $(CPD_BUILD)/setpm-cpd.jar $(JAVA_DIR)/setpm-cpd-jars
	cp bindings/java/cpd/setpm-cpd $(JAVA_DIR)

test-java: test-cpd

test-cpd: setpm-cpd java-8 ## Test setpm-cpd, beside stock CPD
	$(CPD_MVN) -Dtest='setpm.cpd.*Test' -Dsurefire.failIfNoSpecifiedTests=false test
	@$(INSTALL_TEST_ENV) bindings/test-cpd

bench-cpd: setpm-cpd ## Measure setpm-cpd beside stock CPD (ROWS=coverage, speed or memory; JDK_SOURCE=src.zip)
	@benches/cpd $(JAVA_DIR) $(CPD_BUILD)/stock $(ROWS)
