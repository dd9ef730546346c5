// SPDX-License-Identifier: GPL-2.0-only
/* The only process. Loading the module runs its suites, which report on the console. */

#include <fcntl.h>
#include <stdio.h>
#include <sys/reboot.h>
#include <sys/syscall.h>
#include <unistd.h>

int main(void)
{
	int module = open("/auxlcd_picture_test.ko", O_RDONLY);

	if (syscall(SYS_finit_module, module, "", 0))
		perror("finit_module");
	return reboot(RB_POWER_OFF);
}
