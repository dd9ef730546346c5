#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# limit.sh SECONDS COMMAND...: as "timeout", but the time that the command spends
# waiting for the host does not count. Its own CPU time does, and so does the time
# for which all its threads sleep. 0 sets no limit.

seconds=$1
shift
[ "$seconds" != 0 ] || exec "$@"
ticks=$(getconf CLK_TCK)

# The fields after a process's name: 0 is its state, 11 and 12 its CPU time.
read_stat() {
	local line
	read -r line <"$1/stat" && read -r -a stat <<<"${line##*) }"
}

sleeps() {
	local thread
	for thread in "/proc/$1"/task/*; do
		read_stat "$thread" && [ "${stat[0]}" = S ] || return
	done
}

watch() {
	local asleep=0
	while sleep 1 && read_stat "/proc/$1"; do
		if (((stat[11] + stat[12]) / ticks + asleep >= seconds)); then
			kill -USR1 $$
			kill "$1"
			return
		fi
		! sleeps "$1" || asleep=$((asleep + 1))
	done
}

trap 'exit 124' USR1
(
	command=$BASHPID
	# The command must not be the watcher's parent: it might wait for its children.
	(watch $command >/dev/null 2>&1 &)
	exec "$@"
)
