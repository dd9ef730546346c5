# SPDX-License-Identifier: GPL-2.0-only
# lib.sh sets OUT and LINUX.

all: $(addprefix $(OUT)/,dtapply dtshow pi3.dtb pi4.dtb)

$(OUT)/dtapply: param.c
$(OUT)/%: %.c blob.h | $(OUT)
	gcc -O1 -Wall -Werror -o $@ $(filter %.c,$^) -lfdt

# For the emulated Pi 3, with the kernel's copy of libfdt
libfdt := $(LINUX)/scripts/dtc/libfdt
$(OUT)/guest/dtapply: dtapply.c param.c blob.h
	mkdir -p $(@D)
	aarch64-linux-gnu-gcc -I $(libfdt) -o $@ $(filter %.c,$^) \
		$(addprefix $(libfdt)/fdt,.c _ro.c _rw.c _wip.c _strerror.c)

board-pi3 := bcm2837-rpi-3-b
board-pi4 := bcm2711-rpi-4-b

$(OUT)/%.dtb: firmware.dtsi | $(OUT)
	cpp -nostdinc -undef -x assembler-with-cpp -I $(LINUX)/scripts/dtc/include-prefixes \
		-include $(LINUX)/arch/arm64/boot/dts/broadcom/$(board-$*).dts -o $@.dts $<
	dtc -q -@ -I dts -O dtb -o $@ $@.dts

$(OUT):
	mkdir -p $@
