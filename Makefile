# SPDX-License-Identifier: GPL-2.0-only
# The front door; README.md lists the targets. Kbuild lists the modules.

# Yocto calls it KERNEL_SRC.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
# The user's text reaches the demo as typed, dollar signs included.
override TEXT := $(value TEXT)
export TEXT

.PHONY: modules modules_install clean demo shell test test-programs test-bookworm \
	test-debug test-32-bit bench coverage mutants fuzz lint

modules modules_install:
	$(MAKE) -C $(KDIR) M=$(CURDIR) $@

clean:
	rm -rf build
	[ ! -d $(KDIR) ] || $(MAKE) -C $(KDIR) M=$(CURDIR) clean

demo lint:
	@kunit/qemu/$@.sh

shell:
	@kunit/qemu/demo.sh shell

test bench coverage:
	@set -f; kunit/qemu/$@.sh $(SUITE)

test-programs:
	@set -f; SLOW=yes kunit/qemu/test.sh $(SUITE)

test-bookworm:
	@set -f; PROGRAMS=bookworm SLOW=yes kunit/qemu/test.sh $(SUITE)

# The debug kernel is many times slower: these are the suites that most need it.
test-debug:
	@KERNEL=debug kunit/qemu/test.sh lcd-boards lcd-device lcd-healing lcd-intruders \
		lcd-marquee lcd-races fb-backlights fb-errors fb-lifetime fb-mmap fb-slow \
		fb-stress 'drm-*'

test-32-bit:
	@kunit/tft/unit/32-bit/run.sh

mutants:
	@kunit/qemu/mutants.sh $(or $(SEED),1) $(or $(COUNT),40) $(ONLY)

.PHONY: tearing-picture
tearing-picture:
	@kunit/tft/scan/picture.sh

fuzz:
	@kunit/qemu/fuzz.sh $(FUZZ_SECONDS)

include install/rules.mk
