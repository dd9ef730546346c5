// SPDX-License-Identifier: GPL-2.0-only
/*
 * fb-touch WIDTH HEIGHT COLUMN ROW: tap the simulated touch screen there, and
 * print the pixel that libinput makes of it on a picture of that size.
 * "libinput debug-events" will not do: Debian 13's ignores udev's matrix.
 */

#include <dlfcn.h>
#include <unistd.h>

#include "fbtest.h"

#define LIBINPUT_EVENT_TOUCH_DOWN	500

/* The cross compiler has neither libinput nor its header. */
#define LIBINPUT(type, name, ...) \
	({ typeof(type(__VA_ARGS__)) *call = dlsym(library, "libinput_" #name); call; })

static int open_device(const char *path, int flags, void *data)
{
	return open(path, flags);
}

static void close_device(int fd, void *data)
{
	close(fd);
}

int main(int argc, char **argv)
{
	void *library = dlopen("libinput.so.10", RTLD_NOW), *context, *event;
	void *interface[] = { open_device, close_device };
	int x, y;

	must(library && argc == 5);
	context = LIBINPUT(void *, path_create_context, void *, void *)(interface, NULL);
	must(LIBINPUT(void *, path_add_device, void *, char *)(context, "/dev/input/event0"));
	must(file_write("/sys/class/input/event0/device/tap", "%s %s", argv[3], argv[4]) >= 0);
	LIBINPUT(int, dispatch, void *)(context);

	do {
		event = LIBINPUT(void *, get_event, void *)(context);
		must(event);
	} while (LIBINPUT(int, event_get_type, void *)(event) != LIBINPUT_EVENT_TOUCH_DOWN);

	event = LIBINPUT(void *, event_get_touch_event, void *)(event);
	x = LIBINPUT(double, event_touch_get_x_transformed, void *, int)(event, atoi(argv[1]));
	y = LIBINPUT(double, event_touch_get_y_transformed, void *, int)(event, atoi(argv[2]));
	printf("%d %d\n", x, y);
	return 0;
}
