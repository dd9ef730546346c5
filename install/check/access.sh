# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the parts share variables
# Whether the user may write to a display.

check_access() {
	if [ ! -c "$1" ]; then
		problem "$1 is not a device. Root may have written there while there was none." \
			"sudo rm -f $1; then reboot."
		return 1
	fi
	# Under sudo, it is the caller who needs access.
	if [ "$uid" = 0 ]; then
		user=${SUDO_USER:-root}
		[ "$user" != root ] || return 0
	else
		[ ! -w "$1" ] || return 0
		user=$(id -un)
	fi
	group=$(stat -c %G "$1")
	if [ "$group" = root ]; then
		problem "Only root can use $1, as udev's rule was not applied." 'Reboot.'
	elif ! id -Gn "$user" | tr ' ' '\n' | grep -qxF "$group"; then
		problem "$user is not in the group $group, which may use $1." \
			"sudo adduser $user $group; then log in again."
	elif [ "$uid" != 0 ]; then
		problem "$user joined the group $group after this session began." 'Log in again.'
	fi
	[ -w "$1" ]
}
