# Tests, static checks and benchmarks.
.PHONY: test unit sanitize e2e fuzz lint format bench

SUITE_SOURCES := $(filter-out tests/bench/% tests/e2e/% tests/fuzz/%,$(sort $(wildcard tests/*/*.c tests/*/*/*.c)))
SUITES := '-DSUITES=$(foreach name,$(SUITE_SOURCES:tests/%.c=%),X($(subst /,_,$(name))))'
UNIT_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(SUITE_SOURCES) $(wildcard tests/*.c) tests/fuzz/readers.c)
TESTED_OBJECTS := $(filter-out $(BUILD)/src/cli/%,$(OBJECTS))
C_FILES := $(wildcard $(foreach top,src tests,$(top)/*.[ch] $(top)/*/*.[ch] $(top)/*/*/*.[ch]))
SANITIZERS := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
FUZZ_SECONDS ?= 120
PYTHON ?= /usr/bin/python3

# Compiles on all cores, unless -j says otherwise. One kind of test that fails does not stop the others.
test:
	@$(MAKE) $(if $(filter -j%,$(MAKEFLAGS)),,-j$$(nproc)) --keep-going e2e unit sanitize

$(BUILD)/tests/main.o: COMPILE += $(SUITES)
$(BUILD)/tests/main.o: $(SUITE_SOURCES)
$(UNIT_OBJECTS): | check-library
.PHONY: check-library
check-library:
	@sh mk/require.sh check.h pkg-config

$(BUILD)/tests/unit: $(UNIT_OBJECTS) $(TESTED_OBJECTS)
	$(call link,$$(pkg-config --libs check) -pthread)

unit: $(BUILD)/tests/unit
	@bash tests/run.sh $<

sanitize:
	@$(MAKE) BUILD=build/sanitize CFLAGS='$(SANITIZERS)' unit

e2e: build/ldg $(LIBLDG)
	@sh mk/require.sh pdftotext python3 pkg-config
	@bash tests/e2e/run.sh

$(BUILD)/tests/fuzzer: $(BUILD)/tests/fuzz/readers.o $(TESTED_OBJECTS)
	$(call link,-fsanitize=fuzzer)

# An input that fails is left in build/fuzz. Mend the fault, and move the input to tests/fuzz/corpus.
fuzz:
	@$(MAKE) BUILD=build/fuzz CC=clang CFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link' build/fuzz/tests/fuzzer
	@mkdir -p build/fuzz/corpus
	build/fuzz/tests/fuzzer -max_total_time=$(FUZZ_SECONDS) -max_len=2500 -timeout=30 -verbosity=0 \
	  -print_final_stats=1 -artifact_prefix=build/fuzz/ build/fuzz/corpus tests/fuzz/corpus experiments tests/problems

# One target for each file, so that -j spreads clang-tidy over the cores.
lint: $(addprefix tidy/,$(filter %.c,$(C_FILES)))
	@sh mk/require.sh clang-format shellcheck mypy
	sh mk/layers.sh
	@clang-format --dry-run --Werror $(C_FILES)
	@$(CC) $(LANGUAGE) $(WARNINGS) -Werror -fsyntax-only $(SOURCES)
	shellcheck -x .ci/run env/run $(wildcard mk/*.sh mk/*/*.sh legacy/*/*.sh tests/*.sh tests/*/*.sh)
	mypy --strict --ignore-missing-imports --python-executable $(PYTHON) --cache-dir build/mypy tests/bench/*.py tests/manual/*.py

tidy/%: FORCE
	@sh mk/require.sh clang-tidy
	@report=$$(clang-tidy --quiet $* -- -Isrc/library $(LANGUAGE) $(WARNINGS) $(SUITES) 2>&1) || { printf '%s\n' "$$report"; exit 1; }

format:
	@clang-format -i $(C_FILES)

$(BUILD)/tests/bench/timer: $(BUILD)/tests/bench/timer.o $(BUILD)/src/cli/common/options.o $(TESTED_OBJECTS)
	$(link)

# The plain programs that ldg is timed against.
BASELINES := $(BUILD)/tests/bench/baseline $(BUILD)/tests/bench/plain_schemes
$(BASELINES): $(BUILD)/%: %.c tests/bench/clock.h
	@mkdir -p $(@D)
	$(CC) -std=c11 -D_DEFAULT_SOURCE -O2 $< -o $@ -lgsl -lgslcblas -lm

bench: $(BUILD)/ldg $(LIBLDG) $(BUILD)/tests/bench/timer $(BASELINES)
	@$(PYTHON) -c 'import scipy, sympy' 2>/dev/null && [ -e /usr/bin/scilab-cli-bin ] || \
	  { echo "the peers are missing; run: env/run make bench" >&2; exit 1; }
	@$(PYTHON) -B tests/bench/bench.py $(BUILD) $(PARTS)
