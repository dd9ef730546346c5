#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# fuzz.sh [SECONDS]: run each fuzzer for that long, keeping its corpus; without it,
# make short seeded runs from nothing.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=kunit/lcd/fuzz/host.sh
. "$TOP/kunit/lcd/fuzz/host.sh"
out=$TOP/build/fuzz
seconds=${1-}

# fuzz SUBJECT SOURCE...
fuzz() {
	local here=$TOP/kunit/$1/fuzz program=$out/$1_fuzz
	local options=(-dict="$here/$1.dict" -max_len=512 -len_control=10 -artifact_prefix="$out/"
		-verbosity=0 -print_funcs=0 -print_final_stats=1)

	mkdir -p "$out/corpus/$1"
	host_build "$program" clang -g -O1 -fsanitize=fuzzer,address,undefined \
		-fno-sanitize-recover=all "$here/$1_fuzz.c" "${@:2}"
	if [ -z "$seconds" ]; then
		options+=(-seed=1 -runs=30000)
	else
		options+=(-max_total_time="$seconds" "$out/corpus/$1")
	fi
	"$program" "${options[@]}" 2>&1 | sed '/^###### Recommended/,/^###### End/d'
}

need clang libclang-rt-dev
fuzz lcd
fuzz tft "$TOP/drivers/video/config/commands.c"
