#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build the manual into build/docs. A warning is an error.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/../kunit/qemu/lib.sh"

need python3-sphinx
sphinx-build -q -E -n -W --keep-going -b html "$TOP/Documentation" "$TOP/build/docs"
echo "The manual is build/docs/index.html"
