/* SPDX-License-Identifier: GPL-2.0-only */
/* The controller's instructions, memory and timing. */
#ifndef AUXLCD_HD44780_H
#define AUXLCD_HD44780_H

#include <linux/bits.h>
#include <linux/types.h>

#define HD44780_CLEAR		0x01
#define HD44780_HOME		0x02
#define HD44780_ENTRY		0x04
#define   HD44780_INCREMENT	0x02
#define HD44780_CONTROL		0x08
#define   HD44780_DISPLAY	0x04
#define   HD44780_CURSOR	0x02
#define   HD44780_BLINK		0x01
#define HD44780_SHIFT_LEFT	0x18
#define HD44780_SHIFT_RIGHT	0x1c
#define HD44780_FUNCTION	0x20
#define   HD44780_8_BITS	0x10
#define   HD44780_TWO_LINES	0x08
#define   HD44780_TALL_FONT	0x04
#define HD44780_SET_CGRAM	0x40
#define HD44780_SET_DDRAM	0x80

/* Display memory: one line of 80 cells, or two of 40 with a gap between. */
#define HD44780_CELLS		80
#define HD44780_LINE_CELLS	40
#define HD44780_SECOND_LINE	0x40
#define HD44780_ADDRESSES	(HD44780_SECOND_LINE + HD44780_LINE_CELLS)

#define HD44780_MAX_CONTROLLERS	2

/*
 * The slowest figures of the supported modules, stretched from a 270 kHz
 * oscillator to 190 kHz and rounded up.
 */
#define HD44780_EXEC_US		57	/* 40 us */
#define HD44780_WAKE1_US	5900	/* 4.1 ms */
#define HD44780_WAKE2_US	150	/* 100 us */
#define HD44780_POWER_MS	60	/* 40 ms */

/* Also for clear. 1.64 ms stretches to 2.34, but real glass has taken longer. */
#define HD44780_HOME_US		3000

/* Winstar's OLED controller. Its datasheet gives no tolerance, so it gets the same. */
#define WS0010_TEXT_MODE	0x17	/* and the panel's supply on */
#define WS0010_SYNC_PULSES	5
#define WS0010_CLEAR_US		8820	/* 6.2 ms */
#define WS0010_POWER_MS		500

#define ST7032_MAX_CONTRAST	63

enum hd44780_op_flag {
	HD44780_OP_DATA		= BIT(0),	/* RS high */
	HD44780_OP_SECOND	= BIT(1),	/* to the second controller */
	HD44780_OP_HALF		= BIT(2),	/* on a 4-bit bus, the high nibble alone */
	HD44780_OP_BLIND	= BIT(3),	/* the busy flag cannot be read after it */
};

/**
 * struct hd44780_op - one byte for a controller
 * @value: instruction or data
 * @flags: enum hd44780_op_flag
 * @wait_us: how long the controller may be busy with it
 */
struct hd44780_op {
	u8 value;
	u8 flags;
	u16 wait_us;
};

static inline bool auxlcd_address_exists(unsigned int address, bool two_lines)
{
	if (!two_lines)
		return address < HD44780_CELLS;
	return address < HD44780_LINE_CELLS ||
	       (address >= HD44780_SECOND_LINE && address < HD44780_ADDRESSES);
}

#endif
