// SPDX-License-Identifier: GPL-2.0-only
/* The device comes and goes under its users. KERNEL=debug watches for use after free. */

#include <pthread.h>
#include <stdatomic.h>
#include <sys/mman.h>

#include "fbfixture.h"

static char frame[TFT_COLS * TFT_ROWS * 2];

static bool calls_give_enodev(struct panel *p)
{
	struct fb_var_screeninfo var = p->var;

	return error_of(pwrite(p->fd, frame, 2, 0)) == ENODEV &&
	       error_of(pread(p->fd, frame, 2, 0)) == ENODEV &&
	       error_of(fsync(p->fd)) == ENODEV &&
	       error_of(ioctl(p->fd, FBIOPUT_VSCREENINFO, &var)) == ENODEV &&
	       error_of(ioctl(p->fd, FBIOBLANK, FB_BLANK_NORMAL)) == ENODEV &&
	       error_of(ioctl(p->fd, FBIO_WAITFORVSYNC, NULL)) == ENODEV &&
	       error_of(mmap(NULL, 1, PROT_READ, MAP_SHARED, p->fd, 0)) == ENODEV;
}

TEST_F(fb, unbinding_in_mid_frame_leaves_files_and_mappings_harmless)
{
	struct panel *p = &self->p, again = {};
	__u64 transfers;

	ASSERT_TRUE(panel_start(p));
	memset(p->map, 1, sizeof(frame));
	while (!panel_state(p).busy)
		sleep_ms(1);
	memset(p->map, 2, sizeof(frame));
	ASSERT_EQ(0, panel_driver(p, "unbind"));
	EXPECT_TRUE(panel_is_dark_and_asleep(p));
	EXPECT_TRUE(calls_give_enodev(p));

	transfers = panel_count(p, transfers);
	memset(p->map, 3, p->fix.smem_len);
	sleep_ms(100);
	EXPECT_EQ(transfers, panel_count(p, transfers));

	/* The next device has the same name and nothing else in common. */
	ASSERT_EQ(0, panel_driver(p, "bind"));
	ASSERT_TRUE(panel_open(&again));
	EXPECT_STREQ(p->path, again.path);
	memset(p->map, 4, p->fix.smem_len);
	EXPECT_TRUE(panel_syncs(&again));
	EXPECT_EQ(0, panel_glass(&again)[0]);
	EXPECT_TRUE(calls_give_enodev(p));
	panel_close(&again);
}

TEST_F(fb, a_mapping_outlives_its_file_and_the_overlay_and_pins_the_module)
{
	struct panel *p = &self->p;

	ASSERT_TRUE(panel_start(p));
	close(p->overlay);
	p->overlay = 0;
	EXPECT_TRUE(calls_give_enodev(p));
	close(p->fd);
	p->fd = 0;

	EXPECT_NE(0, shell("rmmod auxlcd_st7789v 2>/dev/null"));
	memset(p->map, 1, p->fix.smem_len);
	panel_close(p);
	EXPECT_EQ(0, shell("rmmod auxlcd_st7789v auxlcd_st7789v_core && modprobe auxlcd_st7789v"));
}

TEST_F(fb, pages_that_were_only_read_are_freed_cleanly)
{
	struct panel *p = &self->p;

	ASSERT_TRUE(panel_start(p));
	EXPECT_EQ(NULL, memchr(p->map, 1, p->fix.smem_len));
	panel_remove(p);
	EXPECT_EQ(0, klog_count("Bad page"));
}

static atomic_bool stop;
static atomic_int frames_written;

static void *writer(void *mapped)
{
	for (int n = 0; !stop; n++, sleep_ms(37)) {
		int fd = open("/dev/fb0", O_RDWR);
		char *map;

		if (fd < 0) {
			must(errno == ENOENT || errno == ENODEV);
			continue;
		}
		map = mmap(NULL, 2048, PROT_WRITE, MAP_SHARED, fd, 0);
		must(map != MAP_FAILED || errno == ENODEV);
		for (int i = 0; i < 3; i++, sleep_ms(29)) {
			if (mapped && map != MAP_FAILED)
				memset(map, n + i, 2048);
			else if (pwrite(fd, &n, sizeof(n), 64 * i) > 0)
				frames_written++;
			else
				must(errno == ENODEV);
		}
		must(!fsync(fd) || errno == ENODEV);
		close(fd);
		if (map != MAP_FAILED)
			munmap(map, 2048);
	}
	return NULL;
}

static bool module_is_unused(void)
{
	char count[16];

	return file_read("/sys/module/auxlcd_st7789v/refcnt", count, sizeof(count)) > 0 &&
	       !strcmp(count, "0\n");
}

static void rebind_under_writers(struct __test_metadata *_metadata, FIXTURE_DATA(fb) * self,
				 int times)
{
	struct panel *p = &self->p;
	pthread_t threads[2];

	stop = false;
	for (long i = 0; i < 2; i++)
		ASSERT_EQ(0, pthread_create(&threads[i], NULL, writer, (void *)i));
	for (int i = 0; i < times; i++) {
		ASSERT_EQ(0, panel_driver(p, "unbind"));
		ASSERT_TRUE(panel_is_dark_and_asleep(p));
		ASSERT_EQ(0, panel_driver(p, "bind"));
		sleep_ms(random_below(&self->seed, 400));
	}
	stop = true;
	for (int i = 0; i < 2; i++)
		pthread_join(threads[i], NULL);
}

TEST_F_TIMEOUT(fb, two_hundred_binds_under_writers_leak_nothing, 600)
{
	struct panel *p = &self->p;
	long before, slab[3];

	p->setup = (struct tft_setup){ 32, 32 };
	ASSERT_TRUE(panel_start(p));
	panel_close(p);
	before = vmalloc_used();
	slab[0] = kernel_bytes_kept();
	for (int i = 1; i <= 2; i++) {
		rebind_under_writers(_metadata, self, 100);
		slab[i] = kernel_bytes_kept();
	}

	EXPECT_LT(100, frames_written);
	EXPECT_GE(before + 16, vmalloc_used());
	EXPECT_FALSE(kernel_leaks(slab, 100));
	EXPECT_TRUE(module_is_unused());
	ASSERT_TRUE(panel_open(p));
	EXPECT_TRUE(fill_and_sync(p, &self->seed));
}

/* The second looks at the first one's light. Each has pages of its own for the bus. */
TEST_F_TIMEOUT(fb, two_panels_that_come_and_go_leak_nothing, 200)
{
	struct panel *first = &self->p, *second = &self->second;
	long pages[3], slab[3];

	first->setup = (struct tft_setup){ 32, 32 };
	second->setup = first->setup;
	second->hz = 62500000;
	ASSERT_TRUE(panel_start(first) && panel_start(second));
	panel_close(first);
	panel_close(second);
	for (int run = 0; run < 3; run++) {
		for (int i = 0; i < 30; i++) {
			must(!panel_driver(first, "unbind") && !panel_driver(second, "unbind"));
			must(!panel_driver(first, "bind") && !panel_driver(second, "bind"));
		}
		slab[run] = kernel_bytes_kept();
		pages[run] = settled_free_pages();
	}
	EXPECT_FALSE(kernel_leaks(slab, 30));
	/* The debug kernel holds freed memory back. */
	EXPECT_GT(30 * slowdown(), pages[1] - pages[2]);
}

TEST_F(fb, a_panel_takes_at_most_one_mib)
{
	struct panel *p = &self->p;
	long kib;

	ASSERT_TRUE(panel_start(p));
	panel_close(p);
	kib = panel_memory(p);
	EXPECT_LT(600, kib);
	EXPECT_GE(1024 * slowdown(), kib);
}

/* Bind with the @nth allocation failing; false if there were not that many. */
static bool bind_failing(int nth, int *error)
{
	int bind = open(TFT_DRIVER "/bind", O_WRONLY);
	bool failed;

	fail_allocation(nth);
	*error = error_of(write(bind, "spi7.0", 6));
	failed = fail_allocation(0);
	close(bind);
	return failed;
}

TEST_F_TIMEOUT(fb, each_allocation_of_probe_fails_in_turn, 600)
{
	struct panel *p = &self->p;
	int nth, error, refused = 0;
	long before;

	p->setup = (struct tft_setup){ 32, 32, .te_wired = 1 };
	p->props = "init = <0x1000021>; sitronix,fast-motion;";
	ASSERT_TRUE(panel_start(p));
	panel_close(p);
	ASSERT_EQ(0, panel_driver(p, "unbind"));
	ASSERT_EQ(0, shell("cd /sys/kernel/debug; echo 0 | tee %s %s >/dev/null",
			   "failslab/verbose failslab/ignore-gfp-wait fail_page_alloc/verbose",
			   "fail_page_alloc/ignore-gfp-wait fail_page_alloc/min-order"));
	before = vmalloc_used();

	for (nth = 1; bind_failing(nth, &error); nth++) {
		refused += !!error;
		if (!error)
			ASSERT_EQ(0, panel_driver(p, "unbind"));
		ASSERT_TRUE(panel_is_dark_and_asleep(p));
		ASSERT_NE(0, access("/sys/class/graphics/fb0", F_OK));
		ASSERT_NE(0, access(TFT_BACKLIGHT, F_OK));
	}
	EXPECT_LE(20, refused);
	ASSERT_TRUE(panel_open(p));
	EXPECT_TRUE(fill_and_sync(p, &self->seed));

	panel_close(p);
	ASSERT_EQ(0, panel_driver(p, "unbind"));
	EXPECT_GE(before + 16, vmalloc_used());
}

/* The other panel's LED line stands in for a backlight whose driver is late. */
TEST_F(fb, probe_waits_for_its_backlight)
{
	static const char late[] = "/sys/bus/platform/drivers/gpio-backlight";
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	p->no_led = true;
	p->nodes = "light: light { compatible = \"gpio-backlight\"; gpios = <&tft_gpio 10 0>; };";
	p->props = "backlight = <&light>;";
	ASSERT_TRUE(panel_start(p));
	panel_close(p);
	ASSERT_EQ(0, panel_driver(p, "unbind"));
	ASSERT_EQ(0, shell("echo light >%s/unbind", late));

	EXPECT_NE(0, panel_driver(p, "bind"));
	EXPECT_FALSE(panel_open(p));
	ASSERT_EQ(0, shell("echo light >%s/bind", late));
	sleep_ms(100);
	if (!panel_open(p))
		ASSERT_TRUE(!panel_driver(p, "bind") && panel_open(p));
	EXPECT_TRUE(fill_and_sync(p, &self->seed));
}

TEST_HARNESS_MAIN
