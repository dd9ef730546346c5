# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=/dev/null
# append: quiet cryptomgr.notests
. /bench/start.sh

show() {
	"$@" >/tmp/shown || return
	sed 's/^/@table /' /tmp/shown
}

check "the displays start" start
first=$(cat /dev/lcd 2>/dev/null)
check "they give a picture" show glass
send_pictures

sleep 2
if [ "$(cat /dev/lcd 2>/dev/null)" != "$first" ]; then
	for seconds in 2 4 6; do
		echo "@table After $seconds s:"
		show lcd-show
		sleep 2
	done
fi
