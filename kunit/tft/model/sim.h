/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What guest programs see of a simulated panel: debugfs' auxlcd-st7789v/N for
 * chip select N. Reading it gives what the controller scans out, as 320 rows of
 * 240 RGB565 pixels in the colours that the eye would see. N-scan has the same
 * form, and holds the scan that the last watch kept.
 */
#ifndef SIM_ST7789V_H
#define SIM_ST7789V_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define TFT_PANELS	2
#define TFT_COLS	240
#define TFT_ROWS	320
#define TFT_MAX_PARAMS	16
/* The chip select after the panels' is for another device, such as neighbour.c's. */
#define TFT_OTHER_CS	TFT_PANELS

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
	TFT_BAD_TRANSFER,	/* too long, unfit for DMA, or it or D/C changed meanwhile */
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
 * @bus_core_hz: as on a Pi, its clock is this over an even number; with 0 it is exact
 * @bus_idle_hz: what that core really runs at, unknown to the controller's driver; or 0
 * @bus_hides_speed: it leaves effective_speed_hz at 0
 * @oscillator: how much faster than specified the panel scans, from -10 to 10 percent
 */
struct tft_setup {
	__u32 width, height, col, row;
	__u32 bgr, no_inversion;
	__u32 three_wire, no_cs, te_wired, led_active_low, switched_power;
	__u32 gpio_cs, bus_has_9_bits, bus_clock_late, bus_max_transfer;
	__u32 bus_core_hz, bus_idle_hz, bus_hides_speed;
	__s32 oscillator;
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
 * @longest_message_ns: the longest that one message held the bus
 * @sleep_outs: sleep-out commands, of which each set-up has one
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
	__u64 longest_message_ns, sleep_outs;
	__u64 windows, scrolls, resets, flashes, pixels_changed, coarse_pixels;
	__u32 faults[TFT_FAULTS];
};

/**
 * struct tft_state - a panel now
 * @count: its history
 * @scan_ns: the time for one scan
 * @te_rose_ns: when TE last rose, on the monotonic clock; 0 while it is silent or not wired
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
	__u64 scan_ns, te_rose_ns;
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

/**
 * struct tft_watching - how to watch the scans
 * @ignored: bits of a pixel that do not count; TFT_FINE_BITS for pictures sent in 12 bits
 * @keep: keep the most torn of the first few scans that changed, or else the first, for N-scan
 */
struct tft_watching {
	__u16 ignored, keep;
};

#define TFT_FINE_BITS	0x0861

/**
 * struct tft_tears - what the scans showed during a watch
 * @first_swap_ns: when the scan of the first swap began, on the monotonic clock
 * @last_swap_ns: likewise for the last
 * @swaps: times that one whole picture followed the other
 * @changed_lines: lines in which the two differ
 * @torn_scans: scans that showed neither picture whole
 * @split_lines: lines that some scan showed as in neither picture
 * @edges: the most changes between old and new lines in one scan; a straight tear has one
 *
 * The old picture is the one at the watch's start, and the new one that at its end.
 * In between there may be one update, or a stream that alternates between the two.
 */
struct tft_tears {
	__u64 first_swap_ns, last_swap_ns;
	__u32 swaps, changed_lines, torn_scans, split_lines, edges;
};

/* Fits a new panel, which is powered on with noise in its RAM. */
#define TFT_SET_UP	_IOW('t', 0xa0, struct tft_setup)
#define TFT_GET_STATE	_IOR('t', 0xa1, struct tft_state)
#define TFT_FAIL	_IOW('t', 0xa2, struct tft_failure)
#define TFT_ADD_NOISE	_IOW('t', 0xa3, struct tft_noise)
/* A short loss of power, which the bus does not see. */
#define TFT_POWER_CYCLE	_IO('t', 0xa4)
#define TFT_WATCH	_IOW('t', 0xa5, struct tft_watching)
/* Ends the watch. ENOSPC if the glass changed in too many scans. */
#define TFT_GET_TEARS	_IOR('t', 0xa6, struct tft_tears)
/* The wire comes off the TE pin. */
#define TFT_CUT_TE	_IO('t', 0xa7)
/* A longer loss: from the first call to the second, nothing reaches the controller. */
#define TFT_UNPLUG	_IO('t', 0xa8)
#define TFT_PLUG_IN	_IO('t', 0xa9)

#endif
