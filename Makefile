# SPDX-License-Identifier: GPL-2.0-only
# The front door. Kbuild lists the modules.

KDIR ?= /lib/modules/$(shell uname -r)/build
export KERNEL ?= 6.12

.PHONY: modules clean test lint

modules:
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

clean:
	rm -rf build
	[ ! -d $(KDIR) ] || $(MAKE) -C $(KDIR) M=$(CURDIR) clean

test:
	@set -f; kunit/qemu/test.sh $(SUITE)

lint:
	@kunit/qemu/lint.sh
