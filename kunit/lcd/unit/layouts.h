/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUXLCD_TEST_LAYOUTS_H
#define AUXLCD_TEST_LAYOUTS_H

#include <kunit/test.h>

#include "../../../drivers/auxdisplay/text/readback.h"

#define LAYOUT(width, height, line, chips) \
	((struct lcd_layout){ .columns = width, .rows = height, .stride = line, \
			      .controllers = chips })
#define LAYOUT_16X2	LAYOUT(16, 2, 40, 1)
#define LAYOUT_20X4	LAYOUT(20, 4, 20, 1)
#define LAYOUT_40X4	LAYOUT(40, 4, 40, 2)

/* A blank screen with ROM A00. */
static inline struct lcd_screen *new_screen(struct kunit *test, struct lcd_layout layout,
					    unsigned int modes)
{
	struct lcd_screen *screen = kunit_kzalloc(test, sizeof(*screen), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, screen);
	layout.rom = auxlcd_rom_find("a00");
	auxlcd_screen_init(screen, &layout, modes);
	return screen;
}

#endif
