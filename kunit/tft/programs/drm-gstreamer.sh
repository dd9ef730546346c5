# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=kunit/tft/lib/recipes.sh
# kmssink with no option, and the manual's recipe. vkms stands in for HDMI.
# icount: 1
# slow: yes
# memory: 2048
# timeout: 300

. /bench/tft/lib/recipes.sh
modprobe vkms
plug drm
mark_console
export GST_REGISTRY_FORK=no

# Each frame waits for a vblank, and the last is an error if one has failed.
plays() {
	gst-launch-1.0 -q videotestsrc num-buffers=30 ! kmssink driver-name=auxlcd-st7789v >/dev/null
}
check "videotestsrc plays to its end" plays

# Two seconds of the test card, at twice the size.
for _ in $(seq 10); do tail -c $((480 * 640 * 3)) $recipes/large.ppm; done >/tmp/frames
gst-launch-1.0 -q filesrc location=/tmp/frames blocksize=$((480 * 640 * 3)) ! \
	rawvideoparse format=rgb width=480 height=640 framerate=5/1 ! videoconvert ! \
	video/x-raw,format=BGR ! matroskamux ! filesink location=video.mkv >/dev/null

# Scaling blurs the edges, so these are from the middle of the card's patches.
shows_the_card() {
	fb-peek 0 >/tmp/glass.ppm || return
	for at in $((240 * 5 + 8)) $((240 * 12 + 104)) $((240 * 300 + 216)) $((240 * 156 + 40)); do
		[ "$(tail -c +$((16 + 3 * at)) /tmp/glass.ppm | od -An -N 3 -tx1)" = \
			"$(tail -c +$((16 + 3 * at)) $recipes/picture.ppm | od -An -N 3 -tx1)" ] || return
	done
}

start run-gstreamer
check "the recipe scales a film to the glass" within 20 shows_the_card
check "it ends well" wait $session
check "the console comes back" console_is_back
