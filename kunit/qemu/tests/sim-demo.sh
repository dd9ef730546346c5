#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "make demo" and "make shell", as a user runs them.
# kernels: only 6.12
# slow: yes

# shellcheck source=kunit/qemu/tap.sh
. "$(dirname "$0")/../tap.sh"
need netpbm
unset KERNEL
export PICTURES=$work/pictures
project="$work/my project, 1"

run() {
	make -s -C "$TOP" "$@"
}

# has_colour PICTURE 'R G B'
has_colour() {
	pngtopnm "$PICTURES/$1.png" | ppmtoppm | ppmhist -noheader |
		awk -v colour="$2" '$1 " " $2 " " $3 == colour { found = 1 } END { exit !found }'
}

demo_draws() {
	run demo TEXT='Hello\n21°C' | tee "$work/said"
	grep '^│Hello  *│' "$work/said"
	grep '^│21°C  *│' "$work/said"
	# The LCD's lit dots, and the green of the log's times
	has_colour lcd '236 244 255'
	has_colour panel '0 170 0'
}

# What is typed before the shell starts would be lost.
type_at_prompt() {
	until grep -qs 'auxlcd:/host' "$work/said" || [ -e "$work/ended" ]; do sleep 1; done
	printf '%s\n' "$@"
}

shell_runs() {
	mkdir "$project"
	cat >"$project/config.txt" <<-'EOF'
		dtoverlay=vc4-kms-v3d
		dtoverlay=auxlcd-hd44780:display_width=16
		dtparam=display_height=2
		dtoverlay=auxlcd-st7789v,pirate-audio,height=200,rotate=90,pwm_pin=13,drm
	EOF
	cat >"$project/draw.py" <<-'EOF'
		from PIL import Image
		picture = Image.open("picture.ppm").convert("1").convert("L")
		with open("/dev/auxlcd/by-path/spi0.1", "wb") as panel:
		    panel.write(Image.merge("LA", (picture, picture)).tobytes())
		with open("/dev/lcd", "w") as lcd:
		    lcd.write("\fFrom Python")
	EOF
	pbmtext 'Top left' | pnmpad -black -width 200 -height 240 -halign 0 -valign 0 |
		ppmtoppm >"$project/picture.ppm"
	rm -f "$work/said"
	type_at_prompt 'python3 draw.py; glass; cp /pictures/panel.png now.png' \
		'echo 0 >/sys/class/backlight/*/brightness; exit' | {
		AUXLCD_TIMEOUT=$((300 * ${AUXLCD_PATIENCE:-1})) \
			run shell FOLDER="$project" CONFIG="$project/config.txt" >"$work/said" 2>&1 || true
		: >"$work/ended"
	}
	grep -v ▀ "$work/said"
	grep 'Picture: .*panel.png' "$work/said"
}

glass_saves_the_picture() {
	pngtopnm "$project/now.png" | ppmtoppm | pamdepth -quiet 255 | cmp - "$project/picture.ppm"
}

dimmer_works() {
	has_colour panel '0 0 0' && ! has_colour panel '255 255 255'
}

check 'the demo draws both displays' demo_draws
check 'the shell runs, and ends' shell_runs
check "it has the LCD of config.txt, lit" grep -Pz '│From Python {5}│\s+│ {16}│\s+└.*\s+backlight on' "$work/said"
check 'glass draws the panel in the terminal' grep -q '38;2;0;0;0m.*▀' "$work/said"
check "and saves the program's picture on the host" glass_saves_the_picture
check 'the dimmer darkens it' dimmer_works
check 'a wrong overlay is refused' fails 'no overlay auxlcd-x' run demo OVERLAYS=dtoverlay=auxlcd-x
check 'and a wrong parameter' fails 'cannot apply' run demo OVERLAYS=dtoverlay=auxlcd-st7789v,x
check 'and a second LCD' fails 'only one' run demo \
	OVERLAYS='dtoverlay=auxlcd-hd44780 dtoverlay=auxlcd-st7032'
check 'and a missing folder' fails 'not a folder' run shell FOLDER="$work/none"
plan
