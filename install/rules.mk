# SPDX-License-Identifier: GPL-2.0-only
# The front door's targets for installing, packaging and their tests.

.PHONY: dtbs install uninstall into-kernel deb docs test-kernels test-install test-system \
	test-in-tree

dtbs:
	@$(MAKE) -s -C dts
	@echo build/dts/*.dtbo

install uninstall:
	@install/local.sh $@

into-kernel:
	@install/into-kernel.sh '$(or $(KERNEL_SRC),$(if $(filter file,$(origin KDIR)),,$(KDIR)))'

deb docs:
	@install/$@.sh

test-kernels:
	@kunit/pi/install/kernels.sh

test-install:
	@kunit/pi/install/install.sh

test-system:
	@set -f; kunit/pi/system/system.sh $(BOOTS)

test-in-tree:
	@kunit/pi/install/in-tree.sh
