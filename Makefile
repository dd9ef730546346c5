# SPDX-License-Identifier: GPL-2.0-only
# The front door; README.md lists the targets. Kbuild lists the modules.

KDIR ?= /lib/modules/$(shell uname -r)/build
export KERNEL ?= 6.12
# The user's text reaches the demo as typed, dollar signs included.
override TEXT := $(value TEXT)
export TEXT

.PHONY: modules clean demo shell test bench coverage fuzz lint

modules:
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

clean:
	rm -rf build
	[ ! -d $(KDIR) ] || $(MAKE) -C $(KDIR) M=$(CURDIR) clean

demo bench lint:
	@kunit/qemu/$@.sh

shell:
	@kunit/qemu/demo.sh shell

test coverage:
	@set -f; kunit/qemu/$@.sh $(SUITE)

fuzz:
	@kunit/fuzz/fuzz.sh $(FUZZ_SECONDS)

include install/rules.mk
