# `make all` builds paper/paper.pdf, and `make help` lists the other targets.
# The rules come from the program ldg. Make looks for it in the variable LDG, then on the PATH,
# and then where it was when you ran `ldg init`.
ifndef LDG
LDG := $(shell command -v ldg || cat .ldg-program 2>/dev/null)
endif
export LDG

ifneq ($(shell '$(subst ','\'',$(LDG))' build kit && echo done),done)
$(error cannot run ldg; put it on the PATH, or give its path as LDG=...)
endif
include build/kit/mk/paper.mk

# Add your own rules below. This one would run your program whenever you change it:
#   experiments/mine/errors.txt: solver.py ; python3 solver.py > $@
#
# If LaTeX needs a file that a rule of yours makes, add the file to PAPER_INPUTS:
#   PAPER_INPUTS += figures/mine.pdf
#   figures/mine.pdf: mine.gp ; gnuplot mine.gp
