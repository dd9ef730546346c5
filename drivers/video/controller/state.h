/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7789V_STATE_H
#define ST7789V_STATE_H

/**
 * enum st7789v_state - what is known about the controller, from the least to the most
 * @ST7789V_OFF: its supply is not held
 * @ST7789V_COLD: powered, and yet to be reset
 * @ST7789V_UNKNOWN: any register may be wrong, and it may be asleep
 * @ST7789V_STALE: any register may be wrong, but it is out of sleep mode
 * @ST7789V_ASLEEP: set up, with the display off, in sleep mode
 * @ST7789V_AWAKE: set up; the display may be on or off
 * @ST7789V_BLANK: set up, with the display off
 * @ST7789V_SHOWING: set up, with the display on
 */
enum st7789v_state {
	ST7789V_OFF,
	ST7789V_COLD,
	ST7789V_UNKNOWN,
	ST7789V_STALE,
	ST7789V_ASLEEP,
	ST7789V_AWAKE,
	ST7789V_BLANK,
	ST7789V_SHOWING,
};

#endif
