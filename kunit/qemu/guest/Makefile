# SPDX-License-Identifier: GPL-2.0-only
# Each C file in a subject's tools/, or in a folder with a suite or a benchmark, is
# a guest program. This folder and the subjects' lib/ serve them all.
# image.sh sets OUT, LINUX and TRIPLET.

CC := $(TRIPLET)-gcc
subjects := ../../lcd ../../tft ../../pi
libraries := . $(subjects:=/lib)
scripts := $(foreach prefix,lcd fb drm pi,$(wildcard $(subjects:=/$(prefix)-*.sh) \
	$(subjects:=/*/$(prefix)-*.sh)))
folders := $(filter-out %/unit,$(sort $(patsubst %/,%,$(dir $(scripts))))) $(subjects:=/tools)
CFLAGS := -O2 -Wall -Werror -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -MMD -MP \
	$(libraries:%=-I%) -isystem $(LINUX)/tools/testing/selftests

vpath %.c $(libraries) $(folders)
library := $(patsubst %.c,$(OUT)/obj/%.o,$(notdir $(wildcard $(libraries:=/*.c))))
programs := $(patsubst %.c,$(OUT)/bin/%,$(notdir $(wildcard $(folders:=/*.c))))

all: $(programs) | $(OUT)/obj
	rm -f $(filter-out $^,$(wildcard $(OUT)/bin/*))

$(OUT)/obj/%.o: %.c Makefile | $(OUT)/obj
	$(CC) $(CFLAGS) -c -o $@ $<

$(OUT)/obj/lib.a: $(library)
	rm -f $@
	$(TRIPLET)-ar rcs $@ $^

$(OUT)/bin/%: $(OUT)/obj/%.o $(OUT)/obj/lib.a
	$(CC) -s -pthread -o $@ $^ -lm

$(OUT)/obj:
	mkdir -p $@ $(OUT)/bin

$(programs): | $(OUT)/obj
.SECONDARY:
-include $(wildcard $(OUT)/obj/*.d)
