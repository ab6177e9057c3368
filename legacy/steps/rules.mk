# Rules for the files that \usepackage{ldg} and its copies read. mk/paper.mk includes this after the plan.
#
# The files are made when a goal names them, or when the paper uses them. used.sh looks for a use in the
# sources, and recover.sh catches the remaining ones when LaTeX misses a file.
LEGACY := $(KIT)/legacy/steps
legacy.used := $(shell sh $(legacy.source)/used.sh)
export MAKE_LEGACY_FILES = $(MAKE) -s -f $(firstword $(MAKEFILE_LIST)) OR_GO_ON='$(OR_GO_ON)' legacy.files

# $(call announce,VERB,NAME) names a step, unless this make has named it already.
announce = $(if $(filter $(1).$(2),$(steps.begun)),,set -- 1 0 $(1) $(2); . $(STEPS)/progress.sh;)

define legacy_experiment_rules
$(1).tables := $$($(1).stems:%=tables/%.tex)
$(1).figures := $$($(1).stems:%=figures/%.tex) $$($(1).stems:%=figures/%.pdf)
$(1).section := $$(addprefix $$($(1).folder)/,section.tex results.tex $$($(1).stems:=.labels))

$$($(1).tables) $$($(1).section) &: $$($(1).folder)/data.tex
	@$$(call announce,report,$(1)) [ ! -e $$< ] || "$$$$LDG" build legacy-report $(1) $(OR_GO_ON)

$$(foreach stem,$$($(1).stems),$$(eval $$(call legacy_figure_rule,$$(stem),$$($(1).folder))))

$$($(1).target): $$($(1).tables) $$($(1).figures)
tables: $$($(1).tables)
figures: $$($(1).figures)
legacy.all += $$($(1).tables) $$($(1).figures) $$($(1).section)
endef

define legacy_figure_rule
figures/$(1).tex figures/$(1).pdf &: $(2)/$(1).labels $(KIT)/figures/style.gp $(KIT)/figures/study.gp \
    $(LEGACY)/figure.sh $(STEPS)/gnuplot.sh | $(2)/$(1)-panels.pdf
	@$$(call announce,figure,$(1)) [ ! -e $$< ] || exec sh $(LEGACY)/figure.sh $(2) $(1)
endef

legacy.all := build/index.tex build/tallies.tex
$(foreach name,$(EXPERIMENTS),$(eval $(call legacy_experiment_rules,$(name))))

build/index.tex build/tallies.tex &: build/catalogue.tex $(runs.all)
	@"$$LDG" build legacy-index

.PHONY: legacy.files
legacy.files: $(legacy.all)

# Files that an earlier goal made are kept fresh, so that no document can read a stale one.
results.all += $(if $(legacy.used),$(legacy.all),$(wildcard $(filter tables/% figures/%,$(legacy.all))))
