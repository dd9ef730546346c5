#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run the benchmarks of kunit/bench, ours against mainline's drivers.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/lib.sh"

"$TOP/kunit/qemu/image.sh"
for name in lcd fb; do
	echo
	show "$BUILD/bench-$name.log" "$TOP/kunit/bench/$name.sh"
done
