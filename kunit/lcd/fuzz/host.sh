# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash

# host_build OUTPUT COMPILER ARGUMENT...: link the driver's pure parts into a
# program for the host.
host_build() {
	local output=$1 driver=$TOP/drivers/auxdisplay header
	shift
	mkdir -p "$output.include/linux"
	for header in bitmap bitops bits bsearch ctype errno jhash kernel ktime math64 minmax string \
		types; do
		echo '#include "kernel_shim.h"' >"$output.include/linux/$header.h"
	done
	"$@" -Wall -Werror -Wno-pointer-sign -I"$TOP/kunit/lcd/fuzz" -I"$output.include" -I"$driver" \
		-o "$output" "$driver"/{charset,controller,text}/*.c
}
