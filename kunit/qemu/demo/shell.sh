# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=/dev/null
# icount: off
# timeout: 0
# memory: 1024
# append: quiet cryptomgr.notests vt.global_cursor_default=0
. /bench/start.sh
. /bench/terminal

# share TAG FOLDER
share() {
	mkdir "$2" && mount -t 9p -o trans=virtio,version=9p2000.L "$1" "$2"
}

stty opost
if [ -e /bench/host ]; then
	mv /bench/host /host
	echo "This kernel cannot share a folder: /host is a copy, and changes to it are lost."
else
	modprobe -a 9p 9pnet_virtio && share share0 /host && share share1 /pictures
fi
mkdir -p /root /dev/pts /dev/shm
mount -t devpts devpts /dev/pts
echo root:x:0:0::/root:/bin/bash >/etc/passwd

if start; then
	glass | cat
	cat <<-'EOF'
		Try:  echo Hello >/dev/lcd; echo Hello >/dev/tty1; glass
		"glass" shows both displays, and "exit" leaves. /host is the host's folder.
	EOF
	(cd /host && HOME=/root LANG=C.UTF-8 PYTHONPYCACHEPREFIX=/tmp/pyc PS1='auxlcd:\w\$ ' \
		setsid -c bash --norc)
	printf '\4\n'
	glass >/dev/null
	send_pictures
fi
