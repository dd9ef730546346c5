#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The bench's time-out ends what spins or sleeps, and spares what the host holds up.

# shellcheck source=kunit/qemu/tap.sh
. "$(dirname "$0")/../tap.sh"

# ends_with STATUS SECONDS SCRIPT
ends_with() {
	local status=0
	"$TOP/kunit/qemu/limit.sh" "$2" sh -c "$3" || status=$?
	[ $status = "$1" ]
}

check 'the status is passed on' ends_with 3 100 'exit 3'
check 'spinning times out' ends_with 124 1 'while :; do :; done'
check 'so does sleeping' ends_with 124 1 'exec sleep 1000'
# shellcheck disable=SC2016 # expanded inside
check 'being held up does not' ends_with 0 1 \
	'(until grep -q "^State:.T" /proc/$$/status; do :; done; sleep 3; kill -CONT $$) & kill -STOP $$'
plan
