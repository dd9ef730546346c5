# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=kunit/tft/lib/recipes.sh
# The guest of recipes.sh, with Documentation/examples in pi's home.

. /bench/tft/lib/recipes.sh
cp "$recipes"/examples/*.py .
# Nothing has compiled the library, and pi cannot write there.
export PYTHONPYCACHEPREFIX=/tmp/pyc
mkdir -m 777 /tmp/pyc
umask 0

# run NAME: type a recipe, and wait for it to succeed.
run() {
	start "$1"
	wait "$session" && return
	sed 's/^/# /' /tmp/recipe.log
	return 1
}

# as_pi COMMAND
as_pi() {
	su -p -s /bin/sh pi -c "PATH=$PATH $1"
}
