#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# lint.sh [FILE...]: checkpatch and shellcheck on the files, or on all code; with
# no files, W=1 and sparse on the drivers too.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/lib.sh"
cd "$TOP"

need perl shellcheck sparse
linux=$(kunit/qemu/source.sh 6.12)
files=("$@")
[ $# != 0 ] || mapfile -t files < <(find . \( -name .git -o -name build \) -prune -o \
	-type f ! -name '*.mod.c' -printf '%P\n' | sort)
status=0

mapfile -t sources < <(printf '%s\n' "${files[@]}" | grep -E '\.([ch]|dts[io]?)$')
say "checkpatch: ${#sources[@]} files"
# The compatibles are documented here, where checkpatch does not look. With no
# GIT_DIR it skips a licence look-up that needs the kernel's own repository.
printf '%s\n' "${sources[@]}" | GIT_DIR=/nonexistent xargs -r -n 8 -P "$(nproc)" \
	"$linux/scripts/checkpatch.pl" --root="$linux" --strict --quiet --terse --no-summary --show-types \
	--ignore UNDOCUMENTED_DT_STRING --file || status=1

mapfile -t scripts < <(grep -lIE '^#!.*sh$|^# shellcheck shell=' "${files[@]}")
say "shellcheck: ${#scripts[@]} files"
[ ${#scripts[@]} = 0 ] || shellcheck -x "${scripts[@]}" || status=1

if [ $# = 0 ]; then
	say "W=1 and sparse: drivers/"
	kdir=$(KERNEL=6.12 kunit/qemu/kernel.sh)
	rm -rf build/lint
	mkdir -p build
	kunit/qemu/modules.sh "$kdir" "$TOP/build/lint" W=1 C=1 >build/lint.log 2>&1 || status=1
	! grep . build/lint.log || status=1
fi
exit $status
