// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "guest.h"

static char *format(const char *fmt, va_list args)
{
	char *text;

	if (vasprintf(&text, fmt, args) < 0)
		abort();
	return text;
}

int file_write(const char *path, const char *fmt, ...)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644);
	va_list args;
	char *text;
	int ret;

	if (fd < 0)
		return -errno;
	va_start(args, fmt);
	text = format(fmt, args);
	va_end(args);
	ret = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	free(text);
	close(fd);
	return ret;
}

ssize_t file_read(const char *path, void *buf, size_t size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	ssize_t len = 0, got;
	char *text = buf;

	if (fd < 0)
		return -errno;
	while ((got = read(fd, text + len, size - 1 - len)) > 0)
		len += got;
	text[len] = '\0';
	if (got < 0)
		len = -errno;
	close(fd);
	return len;
}

int suspend_awhile(void)
{
	if (!file_write("/sys/class/rtc/rtc0/wakealarm", "+2"))
		return file_write("/sys/power/state", "freeze");
	return file_write("/sys/module/suspend/parameters/pm_test_delay", "2") ?:
	       file_write("/sys/power/pm_test", "platform") ?:
	       file_write("/sys/power/state", "freeze");
}

int shell(const char *fmt, ...)
{
	char *command;
	va_list args;
	int status;

	va_start(args, fmt);
	command = format(fmt, args);
	va_end(args);
	status = system(command);
	free(command);
	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

int overlay_apply(const char *fmt, ...)
{
	static char blob[65536];
	va_list args;
	ssize_t len;
	char *body;
	int fd, ret;

	va_start(args, fmt);
	body = format(fmt, args);
	va_end(args);
	ret = file_write("/tmp/overlay.dts", "/dts-v1/; /plugin/; %s", body);
	free(body);
	if (ret)
		return ret;
	if (shell("exec dtc -q -o /tmp/overlay.dtbo -O dtb /tmp/overlay.dts"))
		return -EINVAL;
	len = file_read("/tmp/overlay.dtbo", blob, sizeof(blob));
	if (len < 0)
		return len;

	fd = open("/sys/kernel/debug/auxlcd-overlay", O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return -errno;
	if (write(fd, blob, len) != len) {
		ret = -errno;
		close(fd);
		return ret;
	}
	return fd;
}

static char klog_marker[48];

void klog_mark(void)
{
	snprintf(klog_marker, sizeof(klog_marker), "mark %llu.", now_ns());
	if (file_write("/dev/kmsg", "<7>%s\n", klog_marker))
		abort();
}

int klog_count(const char *text)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	bool marked = false;
	char record[2048];
	int count = 0;
	ssize_t len;

	while ((len = read(fd, record, sizeof(record) - 1)) > 0) {
		/* A record is "header;message\n", then lines of attributes. */
		record[len] = '\0';
		*strchrnul(record, '\n') = '\0';
		if (marked && strstr(strchrnul(record, ';'), text))
			count++;
		marked |= klog_marker[0] && strstr(record, klog_marker);
	}
	close(fd);
	/* Without the mark, a count of zero would prove nothing. */
	if (!marked)
		abort();
	return count;
}

unsigned int slowdown(void)
{
	return atoi(getenv("SLOWDOWN"));
}

unsigned long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000ULL + now.tv_nsec;
}

void sleep_ms(unsigned int ms)
{
	struct timespec left = { ms / 1000, ms % 1000 * 1000000L };

	while (nanosleep(&left, &left))
		continue;
}

unsigned int random_below(__u64 *seed, unsigned int limit)
{
	*seed = *seed * 6364136223846793005ULL + 1442695040888963407ULL;
	return (*seed >> 32) * limit >> 32;
}
