JAVA_DIR := $(abspath $(TARGET_DIR))/java
# JNA's name for this platform, and the file name that Java expects there.
JAVA_PLATFORM := $(shell uname -sm | tr 'A-Z _' 'a-z--' | sed 's/arm64/aarch64/')
JAVA_NATIVE := $(JAVA_DIR)/native/$(JAVA_PLATFORM)/libsetpm.$(if $(filter darwin-%,$(JAVA_PLATFORM)),dylib,so)
MVN := mvn -B -q -f $(CURDIR)/bindings/java/pom.xml -Dsetpm.natives=$(JAVA_DIR)/native

.PHONY: java-jar install-java java-8 test-java test-java-package

# packaging.mk, which names the library, is read after this file.
.SECONDEXPANSION:
$(JAVA_NATIVE): $$(PACKAGE_LIB) bindings/java/native/link bindings/java/native/getrandom.c
	bindings/java/native/link $(PACKAGE_BUILD) $(JAVA_DIR)/zig $@

java-jar: $(JAVA_NATIVE) ## Build the Java package into bindings/java/setpm/target
	@packaging/need javac:default-jdk-headless mvn:maven
	$(MVN) -pl setpm -am -DskipTests package

install-java: $(JAVA_NATIVE) ## Install the Java package and its Javadoc in the local Maven repository
	@packaging/need javac:default-jdk-headless mvn:maven
	$(MVN) -pl setpm -am -Dmaven.test.skip package javadoc:jar install:install

java-8:
	@bindings/fetch-java $(JAVA_DIR)/jdk8 8

test-java: test-java-package ## Test the Java package on Java 8 and the newest Java, and setpm-cpd

test-java-package: java-jar java-8
	@packaging/need cc objdump:binutils unzip
	@bindings/fetch-java $(JAVA_DIR)/jdk25 25
	@$(INSTALL_TEST_ENV) MVN="$(MVN)" bindings/test-java
