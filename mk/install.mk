# Installation and the source tarball. The paths reach the shell as variables, so any name will do.
.PHONY: install uninstall dist
PREFIX ?= /usr/local

KIT_FILES := mk/paper.mk mk/require.sh $(wildcard figures/*.gp latex/* legacy/*/* mk/steps/* templates/*)
MANUAL_FILES := $(wildcard docs/*.md docs/*/*)

install uninstall: export ROOT = $(DESTDIR)$(patsubst ~/%,$(HOME)/%,$(PREFIX))

# $(call place,MODE,FILES,FOLDER)
place = mkdir -p "$$ROOT/$(3)" && install -m $(1) $(2) "$$ROOT/$(3)"

$(BUILD)/ldg.pc: mk/ldg.pc.in src/cli/main.c $(BUILD)/link-command
	@sed 's/@VERSION@/$(VERSION)/; s|@LIBRARIES@|$(LIBRARIES)|' $< > $@.tmp && mv $@.tmp $@

install: $(BUILD)/ldg $(LIBLDG) $(BUILD)/ldg.pc
	$(call place,755,$(BUILD)/ldg,bin)
	$(call place,644,src/library/ldg.h,include)
	$(call place,644,$(BUILD)/libldg.a,lib)
	$(call place,644,$(BUILD)/ldg.pc,lib/pkgconfig)
	install -m 755 $(BUILD)/libldg.so "$$ROOT/lib/libldg.so.$(ABI)"
	ln -sf libldg.so.$(ABI) "$$ROOT/lib/libldg.so"
	$(call place,644,docs/ldg.1,share/man/man1)
	@for file in $(MANUAL_FILES); do folder=$${file%/*}; $(call place,644,$$file,share/doc/ldg$${folder#docs}) || exit; done
	@for file in $(KIT_FILES); do $(call place,644,$$file,share/ldg/$${file%/*}) || exit; done

uninstall:
	rm -rf "$$ROOT/bin/ldg" "$$ROOT/share/man/man1/ldg.1" "$$ROOT/share/doc/ldg" "$$ROOT/share/ldg"
	rm -f "$$ROOT/include/ldg.h" "$$ROOT/lib/pkgconfig/ldg.pc" "$$ROOT/lib/libldg.a" \
	  "$$ROOT/lib/libldg.so" "$$ROOT/lib/libldg.so.$(ABI)"

# Of the last commit. Git writes that commit into REVISION, for the paper's appendix.
dist: $(BUILD)/ldg
	@[ -e .git ] || { echo "make dist needs a git clone" >&2; exit 1; }
	@name=ldg-$$($(BUILD)/ldg --version | cut -d ' ' -f 2) && \
	  git archive --format=tar.gz --prefix=$$name/ -o build/dist.tmp HEAD && \
	  mv build/dist.tmp build/$$name.tar.gz && echo "wrote   build/$$name.tar.gz"
