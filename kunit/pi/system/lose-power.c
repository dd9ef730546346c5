// SPDX-License-Identifier: GPL-2.0-only
/* The panel on chip select 0 loses its power for a moment. */
#include <err.h>
#include <fcntl.h>
#include <sys/ioctl.h>

#include "../../tft/model/sim.h"

int main(void)
{
	if (ioctl(open("/sys/kernel/debug/auxlcd-st7789v/0", O_RDONLY), TFT_POWER_CYCLE))
		err(1, "the model");
	return 0;
}
