# The rules that build a paper from experiments/ and paper/paper.tex.
#
# The including Makefile exports LDG, the program. It may set PROGRAM (a file to make before LDG can
# run), PAPER_INPUTS (more to make before LaTeX runs), ENGINE (pdflatex or lualatex), OTHER_GOALS (goals
# that need no plan) and OTHER_HELP. LAUNCH is put in front of each run.
ifeq ($(filter grouped-target,$(.FEATURES)),)
$(error GNU Make 4.3 or later is needed, and this is $(MAKE_VERSION))
endif

# What the shell happens to export under these names is not meant for us.
$(foreach name,PROGRAM PAPER_INPUTS ENGINE OTHER_GOALS OTHER_HELP,\
  $(if $(filter environment,$(origin $(name))),$(eval undefine $(name))))

MAKEFLAGS += --no-builtin-rules --no-print-directory
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDEXPANSION:
.PHONY: all tables figures verify draft arxiv overleaf clean help FORCE
legacy.source := $(dir $(lastword $(MAKEFILE_LIST)))../legacy/steps
KIT := build/kit
STEPS := $(KIT)/mk/steps
GOALS := $(or $(MAKECMDGOALS),all)

define HELP
make all         the paper, paper/paper.pdf; fails if a published number or a claim does not hold
make draft       build/draft.pdf, in spite of what is missing or false, which it marks
make paper/X.pdf another document, from paper/X.tex
make NAME        the tables and figures of experiments/NAME
make tables      all tables
make figures     all figures
make verify      the verdicts on the published numbers and the claims
make arxiv       build/arxiv.tar.gz, which arXiv can compile without ldg
make overleaf    build/overleaf.zip, which a co-author can edit and compile without ldg
make clean       remove all that was built
$(OTHER_HELP)
endef

help: export TEXT = $(HELP)
help:
	@printf '%s\n' "$$TEXT"

clean:
	@cat build/products 2>/dev/null | while read -r stem; do \
	  rm -f "tables/$$stem.tex" "figures/$$stem.tex" "figures/$$stem.pdf"; done
	@for work in build/latex-*/; do work=$${work%/}; [ ! -d "$$work" ] || rm -f "paper/$${work#build/latex-}.pdf"; done
	rm -rf build paper/paper.pdf

ifneq ($(and $(filter clean,$(MAKECMDGOALS)),$(filter-out clean,$(MAKECMDGOALS))),)
$(error run 'make clean' on its own, and then make again)
endif

ifneq ($(if $(filter command line,$(origin BEFORE_PLAN)),,$(filter-out clean help $(OTHER_GOALS),$(GOALS))),)

# Every make starts by reading the experiments. The plan sets EXPERIMENTS, and for each NAME the
# variables NAME.target, NAME.stems (one for each study), NAME.runs and NAME.batches (of runs that share a process).
# Before that, the paper's own rules make the files that the experiments read.
override undefine EXPERIMENTS
build/plan.mk: $(if $(MAKE_RESTARTS),,FORCE) | $(PROGRAM)
	@"$$LDG" build inputs | { set --; while IFS= read -r file; do set -- "$$@" "$$file"; done; \
	  [ $$# = 0 ] || $(MAKE) -s -f $(firstword $(MAKEFILE_LIST)) BEFORE_PLAN=1 "$$@"; }
	@"$$LDG" build plan
include build/plan.mk

missing = $(filter-out $(wildcard $(1)),$(1))

# $(call progress,VERB,NAME) counts a step. A draft goes on after one that fails.
steps.begun :=
progress = $(eval steps.begun += $(1).$(2))set -- $(words $(steps.begun)) $(steps.count) $(1) $(2); . $(STEPS)/progress.sh
OR_GO_ON := $(if $(filter-out draft,$(GOALS)),,|| true)

# A run's file is named after all that it depends on, so it needs no prerequisites to be fresh.
# Those of $(2) that are missing are one step. Each is written whole, so it is kept if a later one fails.
define batch_rule
$(2) &: | build/experiments/$(1)/checked
	@$$(call progress,solve,$(1)); $$(or $$(LAUNCH),exec) "$$$$LDG" build run $(1) $(notdir $(or $(call missing,$(2)),$(2)))
.PRECIOUS: $(2)
$(1).solves += $(firstword $(call missing,$(2)))
endef

build/experiments/%/checked: build/experiments/%/inputs
	@"$$LDG" build check $* $(OR_GO_ON)

# GOAL.steps has a file for each step that the goal may need.
define experiment_rules
$(1).folder := build/experiments/$(1)
$(1).sheets := $$($(1).stems:%=$$($(1).folder)/%-panels.pdf)
$(1).latex := $$(addprefix $$($(1).folder)/,data.tex errata.tex)

$(1).solves :=
$$(foreach batch,$$(if $$(LAUNCH),$$(notdir $$($(1).runs)),$$($(1).batches)),\
  $$(eval $$(call batch_rule,$(1),$$(addprefix build/runs/$(1)/,$$(subst +, ,$$(batch))))))

$$($(1).latex) $$($(1).stems:%=$$($(1).folder)/%.plot) &: $$($(1).folder)/checked $$($(1).runs)
	@$$(call progress,report,$(1)); "$$$$LDG" build report $(1) $(OR_GO_ON)

$$(foreach stem,$$($(1).stems),$$(eval $$(call figure_rule,$$(stem),$$($(1).folder))))

.PHONY: $$($(1).target)
$$($(1).target) figures: $$($(1).sheets)
runs.all += $$($(1).folder)/checked $$($(1).runs)
results.all += $$($(1).sheets) $$($(1).latex)
$$($(1).target).steps := $$($(1).solves) $$($(1).folder)/data.tex $$($(1).sheets)
verify.steps += $$($(1).solves)
tables.steps += $$($(1).solves) $$($(1).folder)/data.tex
all.steps += $$($$($(1).target).steps)
endef

define figure_rule
$(2)/$(1)-panels.pdf: $(2)/$(1).plot $(KIT)/figures/style.gp $(KIT)/figures/panels.gp $(STEPS)/figure.sh $(STEPS)/gnuplot.sh
	@$$(call progress,figure,$(1)); [ ! -e $(2)/$(1).plot ] || exec sh $(STEPS)/figure.sh $(2) $(1)
endef

$(foreach name,$(EXPERIMENTS),$(eval $(call experiment_rules,$(name))))
include $(legacy.source)/rules.mk
steps.all := $(sort $(foreach goal,$(GOALS),$(or $($(goal).steps),$(all.steps))))
steps.count := $(words $(call missing,$(steps.all)))

# This is written only if all verdicts are good, and has their summary.
build/verified: build/catalogue.tex $(runs.all) $(if $(filter verify,$(GOALS)),FORCE)
	@"$$LDG" build verify

build/provenance.txt: FORCE
	@sh $(STEPS)/provenance.sh $@ $(ENGINE)

# What LaTeX read can lie anywhere and have any date, so latex.sh itself tells whether a PDF is fresh.
DOCUMENT_INPUTS = build/provenance.txt $(results.all) $(PAPER_INPUTS) FORCE
paper/paper.pdf: build/verified $$(DOCUMENT_INPUTS)
	@sh $(STEPS)/latex.sh final paper $(ENGINE)
paper/%.pdf: paper/%.tex build/verified $$(filter-out $$@,$$(DOCUMENT_INPUTS))
	@sh $(STEPS)/latex.sh final '$*' $(ENGINE)
build/draft.pdf: $(runs.all) $$(DOCUMENT_INPUTS)
	@"$$LDG" build draft
	@sh $(STEPS)/latex.sh draft paper $(ENGINE)
	@echo "The draft is $@"

# The old archive goes first, so that none is left to upload if the paper fails.
build/arxiv.tar.gz build/overleaf.zip: %: forget.% paper/paper.pdf
	@sh $(STEPS)/pack.sh $@
.PHONY: forget.build/arxiv.tar.gz forget.build/overleaf.zip
forget.build/arxiv.tar.gz forget.build/overleaf.zip: forget.%:
	@rm -f $*

# These have no recipes of their own, so that a paper's Makefile can give them one.
all: say.paper
verify: say.verdicts
draft: build/draft.pdf
arxiv: build/arxiv.tar.gz
overleaf: build/overleaf.zip

.PHONY: say.paper say.verdicts
say.verdicts: build/verified
	@cat $<
say.paper: paper/paper.pdf
	@cat build/verified && echo "The paper is $<"

endif
