#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What an installation brings. The module configuration goes where modprobe does not look.
set -e
cp "$TOP/install/modprobe.conf" "$1/bench/auxlcd.conf"
install -D -t "$1/usr/local/bin" "$TOP/install/auxlcd-check"
install -D -t "$1/usr/local/share/auxlcd" "$TOP/install/setup" "$TOP/install/test-picture" \
	"$TOP/install/panel-picture.awk" "$TOP"/install/from-mipi-dbi*
cp -r "$TOP/install/check" "$1/usr/local/share/auxlcd"
make -s -C "$TOP/dts" OUT="$BUILD/dts"
cp -r "$BUILD/dts" "$1/usr/local/share/auxlcd/overlays"
