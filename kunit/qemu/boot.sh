#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# boot.sh SCRIPT [FILE...]: boot what image.sh built and run SCRIPT in the guest,
# with the console on standard input and output. FILEs appear in /bench.
#
# Comment lines in SCRIPT set up the machine:
#   # cpus: 1         processors
#   # icount: 0       an instruction takes 2^N ns; "off" runs on the host's clock
#   # timeout: 120    seconds as limit.sh counts them, whatever the load; 0 for none
#   # append: ...     more kernel parameters
#   # memory: 384     MiB
# "# icount on zero: 1" and the like hold for one kernel.
# The Zero has one processor and 512 MiB, whatever they say.
# The Debian programs that NAME.list names join the guest of NAME.sh.
# IMAGE and INITRAMFS replace the kernel and its root; with ON_DISK=yes, that root
# is a disk. DTB and MACHINE replace the virt board, and BOARD the models on it.
# Each line of SHARES is a folder that the guest can mount with 9p, as share0 and so on.
# AUXLCD_PATIENCE multiplies the timeout, for a slow processor, and AUXLCD_TIMEOUT
# replaces it.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/lib.sh"

script=$1
shift
work=$(mktemp -d "$BUILD/boot.XXXXXX")
trap 'rm -rf "$work"' EXIT

setting() {
	sed -n "s/^# $1 on ${KERNEL##*/}: //p" "$script" | grep . ||
		sed -n "s/^# $1: //p" "$script" | grep . || echo "$2"
}

if [ -n "${MACHINE-}" ]; then
	qemu=(qemu-system-aarch64 -M "$MACHINE")
elif [ "$KERNEL" = zero ]; then
	qemu=(qemu-system-arm -M raspi0)
	# QEMU lacks the registers of the power domains and of I2C.
	quirks=initcall_blacklist=bcm2835_power_driver_init,bcm2835_i2c_driver_init
else
	qemu=(qemu-system-aarch64 -M virt -cpu "$([ "$KERNEL" = 16k ] && echo cortex-a76 ||
		echo cortex-a53)" -m "$(setting memory 384)" -smp "$(setting cpus 1)")
fi
qemu+=(-nodefaults -display none -no-reboot)

if [ -z "${DTB-}" ]; then
	DTB=$work/board.dtb
	if [ "$KERNEL" = zero ]; then
		cp "$BUILD/machine.dtb" "$work"
	else
		"${qemu[@]}" -machine dtb-kaslr-seed=off,dumpdtb="$work/machine.dtb" 2>"$work/log" ||
			die "$(cat "$work/log")"
	fi
	dtc -q -I dtb -O dts "$work/machine.dtb" | cat - "${BOARD:-$BUILD/board.dtsi}" |
		dtc -q -@ -I dts -O dtb -o "$DTB"
fi

mapfile -t shares < <(printf %s "${SHARES-}")
for i in "${!shares[@]}"; do
	qemu+=(-virtfs "local,path=${shares[i]//,/,,},mount_tag=share$i,security_model=none,multidevs=remap")
done

icount=$(setting icount 0)
slowdown=1
# The one place that knows how slow KASAN and lockdep are. The CPU makes up for
# what it can; tests scale their bounds by $SLOWDOWN, or slowdown() in C.
if [ "$KERNEL" = debug ]; then
	slowdown=8
	[ "$icount" = off ] || icount=$((icount > 3 ? icount - 3 : 0))
fi
if [ "$icount" = off ]; then
	# On the host's clock, the kernel's own time-outs would depend on the host's load.
	quirks+=' rcupdate.rcu_cpu_stall_suppress=1 sysctl.kernel.hung_task_timeout_secs=0'
else
	qemu+=(-icount "shift=$icount,sleep=off" -rtc clock=vm)
fi
seconds=${AUXLCD_TIMEOUT:-$(($(setting timeout 120) * slowdown * ${AUXLCD_PATIENCE:-1}))}

mkdir -p "$work/root/bench"
cp "$script" "$work/root/bench/script"
[ $# = 0 ] || cp -r "$@" "$work/root/bench"
cp "${INITRAMFS:-$BUILD/initramfs.cpio}" "$work/initramfs"
if [ -e "${script%.sh}.list" ]; then
	programs=$("$TOP/kunit/qemu/userland.sh" "${script%.sh}.list")
	cat "$programs" >>"$work/initramfs"
fi
if [ -n "${ON_DISK-}" ]; then
	cpio --quiet -idu -D "$work/root" <"$work/initramfs"
	PATH=$PATH:/usr/sbin mke2fs -q -t ext2 -d "$work/root" "$work/disk" 64M >/dev/null
	qemu+=(-drive "file=$work/disk,format=raw,if=none,id=root" -device 'virtio-blk-device,drive=root')
else
	pack "$work/root" >>"$work/initramfs"
	qemu+=(-initrd "$work/initramfs")
fi

# With norandmaps, QEMU need not translate a program again each time that it starts.
# Ctrl-C belongs to the guest's shell when there is a person at it.
signal=$([ "$seconds" = 0 ] && echo off || echo on)
"$TOP/kunit/qemu/limit.sh" "$seconds" "${qemu[@]}" \
	-chardev "stdio,id=console,signal=$signal" -serial chardev:console \
	-kernel "${IMAGE:-$BUILD/Image}" -dtb "$DTB" \
	-append "console=ttyAMA0 panic=-1 panic_on_warn=1 oops=panic printk.devkmsg=on \
log_buf_len=1M norandmaps SLOWDOWN=$slowdown PROGRAMS=$PROGRAMS ${quirks-} $(setting append '')"
