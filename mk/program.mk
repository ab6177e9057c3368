# The program. CC, CFLAGS, CPPFLAGS and LDFLAGS are the user's to set.
BUILD := build
SOURCES := $(sort $(wildcard src/*/*.c src/*/*/*.c))

# Compiling is half of a paper's first build, so each file is optimised only as far as it pays.
ifeq ($(origin CFLAGS),undefined)
# The kernels take most of a solve, and kirchhoff.c has the inner loop of a diffusive front.
# All code for wide vectors belongs here. Below -O2 GCC does not clear the wide registers after it,
# and the code that runs next can then take three times as long.
KERNEL_FILES := $(shell grep -l '^VECTORISED' $(SOURCES)) src/formula/vector_maths.c src/problem/kirchhoff.c \
                src/algebra/% tests/bench/%
# The three -fno flags save GCC a third of its time on the kernels, and cost no speed. Clang has no such flags.
KERNEL_FLAGS := -O3 $(if $(shell $(CC) --version 2>&1 | grep -i clang),,-fno-gcse -fno-gcse-after-reload -fno-schedule-insns2)
# The rest of the solver would gain only a few per cent from -O2.
SOLVER_FILES := src/base/% src/dg/% src/formula/% src/problem/% src/solve/% src/study/measure.c \
                src/plot/frame.c src/plot/placement.c
CFLAGS = $(if $(filter $(KERNEL_FILES),$<),$(KERNEL_FLAGS),$(if $(filter $(SOLVER_FILES),$<),-O1,-O0))
endif

# No contraction into fused multiply-adds, so that our own arithmetic rounds alike with every compiler
# and vector width. SLEEF's functions need not: their last bit can depend on the processor.
# The two -fno flags let loops vectorise; unlike -ffast-math they keep NaN and infinity.
LANGUAGE := -std=c11 -D_DEFAULT_SOURCE -Isrc -fopenmp-simd -ffp-contract=off -fno-math-errno \
            -fno-trapping-math
WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
            -Wmissing-prototypes -Wwrite-strings -Wformat=2 -Wundef -Wvla

# On x86-64 the kernels are compiled for SSE2 and for VECTORS, by default the widest set of this machine.
# A choice on the command line is saved, so that a later `make install` does not compile other kernels.
VECTORS := $(if $(wildcard $(BUILD)/vectors),$(shell cat $(BUILD)/vectors),$(firstword \
  $(foreach set,avx512f avx2,$(shell grep -m 1 -osw $(set) /proc/cpuinfo))))
ifeq ($(origin VECTORS),command line)
$(BUILD)/compile-command: | $(BUILD)/vectors
$(BUILD)/vectors: FORCE
	@mkdir -p $(@D) && echo '$(VECTORS)' > $@.tmp && mv $@.tmp $@
endif
comma := ,
CLONES := $(if $(VECTORS),'-DCLONES=$(foreach set,$(VECTORS),"$(set)"$(comma))')
# The same objects go into the shared library. The second flag keeps their calls as fast as a program's.
COMPILE = $(CC) -pipe -fPIC -fno-semantic-interposition $(LANGUAGE) $(CLONES) $(WARNINGS) $(CPPFLAGS) $(CFLAGS)
LIBRARIES := -lgsl -lgslcblas -lyaml -lsleef -lm

OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)
PROGRAM_OBJECTS := $(filter-out $(BUILD)/src/library/%,$(OBJECTS))

objects.count := $(words $(filter-out $(wildcard $(PROGRAM_OBJECTS)),$(PROGRAM_OBJECTS)))

.PHONY: program FORCE
program: $(BUILD)/ldg

# Each product is written under another name and then moved, so a killed build leaves none half done.
define link
@echo "link    $@"
@$(CC) $(CFLAGS) $(LDFLAGS) -o $@.tmp $(filter %.o,$^) $(1) $(LIBRARIES) && mv $@.tmp $@
endef

$(BUILD)/ldg: $(PROGRAM_OBJECTS) $(BUILD)/link-command
	$(link)

$(BUILD)/%.o: %.c $(BUILD)/compile-command
	@$(eval objects.begun += x)set -- $(words $(objects.begun)) $(objects.count) compile $<; . mk/steps/progress.sh; \
	  new=$(@D)/.new && { [ -d $$new ] || mkdir -p $$new; } && \
	  $(COMPILE) -MMD -MP -MT $@ -MF $$new/$(@F).d -c $< -o $$new/$(@F) && exec mv $$new/$(@F).d $$new/$(@F) $(@D)

# These change when a command does. A new compile command is first tried on the libraries.
$(BUILD)/compile-command: export COMMAND = $(COMPILE) $(value CFLAGS) $(KERNEL_FILES) $(KERNEL_FLAGS) $(SOLVER_FILES)
$(BUILD)/link-command: export COMMAND = $(CC) $(LDFLAGS) $(LIBRARIES) $(SOURCES)
$(BUILD)/link-command: | $(BUILD)/compile-command
$(BUILD)/compile-command $(BUILD)/link-command: FORCE
	@mkdir -p $(@D)
	@printf '%s\n' "$$COMMAND" | cmp -s - $@ || { \
	  sh mk/require.sh $(firstword $(CC)) && \
	  CC='$(CC) $(CPPFLAGS)' sh mk/require.sh gsl/gsl_linalg.h yaml.h sleef.h && \
	  printf '%s\n' "$$COMMAND" > $@.tmp && mv $@.tmp $@; }

-include $(wildcard $(addprefix $(BUILD)/,*/*.o.d */*/*.o.d */*/*/*.o.d))
