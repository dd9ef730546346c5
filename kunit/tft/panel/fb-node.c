// SPDX-License-Identifier: GPL-2.0-only
/* The devicetree node: what it makes the driver send, and what is refused. */

#include "fbfixture.h"

#define CURVE_A	"70 2C 2E 15 10 09 48 33 53 0B 19 18 20 25"
#define CURVE_B	"f0,0,04,04,04,05,29,33,3e,38,12,12,0x28,0030"
#define BYTES_16 " 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15"

#define TIMING(width, height, x) \
	"panel-timing { hactive = <" #width ">; vactive = <" #height ">; hback-porch = <" #x ">; };"

/* Was @command last given these parameters? */
#define was_sent(p, command, ...) \
	!memcmp(panel_state(p).params[command], (__u8[]){ __VA_ARGS__ }, \
		sizeof((__u8[]){ __VA_ARGS__ }))

TEST_F(fb, the_default_registers_are_those_of_the_ht020sqv003ns)
{
	struct panel *p = &self->p;

	ASSERT_TRUE(panel_start(p));
	EXPECT_TRUE(was_sent(p, 0x36, 0x00));
	EXPECT_TRUE(was_sent(p, 0x3a, 0x55));
	EXPECT_TRUE(was_sent(p, 0xb2, 0x05, 0x05, 0x00, 0x33, 0x33));
	EXPECT_TRUE(was_sent(p, 0xb7, 0x75));
	EXPECT_TRUE(was_sent(p, 0xbb, 0x22));
	EXPECT_TRUE(was_sent(p, 0xc0, 0x2c));
	EXPECT_TRUE(was_sent(p, 0xc2, 0x01));
	EXPECT_TRUE(was_sent(p, 0xc3, 0x13));
	EXPECT_TRUE(was_sent(p, 0xc4, 0x20));
	EXPECT_TRUE(was_sent(p, 0xc6, 0x11));
	EXPECT_TRUE(was_sent(p, 0xd0, 0xa4, 0xa1));
	EXPECT_TRUE(was_sent(p, 0xd6, 0xa1));
	EXPECT_TRUE(was_sent(p, 0xe0, 0xd0, 0x05, 0x0a, 0x09, 0x08, 0x05, 0x2e, 0x44, 0x45, 0x0f,
			     0x17, 0x16, 0x2b, 0x33));
	EXPECT_TRUE(was_sent(p, 0xe1, 0xd0, 0x05, 0x0a, 0x09, 0x08, 0x05, 0x2e, 0x43, 0x45, 0x0f,
			     0x16, 0x16, 0x2b, 0x33));
	EXPECT_TRUE(panel_is_right(p));
}

#define INIT_WITH_GAMMA "init = <0x10000e0 1 2 3 4 5 6 7 8 9 10 11 12 13 14>;"

TEST_F(fb, gamma_takes_fbtft_s_forms_and_wins_over_init)
{
	static const char *const forms[] = {
		"gamma = \"" CURVE_A "\\n" CURVE_B "\\n\";",
		"gamma = \" " CURVE_A " ; " CURVE_B "\";" INIT_WITH_GAMMA,
	};
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		p->props = forms[i];
		ASSERT_TRUE(panel_start(p));
		EXPECT_TRUE(was_sent(p, 0xe0, 0x70, 0x2c, 0x2e, 0x15, 0x10, 0x09, 0x48, 0x33, 0x53,
				     0x0b, 0x19, 0x18, 0x20, 0x25));
		EXPECT_TRUE(was_sent(p, 0xe1, 0xf0, 0x00, 0x04, 0x04, 0x04, 0x05, 0x29, 0x33, 0x3e,
				     0x38, 0x12, 0x12, 0x28, 0x30));
		panel_remove(p);
	}
}

#define VENDOR_START	"0x1000001 0x1000011 0x20003e8 0x1000036 0x70 0x100003a 0x05 "
#define VENDOR_END	"0x10000b7 0x35 0x1000021 0x10000d0 0xa4 0x81 0x1000029"

/* As found in vendors' overlays: it would reset, rush and show noise if sent as it is. */
TEST_F(fb, init_replaces_the_registers_and_breaks_no_rule)
{
	struct panel *p = &self->p;
	__u64 start = now_ns();

	p->setup = SMALL_GLASS;
	p->rotate = 90;
	p->props = "init = <" VENDOR_START VENDOR_END ">;";
	ASSERT_TRUE(panel_start(p));
	EXPECT_LE(1000 * MS, now_ns() - start);
	EXPECT_TRUE(fill_and_sync(p, &self->seed));
	EXPECT_TRUE(was_sent(p, 0xb7, 0x35) && was_sent(p, 0xd0, 0xa4, 0x81));
	EXPECT_TRUE(was_sent(p, 0xbb, 0x00) && was_sent(p, 0xe0, 0xd0, 0x05));

	EXPECT_EQ(0, panel_refresh(p));
	EXPECT_EQ(0, panel_count(p, flashes));
}

TEST_F(fb, init_decides_on_inversion_and_may_bring_its_gamma)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	p->setup.no_inversion = 1;
	p->props = "/delete-property/ sitronix,no-inversion;" INIT_WITH_GAMMA;
	ASSERT_TRUE(panel_start(p));
	EXPECT_TRUE(fill_and_sync(p, &self->seed));
	EXPECT_TRUE(was_sent(p, 0xe0, 1, 2, 3));
}

TEST_F(fb, buswidth_and_rotate_may_be_left_out)
{
	self->p.props = "/delete-property/ buswidth; /delete-property/ rotate; fps = <0>;";
	ASSERT_TRUE(panel_start(&self->p));
	EXPECT_TRUE(fill_and_sync(&self->p, &self->seed));
}

/* The panel listens while the line is low, and the node's flags are whatever worked with fbtft. */
TEST_F(fb, a_chip_select_in_the_node_is_driven_as_by_fbtft)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	p->setup.gpio_cs = 1;
	for (int i = 0; i < 3; i++) {
		p->no_reset = i;
		p->props = i < 2 ? "cs-gpios = <&tft_gpio 5 1>;" : "cs-gpio = <&tft_gpio 5 0>;";
		ASSERT_TRUE(panel_start(p));
		EXPECT_TRUE(fill_and_sync(p, &self->seed));
		panel_remove(p);
	}

	p->no_reset = false;
	ASSERT_TRUE(panel_start(p));
	EXPECT_EQ(0, shell("grep -q '|cs  *) out hi' /sys/kernel/debug/gpio"));
	EXPECT_LT(0, panel_count(p, faults[TFT_DEAF]));
}

/* Does the node stay unbound and the panel untouched, with @count such messages? */
static bool is_refused(struct panel *p, const char *message, int count)
{
	bool refused;

	klog_mark();
	panel_add(p);
	refused = !panel_open(p) && klog_count(message) == count && !panel_count(p, transfers) &&
		  !panel_count(p, resets) && !panel_state(p).lit;
	panel_remove(p);
	return refused;
}

TEST_F(fb, a_node_with_a_port_is_left_to_drm)
{
	self->p.props = "port { };";
	EXPECT_TRUE(is_refused(&self->p, "auxlcd-st7789v", 0));
}

TEST_F(fb, a_node_that_only_has_our_name_is_left_alone)
{
	static const char *const others[] = {
		"compatible = \"st7789v\", \"panel-mipi-dbi-spi\";",
		"compatible = \"sitronix,st7789v\", \"panel-mipi-dbi-spi\";",
		"compatible = \"acme,st7789v\", \"ilitek,ili9341\";",
	};

	for (size_t i = 0; i < ARRAY_SIZE(others); i++) {
		self->p.props = others[i];
		EXPECT_TRUE(is_refused(&self->p, "auxlcd-st7789v", 0));
	}

	/* These name no other driver. */
	self->p.props = "compatible = \"st7789v\";";
	EXPECT_TRUE(panel_start(&self->p));
	panel_remove(&self->p);
	self->p.props = "compatible = \"acme,hat\", \"sitronix,st7789v\";";
	EXPECT_TRUE(panel_start(&self->p));
}

TEST_F(fb, another_binding_s_property_gets_a_warning)
{
	static const char *const cases[][2] = {
		{ "io-supply = <0>;", "ignoring io-supply" },
		{ "flip-horizontal;", "ignoring flip-horizontal: use sitronix,mirror" },
		{ "rotation = <90>;", "ignoring rotation" },
		{ TIMING(240, 320, 0), "ignoring panel-timing" },
		{ "width = <240>; " TIMING(240, 240, 0), "ignoring panel-timing" },
		{ "write-only;", NULL },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		klog_mark();
		self->p.props = cases[i][0];
		ASSERT_TRUE(panel_start(&self->p));
		EXPECT_TRUE(panel_is_right(&self->p));
		EXPECT_EQ(!!cases[i][1], klog_count(cases[i][1] ?: "ignoring"));
		panel_remove(&self->p);
	}
}

TEST_F(fb, panel_timing_gives_the_size_after_rotation)
{
	self->p.rotate = 90;
	self->p.props = TIMING(240, 320, 0);
	EXPECT_TRUE(is_refused(&self->p, "panel-timing is for", 1));
	self->p.props = TIMING(320, 240, 0);
	EXPECT_TRUE(panel_start(&self->p));
}

TEST_F(fb, a_reset_line_that_is_active_high_gets_a_warning)
{
	ASSERT_TRUE(panel_start(&self->p));
	EXPECT_EQ(0, klog_count("reset-gpios"));
	panel_remove(&self->p);

	self->p.props = "reset-gpios = <&tft_gpio 1 0>;";
	ASSERT_TRUE(panel_start(&self->p));
	EXPECT_TRUE(panel_state(&self->p).in_reset);
	EXPECT_EQ(1, klog_count("reset-gpios is flagged active high"));
}

TEST_F(fb, a_pin_that_another_panel_has_is_named_as_taken)
{
	ASSERT_TRUE(panel_start(&self->p));
	self->second.props = "dc-gpios = <&tft_gpio 0 0>; reset-gpios = <&tft_gpio 1 1>;";
	EXPECT_TRUE(is_refused(&self->second, "cannot get dc-gpios: its pin is taken", 1));
	EXPECT_TRUE(fill_and_sync(&self->p, &self->seed));
}

#define INIT_WITH_ALL \
	"init = <0x1000021 0x1000013 0x1000012 0x1000026 2 0x10000b0 0 0xe0 0x1000044 0 9 0x10000e0 1 2 3 4 5 6 7 8 9 10 11 12 13 14>;"

/* Each register goes straight to its last value, so that a refresh changes nothing. */
TEST_F(fb, no_register_is_set_twice)
{
	struct panel *p = &self->p;
	__u64 bytes;

	p->setup = SMALL_GLASS;
	p->props = "init = <0x1000021>;";
	ASSERT_TRUE(panel_start(p));
	bytes = panel_count(p, bytes);
	panel_remove(p);

	p->props = INIT_WITH_ALL "gamma = \"" CURVE_A ";" CURVE_B "\";";
	ASSERT_TRUE(panel_start(p));
	EXPECT_EQ(bytes, panel_count(p, bytes));
	EXPECT_TRUE(was_sent(p, 0x26, 2) && was_sent(p, 0xb0, 0, 0xe0) && was_sent(p, 0xe0, 0x70));
}

TEST_F(fb, set_up_is_slow_and_in_step_however_the_bus_is)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	p->setup.no_cs = 1;
	p->setup.bus_clock_late = 1;
	p->props = "spi-max-frequency = <125000000>; sitronix,fast-motion;";
	ASSERT_TRUE(panel_start(p));
	EXPECT_TRUE(fill_and_sync(p, &self->seed));
	draw_scroll(p, 7, &self->seed);
	EXPECT_TRUE(panel_syncs(p));
	EXPECT_EQ(1, panel_count(p, resets));
}

TEST_F(fb, a_command_file_gives_the_registers)
{
	static const __u8 commands[] = {
		0x01, 0, 0x00, 1, 250, 0x11, 0, 0x3a, 1, 0x66, 0xb7, 1, 0x35, 0xd0, 2, 0xa4, 0x81,
		0x00, 0, 0x29, 0,
	};
	struct panel *p = &self->p;
	__u64 start = now_ns();

	p->setup = SMALL_GLASS;
	p->setup.no_inversion = 1;
	p->props = "/delete-property/ sitronix,no-inversion; firmware-name = \"a.bin\";";
	panel_firmware("a.bin", commands, sizeof(commands));
	ASSERT_TRUE(panel_start(p));
	EXPECT_LE(490 * MS, now_ns() - start);
	EXPECT_TRUE(fill_and_sync(p, &self->seed));
	EXPECT_TRUE(was_sent(p, 0xb7, 0x35) && was_sent(p, 0xd0, 0xa4, 0x81));
	EXPECT_TRUE(was_sent(p, 0xbb, 0x00) && was_sent(p, 0xe0, 0x00, 0x00));
}

TEST_F(fb, a_command_file_s_address_mode_holds_unless_the_node_says_otherwise)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	for (int mode = 0; mode < 0x100; mode += 0x20) {
		__u8 commands[] = { 0x36, 1, 0x48, 0x36, 1, mode | (mode & 0x40) >> 3 };

		panel_firmware("a.bin", commands, sizeof(commands));
		p->props = "/delete-property/ rotate; firmware-name = \"a.bin\";";
		ASSERT_TRUE(panel_start(p));
		EXPECT_TRUE(was_sent(p, 0x36, commands[5]));
		panel_remove(p);
	}

	/* The last was a mirrored 270 degrees. */
	p->props = "firmware-name = \"a.bin\";";
	ASSERT_TRUE(panel_start(p));
	EXPECT_TRUE(was_sent(p, 0x36, 0x48));
}

TEST_F(fb, a_bad_command_file_is_named)
{
	static const struct {
		__u8 commands[1009];
		size_t size;
		const char *message;
	} cases[] = {
		{ {}, 0, "firmware a.bin has no commands" },
		{ { 0x11 }, 1, "firmware a.bin ends in the middle" },
		{ { 0x36, 2, 0 }, 3, "firmware a.bin ends in the middle" },
		{ { 0xe2, 65 }, 67, "firmware a.bin has a command with over 64" },
		{ {}, 1009,
		  "firmware a.bin must be in /lib/firmware and any initramfs, with at most" },
	};
	__u8 waits[40][3];

	self->p.props = "firmware-name = \"a.bin\";";
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		panel_firmware("a.bin", cases[i].commands, cases[i].size);
		EXPECT_TRUE(is_refused(&self->p, cases[i].message, 1))
			TH_LOG("%s", cases[i].message);
	}

	for (size_t i = 0; i < ARRAY_SIZE(waits); i++)
		memcpy(waits[i], "\0\1\377", 3);
	panel_firmware("a.bin", *waits, sizeof(waits));
	EXPECT_TRUE(is_refused(&self->p, "a.bin waits for 10200 ms", 1));
	ASSERT_EQ(0, shell("echo command 0x11 or other text >/lib/firmware/a.bin"));
	EXPECT_TRUE(is_refused(&self->p, "a.bin is not a MIPI DBI command file", 1));
}

TEST_F(fb, nine_bits_need_transfers_of_nine_bytes)
{
	self->p.setup = (struct tft_setup){ .three_wire = 1, .bus_max_transfer = 8 };
	EXPECT_TRUE(is_refused(&self->p, "buswidth needs SPI transfers of 9 bytes", 1));
}

TEST_F(fb, a_bad_property_is_named)
{
	static const char *const cases[][2] = {
		{ "width = <320>; height = <240>;", "set rotate to 90 or 270" },
		{ "width = <0>;", "width is 0 but must be 32 to 240" },
		{ "width = <0xffffffff>;", "width is 4294967295" },
		{ "width = <240 320>;", "width must be one 32-bit cell" },
		{ "height = <321>;", "height is 321" },
		{ "height;", "height must be one" },
		{ "height = [01 40];", "height must be one" },
		{ "sitronix,col-offset = <1>;", "sitronix,col-offset is 1 but must be 0" },
		{ "height = <240>; sitronix,row-offset = <81>;", "row-offset is 81" },
		{ "width-mm = <1001>;", "width-mm is 1001 but must be 0 to 1000" },
		{ "height-mm = <1001>;", "height-mm is 1001 but must be 0 to 1000" },
		{ "height-mm = \"tall\";", "height-mm must be one" },
		{ "rotate = <45>;", "rotate is 45" },
		{ "rotate = <360>;", "rotate is 360" },
		{ "/delete-property/ rotate; rotation = <1>;", "rotation is 1" },
		{ "firmware-name;", "firmware-name must be one string" },
		{ "firmware-name = \"a\"; init = <0x1000021>;", "come without init" },
		{ "firmware-name = \"lost.bin\";", "firmware lost.bin must be in /lib/firmware" },
		{ TIMING(240, 240, 0), "panel-timing is for panel-mipi-dbi: give width" },
		{ TIMING(240, 320, 35), "panel-timing is for" },
		{ "reset-gpios = <&tft_gpio 1 0>;" TIMING(240, 320, 0), "reset-gpios active low" },
		{ "fps = <1 2>;", "fps must be one" },
		{ "buswidth = <16>;", "buswidth is 16" },
		{ "regwidth = <16>;", "regwidth is 16" },
		{ "startbyte = <0x70>;", "startbyte is 112" },
		{ "/delete-property/ dc-gpios;", "cannot get dc-gpios" },
		{ "reset-gpios = <&tft_gpio 0 0>;", "cannot get reset-gpios" },
		{ "led-gpios = <&tft_gpio 1 0>;", "cannot get led-gpios" },
		{ "cs-gpios = <&tft_gpio>;", "cannot get cs-gpios" },
		{ "te-gpios = <&tft_gpio 0 0>;", "cannot get te-gpios" },
		{ "te-gpios = <&tft_gpio 5 0>;", "te-gpios must be able to interrupt" },
		{ "gamma;", "gamma must be" },
		{ "gamma = <1>;", "gamma must be" },
		{ "gamma = \"" CURVE_A "\";", "gamma must be" },
		{ "gamma = \"" CURVE_A " 1;" CURVE_B "\";", "gamma must be" },
		{ "gamma = \"" CURVE_A ";" CURVE_B ";" CURVE_A "\";", "gamma must be" },
		{ "gamma = \"1" CURVE_A ";" CURVE_B "\";", "gamma must be" },
		{ "gamma = \"" CURVE_A ";g" CURVE_B "\";", "gamma must be" },
		{ "init;", "init must be 1 to 1024" },
		{ "init = [01 00 00 11 00];", "init must be 1 to 1024" },
		{ "init = <0x11>;", "init: cell 0" },
		{ "init = <0x1000111>;", "init: cell 0" },
		{ "init = <0x10000b7 0x100>;", "init: cell 1" },
		{ "init = <0x2000001 5>;", "init: cell 1" },
		{ "init = <0x3000011>;", "init: cell 0" },
		{ "init = <0x10000e0" BYTES_16 BYTES_16 BYTES_16 BYTES_16 ">;", "init: cell 64" },
		{ "init = <0x2002710 0x2000001>;", "init waits for 10001 ms" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		self->p.props = cases[i][0];
		EXPECT_TRUE(is_refused(&self->p, cases[i][1], 1))
			TH_LOG("%s", cases[i][0]);
	}
}

/* Any node is either refused by the property's name, or gives a working framebuffer. */
TEST_F_TIMEOUT(fb, random_values_are_refused_or_work, 100)
{
	static const char *const names[] = {
		"width", "height", "sitronix,col-offset", "sitronix,row-offset", "rotate", "fps",
		"buswidth", "init", "gamma", "width-mm",
	};
	static const __u32 values[] = {
		0, 1, 31, 33, 90, 239, 241, 0x10000b7, 0x2000001, 0x80000000, 0xffffffff,
	};
	struct panel *p = &self->p;
	char props[256], message[64];
	int bound = 0, len;

	p->setup = SMALL_GLASS;
	p->props = props;
	for (int i = 0; i < 40; i++) {
		const char *name = names[i % ARRAY_SIZE(names)];

		len = sprintf(props, "%s = <", name);
		do {
			len += sprintf(props + len, " %#x",
				       values[random_below(&self->seed, ARRAY_SIZE(values))]);
		} while (!random_below(&self->seed, 5) && len < 200);
		strcat(props, ">;");

		klog_mark();
		panel_add(p);
		if (panel_open(p)) {
			bound++;
			draw_noise(p, 0, 0, p->var.xres, p->var.yres, &self->seed);
			EXPECT_EQ(0, fsync(p->fd));
			EXPECT_EQ(0, panel_count(p, faults[TFT_BAD_WINDOW]));
		} else {
			/* A larger size leaves less room for the offset. */
			snprintf(message, sizeof(message), ": %s", name);
			EXPECT_EQ(1, klog_count(message) ?: klog_count("-offset is"))
				TH_LOG("%s", props);
		}
		panel_remove(p);
	}
	EXPECT_TRUE(bound > 5 && bound < 35);
}

TEST_HARNESS_MAIN
