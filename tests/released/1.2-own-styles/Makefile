# `make all` builds paper/paper.pdf; `make help` lists the rest. The rules come with the program:
# the one named by LDG, or the one on the PATH, or the one that started this paper.
ifndef LDG
LDG := $(shell command -v ldg || cat .ldg-program 2>/dev/null)
endif
export LDG

ifneq ($(shell '$(subst ','\'',$(LDG))' build kit && echo done),done)
$(error cannot run ldg; put it on the PATH, or give its path as LDG=...)
endif
include build/kit/mk/paper.mk

# Your own scripts go here. LaTeX waits for the files in PAPER_INPUTS:
#   PAPER_INPUTS += figures/mine.pdf
#   figures/mine.pdf: scripts/mine.gp ; gnuplot $<
