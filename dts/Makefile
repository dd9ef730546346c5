# SPDX-License-Identifier: GPL-2.0-only
# Compiles the overlays into OUT. It needs no kernel tree.

OUT ?= ../build/dts

# Some nodes have a unit address only to be unique, and "label" is a parameter too.
DTC_FLAGS := -@ -Wno-unit_address_vs_reg -Wno-label_is_string

all: $(patsubst %.dtso,$(OUT)/%.dtbo,$(wildcard *.dtso))

$(OUT)/%.dtbo: %.dtso $(wildcard *.dtsi) Makefile
	$(if $(shell command -v dtc),,$(error dtc is missing: install device-tree-compiler))
	@mkdir -p $(OUT)
	cpp -nostdinc -undef -x assembler-with-cpp -o $@.dts $<
	dtc $(DTC_FLAGS) -I dts -O dtb -o $@ $@.dts
	@rm $@.dts

.PHONY: all
