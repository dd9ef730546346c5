// SPDX-License-Identifier: GPL-2.0-only
/* The register values of a panel: the default ones, the node's, or a command file's. */

#include <linux/cleanup.h>
#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/firmware.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <video/mipi_display.h>

#include "../../compat.h"
#include "../picture/plan.h"
#include "read.h"

#define ST7789V_MAX_INIT_MS	10000

/* These bits of LCMCTRL invert those of the address mode. */
#define ST7789V_LCMCTRL_XMY	BIT(6)
#define ST7789V_LCMCTRL_XMV	BIT(1)

/* Section 8.2 of the HT020SQV003NS datasheet; setup.c adds the modes. */
static const u32 st7789v_default_init[] = {
	ST7789V_INIT_COMMAND | MIPI_DCS_ENTER_INVERT_MODE,
	ST7789V_INIT_COMMAND | 0xb2, 0x05, 0x05, 0x00, 0x33, 0x33,	/* porches */
	ST7789V_INIT_COMMAND | 0xb7, 0x75,				/* gate voltages */
	ST7789V_INIT_COMMAND | 0xbb, 0x22,				/* VCOM */
	ST7789V_INIT_COMMAND | 0xc0, 0x2c,				/* LCM control */
	ST7789V_INIT_COMMAND | 0xc2, 0x01,				/* use the next two */
	ST7789V_INIT_COMMAND | 0xc3, 0x13,				/* VRH */
	ST7789V_INIT_COMMAND | 0xc4, 0x20,				/* VDV */
	ST7789V_INIT_COMMAND | 0xc6, 0x11,				/* frame rate */
	ST7789V_INIT_COMMAND | 0xd0, 0xa4, 0xa1,			/* supplies */
	ST7789V_INIT_COMMAND | 0xd6, 0xa1,				/* undocumented */
};

static const u8 st7789v_default_gamma[2][ST7789V_GAMMA_LEN] = {
	{ 0xd0, 0x05, 0x0a, 0x09, 0x08, 0x05, 0x2e, 0x44, 0x45, 0x0f, 0x17, 0x16, 0x2b, 0x33 },
	{ 0xd0, 0x05, 0x0a, 0x09, 0x08, 0x05, 0x2e, 0x43, 0x45, 0x0f, 0x16, 0x16, 0x2b, 0x33 },
};

/* One curve; returns the text after it, or NULL. */
static const char *st7789v_parse_curve(const char *text, u8 *curve)
{
	unsigned int i, value;

	for (i = 0; i < ST7789V_GAMMA_LEN; i++) {
		text += strspn(text, " \t,");
		if (!strncasecmp(text, "0x", 2))
			text += 2;
		if (!isxdigit(*text))
			return NULL;
		for (value = 0; isxdigit(*text); text++) {
			value = value << 4 | hex_to_bin(*text);
			if (value > U8_MAX)
				return NULL;
		}
		curve[i] = value;
	}
	return text + strspn(text, " \t,");
}

static bool st7789v_parse_gamma(const char *text, u8 gamma[2][ST7789V_GAMMA_LEN])
{
	text = st7789v_parse_curve(skip_spaces(text), gamma[0]);
	if (!text || (*text != ';' && *text != '\n'))
		return false;
	text = st7789v_parse_curve(skip_spaces(text + 1), gamma[1]);
	return text && !text[strspn(text, " \t\n;")];
}

static int st7789v_read_gamma(struct st7789v_config *config, struct device *dev)
{
	const char *text;

	memcpy(config->gamma, st7789v_default_gamma, sizeof(config->gamma));
	if (!device_property_present(dev, "gamma"))
		return 0;
	if (device_property_read_string(dev, "gamma", &text) ||
	    !st7789v_parse_gamma(text, config->gamma))
		return dev_err_probe(dev, -EINVAL,
				     "gamma must be two curves of %u hexadecimal bytes, with ';' between them\n",
				     ST7789V_GAMMA_LEN);
	config->send_gamma = true;
	return 0;
}

/* Check the sequence, and note what it says about inversion and gamma. */
static int st7789v_check_init(struct st7789v_config *config, struct device *dev, const char *name,
			      unsigned int max_params)
{
	unsigned int i, room = 0, total_ms = 0;

	config->send_gamma = true;
	for (i = 0; i < config->init_len; i++) {
		u32 cell = config->init[i];

		if (cell <= U8_MAX && room) {
			room--;
		} else if ((cell & ~U8_MAX) == ST7789V_INIT_COMMAND) {
			u8 command = cell;

			room = max_params;
			if (command == MIPI_DCS_ENTER_INVERT_MODE ||
			    command == MIPI_DCS_EXIT_INVERT_MODE)
				config->invert = command == MIPI_DCS_ENTER_INVERT_MODE;
			if (command == ST7789V_PVGAMCTRL || command == ST7789V_NVGAMCTRL)
				config->send_gamma = false;
		} else if ((cell & ~U16_MAX) == ST7789V_INIT_DELAY) {
			room = 0;
			total_ms += cell & U16_MAX;
		} else {
			return dev_err_probe(dev, -EINVAL,
					     "init: cell %u (%#x) must be a command (0x10000cc), a wait (0x200tttt) or one of up to %u bytes after a command\n",
					     i, cell, max_params);
		}
	}
	if (total_ms > ST7789V_MAX_INIT_MS)
		return dev_err_probe(dev, -EINVAL, "%s waits for %u ms but may take %u\n", name,
				     total_ms, ST7789V_MAX_INIT_MS);
	return 0;
}

static int st7789v_read_init(struct st7789v_config *config, struct device *dev)
{
	u32 *cells;
	int count;

	config->init = st7789v_default_init;
	config->init_len = ARRAY_SIZE(st7789v_default_init);
	if (!device_property_present(dev, "init"))
		return 0;

	count = device_property_count_u32(dev, "init");
	if (count < 1 || count > ST7789V_MAX_INIT_CELLS)
		return dev_err_probe(dev, -EINVAL, "init must be 1 to %u 32-bit cells\n",
				     ST7789V_MAX_INIT_CELLS);

	cells = devm_kcalloc(dev, count, sizeof(*cells), GFP_KERNEL);
	if (!cells)
		return -ENOMEM;
	config->init = cells;
	config->init_len = count;
	return device_property_read_u32_array(dev, "init", cells, count);
}

static int st7789v_read_file(struct st7789v_config *config, struct device *dev, const char *name)
{
	u8 *file __free(kfree) = kmalloc(ST7789V_MAX_FILE, GFP_KERNEL);
	const struct firmware *firmware;
	const char *fault;
	size_t size;
	u32 *cells;
	int ret;

	if (!file)
		return -ENOMEM;
	ret = request_firmware_into_buf(&firmware, name, dev, file, ST7789V_MAX_FILE);
	if (ret)
		return dev_err_probe(dev, ret,
				     "firmware %s must be in /lib/firmware and any initramfs, with at most %u bytes\n",
				     name, ST7789V_MAX_FILE);
	size = firmware->size;
	release_firmware(firmware);

	cells = devm_kcalloc(dev, size, sizeof(*cells), GFP_KERNEL);
	if (!cells)
		return -ENOMEM;
	config->init = cells;
	fault = st7789v_parse_commands(file, size, cells, &config->init_len);
	return fault ? dev_err_probe(dev, -EINVAL, "firmware %s %s\n", name, fault) : 0;
}

/* The parameters of the last @command in the sequence that has @params of them, or NULL. */
const u32 *st7789v_find_command(const struct st7789v_config *config, u8 command,
				unsigned int params)
{
	const u32 *cell, *end = config->init + config->init_len, *found = NULL;
	unsigned int count;

	for (cell = config->init; cell < end; cell += 1 + count) {
		count = 0;
		while (cell + 1 + count < end && cell[1 + count] <= U8_MAX)
			count++;
		if (*cell == (ST7789V_INIT_COMMAND | command) && count >= params)
			found = cell + 1;
	}
	return found;
}

/* Section 9.2.16. A register that the sequence leaves alone has its value from the reset. */
static void st7789v_note_scan(struct st7789v_config *config)
{
	const u32 *porches = st7789v_find_command(config, ST7789V_PORCTRL, 2);
	const u32 *rate = st7789v_find_command(config, ST7789V_FRCTRL2, 1);
	const u32 *lcm = st7789v_find_command(config, ST7789V_LCMCTRL, 1);
	unsigned int line_ns = (250 + 16 * (rate ? *rate & 0x1f : 0x0f)) * 100;

	config->porch = porches ? (porches[0] & 0x7f) + (porches[1] & 0x7f) : 2 * 0x0c;
	config->scan_ns = (config->porch + ST7789V_RAM_ROWS) * line_ns;
	config->turned = lcm && *lcm & (ST7789V_LCMCTRL_XMY | ST7789V_LCMCTRL_XMV);
}

/* Turn the picture as the file's last address mode does. */
static void st7789v_follow_address_mode(struct st7789v_config *config)
{
	const u32 *found = st7789v_find_command(config, MIPI_DCS_SET_ADDRESS_MODE, 1);
	u8 mode = found ? *found : 0;

	config->bgr = mode & ST7789V_MADCTL_BGR;
	if (mode & ST7789V_MADCTL_MV) {
		config->rotate = mode & ST7789V_MADCTL_MX ? 270 : 90;
		config->mirror = st7789v_mirrors_rows(config) != !!(mode & ST7789V_MADCTL_MY);
	} else {
		config->rotate = mode & ST7789V_MADCTL_MY ? 180 : 0;
		config->mirror = st7789v_mirrors_columns(config) != !!(mode & ST7789V_MADCTL_MX);
	}
}

static int st7789v_read_firmware(struct st7789v_config *config, struct device *dev)
{
	const char *name;
	int ret;

	if (device_property_read_string(dev, "firmware-name", &name) || !*name ||
	    device_property_present(dev, "init"))
		return dev_err_probe(dev, -EINVAL,
				     "firmware-name must be one string, and come without init\n");

	ret = st7789v_read_file(config, dev, name) ?:
	      st7789v_check_init(config, dev, name, ST7789V_MAX_PARAMS);
	if (ret)
		return ret;

	/* panel-mipi-dbi, whose files these are, adds no gamma curves of its own. */
	config->send_gamma = false;
	st7789v_follow_address_mode(config);
	return 0;
}

int st7789v_read_registers(struct st7789v_config *config, struct device *dev)
{
	int ret;

	if (device_property_present(dev, "firmware-name"))
		ret = st7789v_read_firmware(config, dev);
	else
		ret = st7789v_read_init(config, dev) ?:
		      st7789v_check_init(config, dev, "init", ST7789V_FBTFT_PARAMS);
	if (ret)
		return ret;

	st7789v_note_scan(config);
	return st7789v_read_gamma(config, dev);
}
