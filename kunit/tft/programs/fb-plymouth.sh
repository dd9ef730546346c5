# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=kunit/tft/lib/recipes.sh
# The manual's recipe for plymouth, on each module.
# icount: 1
# slow: yes
# timeout: 300

. /bench/tft/lib/recipes.sh
theme=/usr/share/plymouth/themes/panel
save /etc/plymouth/plymouthd.conf $theme/panel.plymouth $theme/panel.script
cp $recipes/picture.png $theme/splash.png

shows_the_splash() {
	mark_console && start run-plymouth && within 6 glass_is $recipes/picture.ppm
}

quits() {
	wait "$session" && within 5 mark_console
}

for module in fbdev drm; do
	plug $module
	check "$module: the splash shows" shows_the_splash
	check "$module: it gives way to the console" quits
	unplug
done
