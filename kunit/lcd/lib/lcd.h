/* SPDX-License-Identifier: GPL-2.0-only */
/* A simulated character LCD with a driver bound to it. Calls on the model abort if they fail. */
#ifndef LCD_H
#define LCD_H

#include <stdio.h>

#include "guest.h"
#include "../model/sim.h"

#define LCD_MAINLINE	"hd44780"

/* Nodes for &light and &vdd. */
#define LCD_PWM_BACKLIGHT							\
	"light: light { compatible = \"pwm-backlight\"; pwms = <&lcd_gpio 0 1020000 0>;"	\
	"brightness-levels = <0 255>; num-interpolated-steps = <255>;"		\
	"default-brightness-level = <255>; };"
#define LCD_SUPPLY(rig)								\
	"vdd: vdd { compatible = \"regulator-fixed\"; regulator-name = \"vdd\";"	\
	"gpio = <&lcd_" rig " 13 0>; enable-active-high; };"

/* Members of struct lcd_setup for other boards, on a rig. */
#define LCD_MCP23008(on)	.rig = (on), .module.expander = SIM_LCD_MCP23008,	\
				.module.wiring = SIM_LCD_ADAFRUIT
#define LCD_PLATE(on)		.rig = (on), .module.expander = SIM_LCD_MCP23017,	\
				.module.wiring = SIM_LCD_PLATE, .expander = true
#define LCD_WS0010(on)		.rig = (on), .module.profile = SIM_LCD_WS0010
#define LCD_AIP31068(on)	.rig = (on), .module.profile = SIM_LCD_AIP31068
#define LCD_ST7032(on)		.rig = (on), .module.profile = SIM_LCD_ST7032

/**
 * struct lcd_setup - a module, its wiring and its node; all zeros is a stock 20x4
 * @rig: one of board.dtsi, without "lcd_"; NULL means "gpio"
 * @module: the module; a size of 0 means 20x4
 * @eight_bit: wire all the data lines
 * @expander: on an I2C rig, use hit,hd44780 on the kernel's driver of the expander, &port_RIG
 * @driver: LCD_MAINLINE, or NULL for ours
 * @props: more properties, which replace the usual ones of their names
 * @without: names of usual properties to leave out
 * @nodes: more nodes for the root
 */
struct lcd_setup {
	const char *rig;
	struct sim_lcd_config module;
	bool eight_bit;
	bool expander;
	const char *driver;
	const char *props;
	const char *without;
	const char *nodes;
};

/**
 * struct lcd - a display under test
 * @setup: how it was made, with the defaults filled in
 * @sim: the model's descriptor
 * @overlay: the descriptor that keeps the node
 * @fd: the display, open for writing, or -1
 * @device: its device's folder in sysfs
 * @driver: its driver's
 * @node: its name in /dev, while bound
 * @seen: the latest look at the model
 * @text: what lcd_glass() and its like return
 */
struct lcd {
	struct lcd_setup setup;
	int sim, overlay, fd;
	char device[96], driver[96], node[16];
	struct sim_lcd_state seen;
	char text[1024];
};

/* A program may define this, as properties for all its nodes. */
extern const char *lcd_common_props;

/* lcd-node.c: the overlay for @setup, in which no member is left to its default. */
void lcd_print_node(FILE *dts, const struct lcd_setup *setup, bool on_i2c);

/* Fit the module and add its node. True if a driver has bound. */
bool lcd_add(struct lcd *lcd, const struct lcd_setup *setup);
/* The same, and open @lcd->fd. */
bool lcd_start(struct lcd *lcd, const struct lcd_setup *setup);
void lcd_remove(struct lcd *lcd);

/* These return -errno on failure. */
int lcd_open(struct lcd *lcd, int flags);
int lcd_bind(struct lcd *lcd);
int lcd_unbind(struct lcd *lcd);
int lcd_set(struct lcd *lcd, const char *attribute, const char *value);
/* Write all of @text to @fd in one call; 0 on success. */
int lcd_puts(int fd, const char *text);

bool lcd_is_bound(struct lcd *lcd);
/* Start afresh with a new module and a newly bound driver, and open @lcd->fd. */
bool lcd_restart(struct lcd *lcd);
/* An attribute's value, without its newline. */
const char *lcd_get(struct lcd *lcd, const char *attribute);
/* What cat gives. */
const char *lcd_read(struct lcd *lcd);

/* lcd-neighbour.c: the longest that another device on the bus waits while @stream is sent. */
__u64 lcd_neighbour_wait_ns(struct lcd *lcd, const char *stream);

/* The model. */
int lcd_sim_open(const char *rig);
void lcd_sim(struct lcd *lcd, unsigned long command, unsigned long argument);
struct sim_lcd_state *lcd_look(struct lcd *lcd);
void lcd_fail(struct lcd *lcd, unsigned int after, unsigned int count, unsigned int bytes);
/* The rows, joined by '|', without spaces and rows at the end. Not ASCII is "<hex>". */
const char *lcd_glass(struct lcd *lcd);
/* True if the glass comes to show @text within @ms. */
bool lcd_shows_within(struct lcd *lcd, const char *text, unsigned int ms);
/* The violated limits with their counts, or "". */
const char *lcd_violations(struct lcd *lcd);
/* The same without @limit, which a fault has made unavoidable; then recounts. */
const char *lcd_violations_but(struct lcd *lcd, enum sim_lcd_limit limit);
/* "row,column" of each cell with an underline (_) or a blinking block (#), or "". */
const char *lcd_cursor(struct lcd *lcd);
/* The dots of a cell in the latest look, as on ROM A00: eight rows of five bits. */
void lcd_dots(const struct sim_lcd_state *seen, unsigned int row, unsigned int col,
	      __u8 dots[8]);
/* True if two looks show the same dots, cursor and backlight. */
bool lcd_same_picture(const struct sim_lcd_state *a, const struct sim_lcd_state *b);

/*
 * A stream that gives every cell a letter which depends on its place and on
 * @round, and what lcd_glass() must then say. Each buffer takes LCD_PAGE bytes.
 */
#define LCD_PAGE	256
void lcd_page(const struct lcd *lcd, unsigned int round, char *stream, char *glass);

/* lcd-rom.c: the dots of a code on ROM A00, and the code as UTF-8. */
void lcd_rom_dots(__u8 code, __u8 dots[8]);
const char *lcd_rom_text(__u8 code);

#endif
