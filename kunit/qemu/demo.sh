#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# demo.sh [shell]: show $TEXT and the kernel's console on simulated displays, or give
# a shell beside them. Either way they end up as PNGs in build/.
# Documentation/simulator.rst explains the settings.

KERNEL=${KERNEL:-debian}
# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/lib.sh"
bench=$TOP/kunit/qemu
pictures=$(realpath -m "${PICTURES:-$TOP/build}")
log=$BUILD/demo.log
files=$BUILD/demo

# our_lines CONFIG: each overlay of ours with all its parameters, as one line.
our_lines() {
	awk -f "$TOP"/install/check/number.awk -f "$TOP"/install/check/config-txt.awk "$1" | awk -F '\t' '
		$1 == "overlay" { line = $4; wanted = $2 != "no" && $4 ~ /^auxlcd/ }
		$1 == "parameter" { line = line "," $2 "=" $3 }
		$1 == "end" && wanted { print line }'
}

# Pass a prompt on at once, but not the pictures that follow the shell's end.
until_eot() {
	local LC_ALL=C byte
	while IFS= read -r -N 1 byte && [ "$byte" != $'\4' ]; do printf %s "$byte"; done
	cat >/dev/null
}

shell() {
	local rows cols
	read -r rows cols < <(stty size 2>/dev/null || echo 24 80)
	echo "export TERM=xterm; stty rows $rows cols $cols" >"$files/terminal"
	if [ "$KERNEL" = debian ]; then
		export SHARES=$folder$'\n'$pictures
	else
		mkdir "$files/host"
		tar -c -C "$folder" --exclude=./build --exclude=.git . | tar -x -C "$files/host"
	fi
	"$bench/boot.sh" "$bench/demo/shell.sh" "$files"/* | tee "$log" | until_eot
}

folder=${FOLDER:-$TOP}
folder=$(realpath -m "${folder/#\~/$HOME}")
[ -d "$folder" ] || die "FOLDER: $folder is not a folder"
rm -rf "$files"
mkdir -p "$files" "$pictures"
overlays=${OVERLAYS:-dtoverlay=auxlcd-hd44780-i2c,replace,marquee dtoverlay=auxlcd-st7789v}
echo "${overlays// dtoverlay=/$'\n'dtoverlay=}" >"$files/config.txt"
config=${CONFIG:-$files/config.txt}
config=$(realpath -m "${config/#\~/$HOME}")
[ -f "$config" ] || die "CONFIG: $config is not a file"
mapfile -t lines < <(our_lines "$config")
[ ${#lines[@]} != 0 ] || die "there is no line that starts with dtoverlay=auxlcd"

need netpbm
"$bench/demo/board.sh" "$files" "${lines[@]}"
if [ "$KERNEL" = debian ]; then "$bench/demo/image.sh"; else "$bench/image.sh"; fi
programs=$TOP/build/demo-$DEBIAN_ARCH
C_INCLUDE_PATH=$bench/demo make -s -j"$(nproc)" -C "$bench/guest" OUT="$programs" \
	TRIPLET="$TRIPLET" LINUX= folders='../demo ../../lcd/tools' \
	"$programs"/bin/{lcd-show,glass-fit,glass-panel}
cp -r "$programs/bin" "$bench/demo/start.sh" "$files"
cp "$bench/demo/glass" "$files/bin"
printf '%b' "${TEXT:-Hello from auxlcd!\nKitchen 21.5°C ▂▄▆█\nCafé, Łódź: 4 €\n20x4 on /dev/lcd}" \
	>"$files/text"

export BOARD=$files/board.dtsi
if [ "${1-}" = shell ]; then
	shell
	grep -q '^@file' "$log" || die "see $log"
else
	show "$log" "$bench/demo/both.sh" "$files"/*
fi

for name in lcd panel; do
	grep -q "^@file $name.ppm" "$log" || continue
	received "$log" $name.ppm | pnmtopng -quiet >"$pictures/$name.png"
	echo "Picture: ${pictures#"$TOP/"}/$name.png"
done
