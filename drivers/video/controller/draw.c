// SPDX-License-Identifier: GPL-2.0-only
/* Writing to the controller's RAM: address modes, scrolling and windows. */

#include <video/mipi_display.h>

#include "../picture/pixels.h"
#include "panel.h"

#define ST7789V_COLMOD_12_BITS	(MIPI_DCS_PIXEL_FMT_16BIT << 4 | MIPI_DCS_PIXEL_FMT_12BIT)
#define ST7789V_COLMOD_16_BITS	(MIPI_DCS_PIXEL_FMT_16BIT << 4 | MIPI_DCS_PIXEL_FMT_16BIT)

/* Send a command with one parameter, unless the controller is @known to have that value. */
static int st7789v_set_mode(struct st7789v_panel *panel, u8 command, int *known, u8 value)
{
	if (*known == value)
		return 0;
	*known = value;
	return st7789v_command(&panel->bus, command, value);
}

/*
 * With MV and MY, the controller turns the picture, and takes it row by row. Without
 * them, it takes its own rows from first to last, which is the order of the scan.
 */
static int st7789v_set_order(struct st7789v_panel *panel, bool scan_order)
{
	const struct st7789v_config *config = &panel->config;
	u8 madctl = config->bgr ? ST7789V_MADCTL_BGR : 0;

	if (st7789v_mirrors_columns(config))
		madctl |= ST7789V_MADCTL_MX;
	if (!scan_order && st7789v_mirrors_rows(config))
		madctl |= ST7789V_MADCTL_MY;
	if (!scan_order && st7789v_is_landscape(config))
		madctl |= ST7789V_MADCTL_MV;
	return st7789v_set_mode(panel, MIPI_DCS_SET_ADDRESS_MODE, &panel->madctl, madctl);
}

static int st7789v_scroll_to(struct st7789v_panel *panel, unsigned int scroll)
{
	const struct st7789v_config *config = &panel->config;
	unsigned int start = scroll;

	/* The register counts the RAM's own rows, which a mirrored picture fills from the end. */
	if (scroll && st7789v_mirrors_rows(config))
		start = config->height - scroll;
	start = config->fixed_scroll ?: config->row_offset + start;

	panel->scroll = scroll;
	return st7789v_command16(&panel->bus, MIPI_DCS_SET_SCROLL_START, cpu_to_be16(start));
}

/*
 * Noise may have turned on partial mode. The command that ends it also ends scrolling,
 * and a scrolled picture would jump for a moment. There, the part is made the whole.
 */
static int st7789v_show_all_rows(struct st7789v_panel *panel, bool scrolled)
{
	if (!scrolled)
		return st7789v_command(&panel->bus, MIPI_DCS_ENTER_NORMAL_MODE);
	return st7789v_command16(&panel->bus, MIPI_DCS_SET_PARTIAL_ROWS, 0,
				 cpu_to_be16(ST7789V_RAM_ROWS - 1));
}

int st7789v_panel_set_addressing(struct st7789v_panel *panel, unsigned int scroll)
{
	const struct st7789v_config *config = &panel->config;
	unsigned int top = config->fixed_scroll ? 0 : config->row_offset;
	unsigned int height = config->fixed_scroll ? ST7789V_RAM_ROWS : config->height;
	int ret;

	panel->colmod = -1;
	panel->madctl = -1;
	ret = st7789v_show_all_rows(panel, scroll || config->fixed_scroll) ?:
	      st7789v_set_order(panel, false);

	/* Scroll mode is not to be on while MV is set, unless the node insists. */
	if (ret || !(st7789v_can_scroll(config) || config->fixed_scroll))
		return ret;

	ret = st7789v_command16(&panel->bus, MIPI_DCS_SET_SCROLL_AREA, cpu_to_be16(top),
				cpu_to_be16(height), cpu_to_be16(ST7789V_RAM_ROWS - top - height));
	return ret ?: st7789v_scroll_to(panel, scroll);
}

static struct st7789v_rect st7789v_transpose(struct st7789v_rect rect)
{
	return (struct st7789v_rect){ rect.y0, rect.x0, rect.y1, rect.x1 };
}

/* The addresses of a window. MX and MY count from the RAM's far end, whatever MV says. */
static struct st7789v_rect st7789v_address(const struct st7789v_config *config,
					   struct st7789v_rect window, bool scan_order)
{
	unsigned int col = config->col_offset, row = config->row_offset;
	bool landscape = st7789v_is_landscape(config);
	struct st7789v_rect at = landscape ? st7789v_transpose(window) : window;

	if (st7789v_mirrors_columns(config))
		col = ST7789V_RAM_COLS - config->width - col;
	if (st7789v_mirrors_rows(config) && !scan_order)
		row = ST7789V_RAM_ROWS - config->height - row;
	if (st7789v_mirrors_rows(config) && scan_order)
		at = (struct st7789v_rect){ at.x0, config->height - at.y1,
					    at.x1, config->height - at.y0 };

	at = (struct st7789v_rect){ col + at.x0, row + at.y0, col + at.x1, row + at.y1 };
	return landscape && !scan_order ? st7789v_transpose(at) : at;
}

/* The order in which the controller expects a window's pixels. */
static struct st7789v_walk st7789v_walk(const struct st7789v_config *config,
					const struct st7789v_frames *frames,
					struct st7789v_rect window, bool scan_order)
{
	int lines = window.y1 - window.y0;
	struct st7789v_walk walk = {
		.line = frames->sent + window.y0 * frames->stride + window.x0,
		.along = 1,
		.across = frames->stride,
		.length = window.x1 - window.x0,
	};

	if (scan_order && st7789v_is_landscape(config)) {
		swap(walk.along, walk.across);
		swap(walk.length, lines);
	}
	if (scan_order && st7789v_mirrors_rows(config)) {
		walk.line += (lines - 1) * walk.across;
		walk.across = -walk.across;
	}
	return walk;
}

static int st7789v_open_window(struct st7789v_bus *bus, struct st7789v_rect at)
{
	return st7789v_command16(bus, MIPI_DCS_SET_COLUMN_ADDRESS, cpu_to_be16(at.x0),
				 cpu_to_be16(at.x1 - 1)) ?:
	       st7789v_command16(bus, MIPI_DCS_SET_PAGE_ADDRESS, cpu_to_be16(at.y0),
				 cpu_to_be16(at.y1 - 1)) ?:
	       st7789v_command(bus, MIPI_DCS_WRITE_MEMORY_START);
}

/* Send what @walk gives to a @window. In 12 bits, an odd number leaves one pixel over. */
static int st7789v_fill_window(struct st7789v_panel *panel, struct st7789v_rect window,
			       struct st7789v_walk *walk, bool scan_order, bool coarse)
{
	unsigned int count = round_down(st7789v_area(window), coarse ? 2 : 1);
	struct st7789v_bus *bus = &panel->bus;
	int ret;

	ret = st7789v_set_mode(panel, MIPI_DCS_SET_PIXEL_FORMAT, &panel->colmod,
			       coarse ? ST7789V_COLMOD_12_BITS : ST7789V_COLMOD_16_BITS) ?:
	      st7789v_set_order(panel, scan_order);
	if (ret)
		return ret;
	return st7789v_open_window(bus, st7789v_address(&panel->config, window, scan_order)) ?:
	       st7789v_bus_pixels(bus, walk, count, coarse);
}

/* The window of the next pixel that @walk would give. */
static struct st7789v_rect st7789v_next_pixel(const struct st7789v_frames *frames,
					      const struct st7789v_walk *walk)
{
	unsigned int at = walk->line + walk->done * walk->along - frames->sent;
	unsigned int x = at % frames->stride, y = at / frames->stride;

	return (struct st7789v_rect){ x, y, x + 1, y + 1 };
}

/* The last pixels may still be on the wire when this returns; see st7789v_bus_wait(). */
int st7789v_panel_draw(struct st7789v_panel *panel, const struct st7789v_frames *frames,
		       const struct st7789v_plan *plan)
{
	unsigned int i;
	int ret = 0;

	if (plan->scroll != panel->scroll)
		ret = st7789v_scroll_to(panel, plan->scroll);

	for (i = 0; i < plan->count && !ret; i++) {
		struct st7789v_rect window = plan->windows[i];
		bool scan_order = st7789v_area(window) >= plan->scan_order_from;
		struct st7789v_walk walk = st7789v_walk(&panel->config, frames, window, scan_order);

		if (READ_ONCE(panel->bus.cancelled))
			return -ECANCELED;
		ret = st7789v_fill_window(panel, window, &walk, scan_order, plan->coarse);
		if (!ret && plan->coarse && st7789v_area(window) % 2)
			ret = st7789v_fill_window(panel, st7789v_next_pixel(frames, &walk), &walk,
						  scan_order, false);
	}
	return ret;
}
