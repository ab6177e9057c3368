# The C library. It is linked from the program's own objects, so nothing is compiled twice.
ABI := 1
VERSION := $(shell sed -n 's/^.define VERSION "\(.*\)"/\1/p' src/cli/main.c)
NOT_IN_LIBRARY := cli legacy manuscript picture plot verify
LIBLDG_OBJECTS := $(filter-out $(NOT_IN_LIBRARY:%=$(BUILD)/src/%/%),$(OBJECTS))
LIBLDG := $(BUILD)/libldg.so $(BUILD)/libldg.a

$(LIBLDG) &: $(LIBLDG_OBJECTS) $(BUILD)/link-command mk/library.sh
	@echo "link    $(LIBLDG)"
	@CC='$(CC)' LDFLAGS='$(CFLAGS) $(LDFLAGS)' LIBRARIES='$(LIBRARIES)' \
	  sh mk/library.sh $(BUILD) libldg.so.$(ABI) $(LIBLDG_OBJECTS)
