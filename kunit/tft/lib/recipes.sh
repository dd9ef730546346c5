# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A guest that is enough like Raspberry Pi OS to run the manual's recipes: udev
# with our rules, the user pi in the group video, and sudo.

recipes=/bench/recipes
link=/dev/auxlcd/by-path/spi0.0
export HOME=/home/pi XDG_RUNTIME_DIR=/run/user/1000

printf 'root:x:0:0::/:/bin/sh\npi:x:1000:44::/home/pi:/bin/sh\n' >/etc/passwd
printf 'root:x:0:\ntty:x:5:\nvideo:x:44:pi\ninput:x:102:pi\n' >/etc/group
# A shell gives /dev/null to a job in the background, which could not ask for a password.
cat >/usr/local/bin/sudo <<'EOF'
#!/bin/sh
[ ! /proc/self/fd/0 -ef /dev/null ] || { echo 'sudo: waits for a password' && exit 1; }
[ "$1" = -b ] || exec env "$@"
shift
env "$@" &
EOF
: >/tmp/no-keys
mkdir -p $HOME $XDG_RUNTIME_DIR /var/log /dev/pts /dev/shm /etc/udev/rules.d ${link%/*}
ln -s /run /var/run
mount -t devpts devpts /dev/pts
cp $recipes/picture.png $recipes/large.png $HOME
chown pi $HOME $XDG_RUNTIME_DIR
chmod 700 $XDG_RUNTIME_DIR
chmod 755 / /usr/local/bin/sudo
chmod 1777 /tmp /dev/shm
cd $HOME || exit

# The simulated bus is number 7.
ln -s spi7.0 $link
ln -s spi7.0-card $link-card
cp $recipes/udev.rules /etc/udev/rules.d/60-auxlcd.rules
/usr/lib/systemd/systemd-udevd --daemon 2>/dev/null
udevadm trigger --action=add --subsystem-match=mem --subsystem-match=tty \
	--sysname-match='[!t]*' --sysname-match=tty
# shellcheck source=kunit/tft/lib/panel.sh
. /bench/tft/lib/panel.sh

# plug fbdev|drm [ROTATE [PROPERTIES]]: bind a panel to that module.
plug() {
	rotate=${2:-0}
	panel_overlay "$@"
	# The node stays while this process holds the file.
	{ dd if=/tmp/panel.dtbo bs=1M status=none && exec sleep 10000; } \
		>/sys/kernel/debug/auxlcd-overlay &
	node=$!
	within 10 test -e $link && udevadm settle
}

unplug() {
	kill "$node"
	wait "$node" 2>/dev/null
	udevadm settle
}

# save PATH...: put files of the manual where it says.
save() {
	for path; do
		mkdir -p "$(dirname "$path")" && cp "$recipes/$path" "$path"
	done
}

# start NAME: type a recipe, in the background. Those with no sudo run as pi.
start() {
	user=$(grep -q sudo "$recipes/$1" && echo root || echo pi)
	setsid su -p -s /bin/sh "$user" -c "PATH=$PATH sh $recipes/$1" <"${2:-/tmp/no-keys}" \
		>/tmp/recipe.log 2>&1 &
	session=$!
}

stop() {
	kill -TERM -"$session"
	wait "$session" 2>/dev/null
	true
}

# within SECONDS COMMAND...: wait for it to succeed.
within() {
	deadline=$(($(date +%s) + $1 * SLOWDOWN))
	shift
	until "$@"; do
		if [ "$(date +%s)" -ge $deadline ]; then
			sed 's/^/# /' /tmp/recipe.log
			return 1
		fi
		usleep 250000
	done
}

glass_is() {
	fb-peek "$rotate" "$1"
}

# The panel's framebuffer is on the glass, with something in it.
glass_is_framebuffer() {
	cat $link >/tmp/fb && ! cmp -s -n 153600 /tmp/fb /dev/zero && glass_is /tmp/fb
}

# Put words on the console, for console_is_back to look for.
mark_console() {
	: >/tmp/console
	con2fbmap 1 "$(realpath $link | tr -dc 0-9)" &&
		printf '\033c\033[?25lThe console' >/dev/tty1 && within 5 glass_is_framebuffer &&
		cp /tmp/fb /tmp/console
}

console_is_back() {
	within 20 glass_is /tmp/console
}
