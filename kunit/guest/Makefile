# SPDX-License-Identifier: GPL-2.0-only
# Each C file in lcd/, fb/ and ../bench/ is a guest program; lib/ serves them all.
# image.sh sets OUT and LINUX.

CC := aarch64-linux-gnu-gcc
CFLAGS := -O2 -Wall -Werror -D_GNU_SOURCE -MMD -MP -Ilib -I../models \
	-isystem $(LINUX)/tools/testing/selftests

vpath %.c lib lcd fb ../bench
library := $(patsubst lib/%.c,$(OUT)/obj/%.o,$(wildcard lib/*.c))
programs := $(patsubst %.c,$(OUT)/bin/%,$(notdir $(wildcard lcd/*.c fb/*.c ../bench/*.c)))

all: $(programs) | $(OUT)/obj
	rm -f $(filter-out $^,$(wildcard $(OUT)/bin/*))

$(OUT)/obj/%.o: %.c Makefile | $(OUT)/obj
	$(CC) $(CFLAGS) -c -o $@ $<

$(OUT)/obj/lib.a: $(library)
	rm -f $@
	aarch64-linux-gnu-ar rcs $@ $^

$(OUT)/bin/%: $(OUT)/obj/%.o $(OUT)/obj/lib.a
	$(CC) -s -pthread -o $@ $^ -lm

$(OUT)/obj:
	mkdir -p $@ $(OUT)/bin

$(programs): | $(OUT)/obj
.SECONDARY:
-include $(wildcard $(OUT)/obj/*.d)
