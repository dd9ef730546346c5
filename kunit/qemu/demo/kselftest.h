/* SPDX-License-Identifier: GPL-2.0-only */
/* What the guest's library takes from the kernel's header: the demo has no kernel source. */
#ifndef DEMO_KSELFTEST_H
#define DEMO_KSELFTEST_H

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define __printf(...)
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

#endif
