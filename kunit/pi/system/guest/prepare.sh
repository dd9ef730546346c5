#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What was done to this system before the boot under test. Then start systemd.
set -e
export PATH=/usr/local/bin:/usr/bin:/usr/sbin
mount -t proc proc /proc
ln -s /proc/self/fd /dev/fd
ln -s fd/0 /dev/stdin
# shellcheck source=kunit/pi/system/guest/lib.sh
. /bench/lib.sh

# The packages were only unpacked. This is what their scripts would have done.
cp /usr/share/base-passwd/passwd.master /etc/passwd
cp /usr/share/base-passwd/group.master /etc/group
cp /usr/share/libc-bin/nsswitch.conf /etc
cp /usr/share/base-files/profile /etc
ln -s mawk /usr/bin/awk
chmod u+s /usr/bin/sudo
for kind in auth account password session session-noninteractive; do
	echo "${kind%-*} required pam_permit.so" >/etc/pam.d/common-$kind
done
echo 'session optional pam_systemd.so' >>/etc/pam.d/common-session
echo 0123456789abcdef0123456789abcdef >/etc/machine-id
echo raspberrypi >/etc/hostname
echo 127.0.0.1 localhost raspberrypi >/etc/hosts
systemd-sysusers >/dev/null 2>&1
touch /etc/.updated /var/.updated

# The first user of Raspberry Pi OS, and one who was added later
useradd -m -u 1000 -s /bin/bash -G video,render,input pi
useradd -m -u 1001 guest
echo 'pi ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/pi

cp /bench/{hardware,bench}.service /etc/systemd/system
echo 'blacklist virtio_gpu' >/etc/modprobe.d/hardware.conf
systemctl -q enable getty@tty1 hardware bench
# The first would share the tests' line. The others take long, and have no bearing on a display.
systemctl -q mask serial-getty@ttyAMA0 e2scrub_reap systemd-hwdb-update systemd-journal-catalog-update
systemctl -q set-default multi-user.target

each_job before
umount /proc
exec /usr/sbin/init >/dev/console 2>&1
