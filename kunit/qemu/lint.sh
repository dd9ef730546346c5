#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# lint.sh [FILE...]: checkpatch, shellcheck, flake8 and mypy on the files, or on all
# code; with no files, the drivers' layers, W=1, sparse and their symbols' names too.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/lib.sh"
cd "$TOP"

need perl shellcheck sparse flake8 mypy python3-typeshed
linux=$(kunit/qemu/source.sh 6.12)
files=("$@")
[ $# != 0 ] || mapfile -t files < <(find . \( -name .git -o -name build \) -prune -o \
	-type f ! -name '*.mod.c' -printf '%P\n' | sort)
status=0

mapfile -t sources < <(printf '%s\n' "${files[@]}" | grep -E '\.([ch]|dts[io]?)$')
say "checkpatch: ${#sources[@]} files"
# The compatibles are documented here, where checkpatch does not look. With no
# GIT_DIR it skips a licence look-up that needs the kernel's own repository.
printf '%s\n' "${sources[@]}" | GIT_DIR=/nonexistent xargs -r -n 8 -P "$(nproc)" \
	"$linux/scripts/checkpatch.pl" --root="$linux" --strict --quiet --terse --no-summary --show-types \
	--ignore UNDOCUMENTED_DT_STRING --file || status=1

mapfile -t scripts < <(grep -lIE '^#!.*sh$|^# shellcheck shell=' "${files[@]}")
say "shellcheck: ${#scripts[@]} files"
[ ${#scripts[@]} = 0 ] || shellcheck -x "${scripts[@]}" || status=1

# Debian's Python, not one that comes earlier in PATH: each version finds other faults.
mapfile -t python < <(printf '%s\n' "${files[@]}" | grep '\.py$')
say "flake8: ${#python[@]} files"
[ ${#python[@]} = 0 ] || /usr/bin/python3 -m flake8 --max-line-length=100 "${python[@]}" || status=1
if [[ ${python[*]} = *Documentation/examples/* ]]; then
	say "mypy: Documentation/examples"
	/usr/bin/python3 -m mypy --strict --no-error-summary --cache-dir=build/mypy \
		Documentation/examples || status=1
fi

# layers FOLDER...: none may include a header of one before it.
layers() {
	local folder above=
	for folder; do
		[ -d "$folder" ] || die "no folder $folder"
		[ -z "$above" ] || ! grep -rnE "#include \"\.\./(${above#|})/" "$folder" || status=1
		above+="|${folder##*/}"
	done
}

# prefixed FOLDER PREFIX: so are its functions, but for those that the kernel's habits name.
prefixed() {
	! grep -rnE '^static [^=(]*[ *][a-z0-9_]+\(' --include='*.[ch]' "$1" |
		grep -vE "[ *]($2|to)_[a-z0-9_]+\(|_(show|store)\(" || status=1
}

if [ $# = 0 ]; then
	prefixed drivers/auxdisplay auxlcd
	prefixed drivers/video st7789v
	layers drivers/auxdisplay/{bus,device,controller,text,charset}
	layers drivers/video/{fbdev,drm,mmap,device,controller,config,picture}
	layers drivers/video/{drm,fbdev}
	! grep -rnE '#include "\.\./(device|controller|config|picture)/' drivers/video/{fbdev,drm} |
		grep -v '/device/display\.h"' || status=1

	say "W=1 and sparse: drivers/"
	kdir=$(KERNEL=6.12 kunit/qemu/kernel.sh)
	rm -rf build/lint
	mkdir -p build
	kunit/qemu/modules.sh "$kdir" "$TOP/build/lint" W=1 C=1 >build/lint.log 2>&1 || status=1
	! grep . build/lint.log || status=1
	find build/lint -name '*.ko' -exec aarch64-linux-gnu-nm -j {} + | grep -c auxlcd_ >/dev/null ||
		die "no module's symbols can be read"
	# Built in, these share one name space with the kernel's.
	! find build/lint -name '*.ko' -exec aarch64-linux-gnu-nm -g --defined-only -j {} + |
		grep -vE '^$|:$|^(devm_)?(auxlcd|st7789v)_|^__|^(init|cleanup)_module$' || status=1
fi
exit $status
