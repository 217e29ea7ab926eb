# `cargo test` runs the programs in this folder. These targets run them under valgrind, which unlike
# a sanitizer on the C side sees inside the library. It hides AVX-512, so the AVX2 path is checked.

CTESTS_DIR := $(TARGET_DIR)/ctests
CTESTS_FLAGS := -O1 -g $(WARNINGS) -pedantic -Iinclude
CTESTS_LIBS := $(STATIC_LIB) -pthread -ldl -lm
CTESTS_SHARED := $(wildcard ctests/*.h ctests/*.hpp) $(shell find include -type f) $(STATIC_LIB)

# A cap on the address space would starve valgrind itself, and its allocator gets no huge pages.
NATIVE_CTESTS := $(addprefix ctests/linux_,out_of_memory.c size_limits.c huge_pages.c)
MEMCHECKED := $(filter-out $(NATIVE_CTESTS),$(wildcard ctests/*.c ctests/*.cpp))
RACE_CHECKED := $(wildcard ctests/threads_*.c)

# Without fair scheduling, the calling thread would do all the work before a worker ran.
VALGRIND := valgrind --quiet --error-exitcode=99 --fair-sched=yes
MEMCHECK := $(VALGRIND) --partial-loads-ok=no --leak-check=full --show-leak-kinds=all \
    --errors-for-leak-kinds=all
# DRD, because helgrind takes the library's atomic operations for races. Unless told, it ignores the
# stack, which is where threads here keep what they share.
RACECHECK := $(VALGRIND) --tool=drd --check-stack-var=yes

.PHONY: test-sanitizers memcheck-examples need-valgrind
.PRECIOUS: $(CTESTS_DIR)/%-c $(CTESTS_DIR)/%-cpp

test-sanitizers: $(subst .,-,$(MEMCHECKED:ctests/%=memcheck/%)) ## Run the C and C++ tests and the examples under valgrind
test-sanitizers: $(RACE_CHECKED:ctests/%.c=racecheck/%-c) memcheck-examples

need-valgrind:
	@packaging/need valgrind c++

$(CTESTS_DIR)/%-c: ctests/%.c $(CTESTS_SHARED)
	@mkdir -p $(@D)
	@$(CC) -std=c99 $(CTESTS_FLAGS) $< $(CTESTS_LIBS) -o $@

$(CTESTS_DIR)/%-cpp: ctests/%.cpp $(CTESTS_SHARED) | need-valgrind
	@mkdir -p $(@D)
	@$(CXX) -std=c++17 $(CTESTS_FLAGS) $< $(CTESTS_LIBS) -o $@

memcheck/%: $(CTESTS_DIR)/% need-valgrind
	@echo "memcheck $*"
	@$(MEMCHECK) $<

racecheck/%: $(CTESTS_DIR)/% need-valgrind
	@echo "racecheck $*"
	@$(RACECHECK) $<

memcheck-examples: $(patsubst examples-c/%.c,memcheck-example/%,$(wildcard examples-c/*.c))

# Only the detector reads its arguments.
memcheck-example/%: $(TARGET_DIR)/examples-c/% need-valgrind
	@echo "memcheck example $*"
	@$(MEMCHECK) $< cli/samples/edited/*.c >/dev/null
