/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What guest programs see of a simulated panel: debugfs' auxlcd-st7789v/N for
 * chip select N. Reading it gives what the controller scans out, as 320 rows of
 * 240 RGB565 pixels in the colours that the eye would see.
 */
#ifndef SIM_ST7789V_H
#define SIM_ST7789V_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define TFT_PANELS	2
#define TFT_COLS	240
#define TFT_ROWS	320
#define TFT_MAX_PARAMS	16

/* Panel N has the lines from N * TFT_LINES. */
enum { TFT_DC, TFT_RESET, TFT_LED, TFT_TE, TFT_POWER, TFT_CS, TFT_LINES = 8 };

enum tft_fault {
	TFT_SHORT_RESET,	/* low for under 10 us */
	TFT_BUSY,		/* under 5 ms after a reset or a change of sleep mode */
	TFT_EARLY_SLEEP,	/* such a change under 120 ms after either */
	TFT_EARLY_POWER_OFF,	/* under 120 ms after sleep-in, or without it */
	TFT_DEAF,		/* sent to a controller in reset or without power */
	TFT_BAD_COMMAND,	/* unknown, or a read */
	TFT_BAD_LENGTH,		/* too few or too many parameters, or part of a pixel */
	TFT_BAD_WINDOW,		/* backwards, outside the RAM, or overfilled */
	TFT_BAD_SCROLL,		/* areas that do not add up, or a start outside */
	TFT_BAD_MODE,		/* the wrong clock polarity or phase */
	TFT_BAD_TRANSFER,	/* too long, unfit for DMA, or D/C moved during it */
	TFT_NOISE,		/* the display came on over unwritten RAM */
	TFT_LIT_EARLY,		/* the backlight came on before the display */
	TFT_EARLY_DISPLAY,	/* display-on in sleep mode, or under 120 ms after it */
	TFT_SCROLL_TURNED,	/* scroll mode while MV is set */
	TFT_BACK_POWERED,	/* an input is high while the supply is off */
	TFT_HASTY_SETUP,	/* a command that stays, with a clock cycle under 66 ns */
	TFT_FAULTS
};

/**
 * struct tft_setup - how a panel is built and wired; all 0 is an HT020SQV003NS
 * @width: of the glass, or 0 for 240
 * @height: of the glass, or 0 for 320
 * @col: first RAM column behind the glass
 * @row: first RAM row behind the glass
 * @bgr: the colour filters are swapped
 * @no_inversion: the glass is true with inversion off
 * @three_wire: there is no D/C line, but a ninth bit
 * @no_cs: chip select is tied low, so only SPI mode 3 works
 * @te_wired: the TE pin reaches its GPIO
 * @led_active_low: the backlight is lit while its line is low
 * @switched_power: TFT_POWER feeds the panel
 * @gpio_cs: it listens only while TFT_CS is low
 * @bus_has_9_bits: the SPI controller can send 9-bit words
 * @bus_clock_late: as spi-bcm2835, it gives the clock its idle level with the first message
 * @bus_max_transfer: its limit in bytes, or 0
 */
struct tft_setup {
	__u32 width, height, col, row;
	__u32 bgr, no_inversion;
	__u32 three_wire, no_cs, te_wired, led_active_low, switched_power;
	__u32 gpio_cs, bus_has_9_bits, bus_clock_late, bus_max_transfer;
};

/**
 * struct tft_counters - since the last TFT_SET_UP
 * @bytes: on the wire
 * @transfers: SPI transfers, also failed ones
 * @failed: transfers and GPIO writes that failed
 * @failed_ns: when the last failed, on the monotonic clock
 * @last_ns: when the last transfer ended, or will end
 * @model_ns: CPU time that the simulation took, which hardware would not
 * @te_ns: the time from a TE pulse to the last memory write command
 * @windows: memory write commands
 * @scrolls: scroll start commands
 * @resets: pulses on the reset line
 * @flashes: times that a display that was on went off or changed its colours
 * @pixels_changed: writes that gave a pixel another value
 * @coarse_pixels: pixels that came in 12 bits
 * @faults: by enum tft_fault
 */
struct tft_counters {
	__u64 bytes, transfers, failed, failed_ns, last_ns, model_ns, te_ns;
	__u64 windows, scrolls, resets, flashes, pixels_changed, coarse_pixels;
	__u32 faults[TFT_FAULTS];
};

/**
 * struct tft_state - a panel now
 * @count: its history
 * @powered: it has its supply
 * @in_reset: the reset line is low
 * @awake: it is out of sleep mode
 * @display_on: the display is on
 * @lit: the backlight is on
 * @busy: a transfer is on the wire
 * @params: the parameters last given to each command
 */
struct tft_state {
	struct tft_counters count;
	__u8 powered, in_reset, awake, display_on, lit, busy;
	__u8 params[256][TFT_MAX_PARAMS];
};

/**
 * struct tft_failure - transfers that time out
 * @after: how many succeed first
 * @count: how many fail
 * @percent: how much of each arrives
 * @power_cycle: the panel also loses its power for a moment
 * @gpio: writes to GPIO lines fail, with EIO, in the place of transfers
 */
struct tft_failure {
	__u32 after, count, percent, power_cycle, gpio;
};

/**
 * struct tft_noise - a command that no driver sent; it breaks no rule
 * @len: bytes, the command among them
 * @bytes: the command and its data
 */
struct tft_noise {
	__u8 len, bytes[63];
};

/* Fits a new panel, which is powered on with noise in its RAM. */
#define TFT_SET_UP	_IOW('t', 0xa0, struct tft_setup)
#define TFT_GET_STATE	_IOR('t', 0xa1, struct tft_state)
#define TFT_FAIL	_IOW('t', 0xa2, struct tft_failure)
#define TFT_ADD_NOISE	_IOW('t', 0xa3, struct tft_noise)
#define TFT_POWER_CYCLE	_IO('t', 0xa4)

#endif
