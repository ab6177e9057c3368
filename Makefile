# `make help` lists the targets.
# What mk/paper.mk, the rules that every paper shares, is told about this one.
export LDG := build/ldg
PROGRAM := build/ldg
OTHER_GOALS := program test unit sanitize e2e fuzz lint format bench install uninstall dist build/ldg build/tests/% \
               build/libldg.% build/src/% build/sanitize/% build/fuzz/% build/listings/% tidy/% docs/% $(if $(wildcard experiments/gallery),,gallery)
LISTINGS := $(patsubst %,build/listings/%.c,one_sided_derivative numerical_operator splitting_sweep)
PAPER_INPUTS := $(LISTINGS)

define OTHER_HELP
make program     only the program, build/ldg
make test        the unit tests, also under sanitizers, and the end-to-end tests
make lint        clang-format, clang-tidy, warnings as errors, shellcheck and mypy
make format      reformat the C files
make fuzz        fuzz the readers for FUZZ_SECONDS
make bench       the benchmarks; PARTS='rk4 steady systems front rough time scaling library build' picks some
make gallery     redraw the pictures of docs/gallery.md
make install     into PREFIX (/usr/local), under DESTDIR; make uninstall undoes it
make dist        the source tarball, in build/
endef

include mk/paper.mk
include mk/program.mk
include mk/library.mk
include mk/develop.mk
include mk/install.mk
include mk/manual.mk

# The manuscript prints these functions from the source.
$(LISTINGS): build/listings/%.c: $(wildcard src/dg/scheme/*.[ch] src/solve/root/*.c) mk/listing.awk
	@mkdir -p $(@D)
	@awk -v name=$* -f mk/listing.awk $(filter src/%,$^) > $@.tmp && mv $@.tmp $@
