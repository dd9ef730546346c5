#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guest's first process. It runs /bench/script with the functions below,
# which report to results.awk on the host.

export PATH=/usr/local/bin:/usr/bin:/usr/sbin
mount -t proc proc /proc
busybox --install -s /usr/sbin
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
mount -t debugfs debugfs /sys/kernel/debug
exec </dev/console >/dev/console 2>&1
# One write for each line, so that a kernel message cannot split it.
stty -opost

# selftest PROGRAM [ARG...]: a program that prints TAP.
selftest() {
	echo "@begin $1"
	"$@"
	echo "@end $?"
}

# check NAME COMMAND...: one test, which passes if the command does.
check() {
	printf '@begin check\n1..1\n'
	check_name=$1
	shift
	if "$@"; then echo "ok 1 $check_name"; else echo "not ok 1 $check_name"; fi
	echo "@end 0"
}

# kunit MODULE: its KUnit suites.
kunit() {
	modprobe "$1"
	for results in /sys/kernel/debug/kunit/*/results; do
		selftest cat "$results"
	done
	rmmod "$1"
}

# send FILE: hand it to the host, where received() in lib.sh picks it up.
send() {
	gzip -1 <"$1" | base64 | while read -r line; do echo "@file ${1##*/} $line"; done
}

no_leaks() {
	# An object is reported once it is 5 s old and two scans have missed it.
	sleep 6
	echo scan >/sys/kernel/debug/kmemleak
	echo scan >/sys/kernel/debug/kmemleak
	! grep . /sys/kernel/debug/kmemleak
}

send_coverage() {
	find /sys/kernel/debug/gcov -name '*.gcda' | while read -r counts; do
		copy=/tmp/$(echo "${counts##*/modules/}" | tr / +)
		cat "$counts" >"$copy"
		send "$copy"
	done
}

# A script may set this to reboot or halt.
END=poweroff
[ ! -d "/lib/modules/$(uname -r)/updates" ] || modprobe auxlcd_sim_overlay
# shellcheck source=/dev/null
. /bench/script
[ ! -e /sys/kernel/debug/kmemleak ] || check kmemleak no_leaks
[ ! -d /sys/kernel/debug/gcov ] || send_coverage
echo "@done"
# Setting the terminal waits for its output to drain.
stty opost
$END -f
