// SPDX-License-Identifier: GPL-2.0-only
/* Races that are too narrow to hit, staged on two CPUs. */

#include <kunit/test.h>
#include <linux/delay.h>
#include <linux/pagemap.h>
#include <linux/vmalloc.h>

#include "../../../drivers/video/device/device.h"
#include "../../../drivers/video/fbdev/fbdev.h"
#include "../../qemu/kunit-link.h"

static struct st7789v_fb fb;
static struct st7789v_device core;
static struct fb_info info;
static bool drawing;

static void draw(struct work_struct *work)
{
	WRITE_ONCE(drawing, true);
	st7789v_damage(&fb, 0, 1, ST7789V_WHOLE);
}

static DECLARE_WORK(drawer, draw);

static void drawing_waits_while_damage_is_taken(struct kunit *test)
{
	unsigned int strokes;

	if (num_online_cpus() < 2)
		kunit_skip(test, "needs two CPUs");
	core.st.height = 1;
	fb.core = &core.st;
	fb.info = &info;
	fb.view.pitch = 2;
	spin_lock_init(&fb.lock);

	spin_lock(&fb.lock);
	schedule_work_on(!smp_processor_id(), &drawer);
	while (!READ_ONCE(drawing))
		cpu_relax();
	mdelay(100);
	strokes = READ_ONCE(fb.damage.strokes);
	spin_unlock(&fb.lock);

	flush_work(&drawer);
	KUNIT_EXPECT_EQ(test, strokes, 0);
	KUNIT_EXPECT_EQ(test, fb.damage.strokes, 1);
}

static struct st7789v_range collected;

static void collect(struct work_struct *work)
{
	collected = st7789v_mmap_collect(&fb.vram);
}

static DECLARE_WORK(collector, collect);

/* From being noted until its page is writable, a fault has the page locked. */
static void collecting_waits_for_a_fault_in_flight(struct kunit *test)
{
	void *memory = vzalloc(4 * PAGE_SIZE);

	KUNIT_ASSERT_NOT_NULL(test, memory);
	st7789v_mmap_init(&fb.vram, memory, 4 * PAGE_SIZE, NULL);
	for (int i = 1; i < 4; i++) {
		struct page *page = vmalloc_to_page(memory + i * PAGE_SIZE);

		lock_page(page);
		fb.vram.written = (struct st7789v_range){ 1, 4 };
		collected.end = 0;
		schedule_work(&collector);
		msleep(50);
		KUNIT_EXPECT_EQ(test, READ_ONCE(collected.end), 0);

		unlock_page(page);
		flush_work(&collector);
		KUNIT_EXPECT_EQ(test, collected.end, 4);
	}
	st7789v_mmap_exit(&fb.vram);
	vfree(memory);
}

static struct kunit_case damage_cases[] = {
	KUNIT_CASE(collecting_waits_for_a_fault_in_flight),
	KUNIT_CASE(drawing_waits_while_damage_is_taken),
	{ }
};

static struct kunit_suite damage_suite = {
	.name = "auxlcd-st7789v-damage",
	.test_cases = damage_cases,
};

kunit_test_suite(damage_suite);

MODULE_DESCRIPTION("KUnit test of the ST7789V driver's damage tracking");
MODULE_LICENSE("GPL");
