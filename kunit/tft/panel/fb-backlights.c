// SPDX-License-Identifier: GPL-2.0-only
/* Blanking one framebuffer, and the lights of others. The debug kernel has no FB_BACKLIGHT. */

#include "fbfixture.h"

/* The other panel's LED line stands in for a light that has nothing to do with us. */
#define OTHER_LIGHT \
	"other { compatible = \"gpio-backlight\"; gpios = <&tft_gpio 10 0>; default-on; };"
#define OWN_LIGHT \
	"own: own { compatible = \"gpio-backlight\"; gpios = <&tft_gpio 2 0>; };"

static bool other_is_lit(void)
{
	struct panel other = { .sim = open("/sys/kernel/debug/auxlcd-st7789v/1", O_RDONLY) };
	bool lit = panel_state(&other).lit;

	close(other.sim);
	return lit;
}

static bool kernel_tells_lights_apart(void)
{
	return !access("/sys/class/graphics/fb0/bl_curve", F_OK);
}

TEST_F(fb, our_blanking_leaves_another_light_on)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	p->nodes = OTHER_LIGHT;
	ASSERT_TRUE(panel_start(p));
	ASSERT_EQ(0, panel_driver(p, "unbind"));
	panel_close(p);
	ASSERT_TRUE(!panel_driver(p, "bind") && panel_open(p) && panel_syncs(p));
	ASSERT_TRUE(other_is_lit());

	/* Other kernels count every unblank for every light, whichever driver it comes to. */
	for (int i = kernel_tells_lights_apart() ? 3 : 1; i; i--) {
		ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_POWERDOWN) || fsync(p->fd));
		EXPECT_FALSE(panel_state(p).lit);
		EXPECT_TRUE(other_is_lit());
		ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_UNBLANK));
		EXPECT_TRUE(panel_syncs(p));
		EXPECT_TRUE(other_is_lit());
	}
}

/* DRM's virtual display, as the next framebuffer. */
static int open_vkms(const char *path)
{
	int fd;

	must(!shell("modprobe vkms"));
	sleep_ms(100);
	fd = open(path, O_RDWR | O_CLOEXEC);
	must(fd >= 0 && !ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK));
	return fd;
}

static void close_vkms(int fd)
{
	close(fd);
	must(!shell("rmmod vkms"));
}

TEST_F(fb, binding_does_not_light_what_another_framebuffer_has_blanked)
{
	int light = overlay_apply("&{/} { %s };", OTHER_LIGHT), vkms;
	struct panel *p = &self->p;
	bool before;

	sleep_ms(100);
	ASSERT_TRUE(other_is_lit());
	vkms = open_vkms("/dev/fb0");
	ASSERT_EQ(0, ioctl(vkms, FBIOBLANK, FB_BLANK_POWERDOWN));
	before = other_is_lit();

	p->setup = SMALL_GLASS;
	for (int no_led = 0; no_led < 2; no_led++) {
		p->no_led = no_led;
		ASSERT_TRUE(panel_start(p));
		EXPECT_EQ(before, other_is_lit());
		panel_remove(p);
	}
	close_vkms(vkms);
	close(light);
}

static bool ignores_vkms(struct panel *p)
{
	bool stays_lit, stays_dark;
	int vkms;

	p->setup = SMALL_GLASS;
	must(panel_start(p));
	vkms = open_vkms("/dev/fb1");
	must(!ioctl(vkms, FBIOBLANK, FB_BLANK_POWERDOWN));
	stays_lit = panel_state(p).lit;

	must(!ioctl(p->fd, FBIOBLANK, FB_BLANK_NORMAL) && !fsync(p->fd));
	must(!ioctl(vkms, FBIOBLANK, FB_BLANK_UNBLANK));
	stays_dark = !panel_state(p).lit;
	close_vkms(vkms);

	must(!ioctl(p->fd, FBIOBLANK, FB_BLANK_UNBLANK) && !fsync(p->fd));
	return stays_lit && stays_dark && panel_state(p).lit;
}

TEST_F(fb, another_framebuffer_has_no_say_over_led_gpios)
{
	EXPECT_TRUE(ignores_vkms(&self->p));
}

TEST_F(fb, another_framebuffer_has_no_say_over_the_node_s_backlight)
{
	self->p.no_led = true;
	self->p.nodes = OWN_LIGHT;
	self->p.props = "backlight = <&own>;";
	EXPECT_TRUE(ignores_vkms(&self->p));
}

TEST_F(fb, drawing_leaves_the_node_s_backlight_as_the_user_set_it)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	p->no_led = true;
	p->nodes = OWN_LIGHT;
	p->props = "backlight = <&own>;";
	ASSERT_TRUE(panel_start(p));
	ASSERT_TRUE(panel_state(p).lit);
	ASSERT_EQ(0, file_write("/sys/class/backlight/own/bl_power", "4"));

	draw_noise(p, 0, 0, 20, 20, &self->seed);
	ASSERT_EQ(0, fsync(p->fd));
	EXPECT_FALSE(panel_state(p).lit);
	ASSERT_EQ(0, file_write("/sys/class/backlight/own/bl_power", "0"));
	EXPECT_TRUE(panel_is_right(p));
}

TEST_HARNESS_MAIN
