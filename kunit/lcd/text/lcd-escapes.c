// SPDX-License-Identifier: GPL-2.0-only
/* Control characters and escapes, as Documentation/escapes.rst gives them. */
#include "lcd-test.h"

#define ROW	"0123456789abcdefghij"
#define GRID	"abc\ndef\nghi\njkl\e[2;2H"
#define WRAP	"\e[?7h"
#define SCROLL	"\e[LS"

LCD_TEST(control_characters)
{
	CASES({ "Hello\n", "Hello" },
	      { "a\nb\nc\nd\ne", "e|b|c|d" },
	      { "abcdef\e[Hxy\n", "xy" },
	      { "abcdef\rxy", "xycdef" },
	      { "abc\nd\fX", "X" },
	      { "abc\b\e[LC", "ab", "0,2_" },
	      { "a\nb\b\b\bc", "a|c" },
	      { "xyz\ra\tb", "a b" },
	      { ROW "cut\nnext", ROW "|next" },
	      { ROW "\e[LC", ROW, "0,19_" },
	      { ROW "\b", "0123456789abcdefghi" },
	      { "\e[H" ROW "\n" ROW "\n" ROW "\n" ROW "\n", ROW "|" ROW "|" ROW "|" ROW });
}

LCD_TEST(cr_lf_is_one_line_end)
{
	CASES({ "line1\r\nline2\r\n", "line1|line2" },
	      { "longer\e[Hab\r\r\ncd", "ab|cd" },
	      { "abc\rx\n", "x" },
	      { ROW "\r\nb", ROW "|b" });
	PUT("\fline1\r");
	PUT("\nline2\r");
	PUT("\n");
	SHOWS("line1|line2");
}

LCD_TEST(other_bytes_are_rom_codes)
{
	for (int code = 0; code < 256; code++) {
		__u8 byte = code;

		if (code && strchr("\b\t\n\f\r\e", code))
			continue;
		PUT("\r");
		ASSERT_EQ(1, write(lcd->fd, &byte, 1));
		EXPECT_EQ(code, lcd_look(lcd)->glass[0][0]);
	}
	PUT("\f18\xc2\260C\\~");
	SHOWS("18<c2><b0>C\\<7e>");
}

LCD_TEST(charlcd_codes)
{
	CASES({ "a\e[Ld", "" },
	      { "a\e[Ldb\e[LD", "ab" },
	      { "a\e[LC", "a", "0,1_" },
	      { "a\e[LB", "a", "0,1#" },
	      { "a\e[LC\e[LB\e[Lc", "a", "0,1#" },
	      { "a\e[LC\e[LB\e[Lb", "a", "0,1_" },
	      { "abc\e[Ll\e[LlX", "aXc" },
	      { "\e[Lla\e[Lr\e[Lrb", "a  b" },
	      { " abc\n def\e[LL", "abc|def" },
	      { "abc\e[LR\e[LR\e[LL", " abc" },
	      { "abc\e[LL\fabc", "abc" },
	      { "abc\e[LR\e[HX", " Xbc" },
	      { "abcdef\e[Lx2;\e[Lk\e[LC", "ab", "0,2_" },
	      { "\e[Lx3y1;a\e[Ly2;b\e[Lx0;c\e[Ly3x1;d", "|   a|c   b| d" },
	      { "\e[Ly5;a", "|a" },
	      { "\e[Lx99999999999999999999;a\rb", "b" },
	      { "a\nb\e[LL\e[Ld\e[LIc", "c", "0,1_#" },
	      { "a\nb\e[Ln", "a" },
	      { "a\nb\e[Ln\e[LN", "a|b" },
	      { "a\e[L;b\e[L?c", "abc" },
	      { "a\e[Lx;b\e[Lxy1;c\e[LG9ff;d", "abcd" });
}

LCD_TEST(line_mode_repaints_and_font_is_set)
{
	PAGE(0);
	PUT("\e[Ln");
	EXPECT_FALSE(lcd_look(lcd)->chip[0].two_lines);
	PUT("\e[LF");
	EXPECT_TRUE(lcd_look(lcd)->chip[0].tall_font);
	PUT("\e[Lf\e[LN");
	EXPECT_FALSE(lcd_look(lcd)->chip[0].tall_font);
	PAGE(0);
}

LCD_TEST(glyphs)
{
	const __u8 *cgram = lcd->seen.chip[0].cgram;

	PUT("a\e[LG70102040810111213;\7\17b");
	SHOWS("a<07><0f>b");
	EXPECT_EQ(0, memcmp(cgram + 56, "\x01\x02\x04\x08\x10\x11\x12\x13", 8));
	PUT("\e[LG71F1e;\e[LG0040e;c");
	SHOWS("a<07><0f>bc");
	EXPECT_EQ(0, memcmp(cgram + 56, "\x1f\x1e\x04\x08\x10\x11\x12\x13", 8));
	EXPECT_EQ(0, memcmp(cgram, "\x04\x0e\0\0\0\0\0\0", 8));
	PUT("\f\e[LI\7");
	SHOWS("<07>");
	EXPECT_EQ(0x1f, cgram[56]);
}

LCD_TEST(cursor_movement)
{
	CASES({ "a\e[2;1Hb", "a|b" },
	      { "\e[3;4fa\e[Hb\e[;3Hc\e[2Hd\e[0;0He", "e c|d|   a" },
	      { "\e[99999999999;4294967297HX", "|||                   X" },
	      { GRID "\e[AX", "aXc|def|ghi|jkl" },
	      { GRID "\e[2BX", "abc|def|ghi|jXl" },
	      { GRID "\e[eX", "abc|def|gXi|jkl" },
	      { GRID "\e[CX\e[aY", "abc|deX Y|ghi|jkl" },
	      { GRID "\e[9DX", "abc|Xef|ghi|jkl" },
	      { GRID "\e[EX\e[2FY", "Ybc|def|Xhi|jkl" },
	      { GRID "\e[5GX\e[1`Y\e[4dZ", "abc|Yef X|ghi|jZl" },
	      { GRID "\e7\e[H\e8X", "abc|dXf|ghi|jkl" },
	      { GRID "\e[s\e[H\e[uX", "abc|dXf|ghi|jkl" },
	      { GRID "\eDX\eM\eMY\eEZ", "abY|Zef|gXi|jkl" },
	      { ROW "\e[DX", "0123456789abcdefghXj" },
	      { "a\e[?25h", "a", "0,1_" },
	      { "a\e[LC\e[LB\e[?25l", "a" });
}

LCD_TEST(erasing)
{
	CASES({ GRID "\e[K", "abc|d|ghi|jkl" },
	      { GRID "\e[1K", "abc|  f|ghi|jkl" },
	      { GRID "\e[2KX", "abc| X|ghi|jkl" },
	      { GRID "\e[J", "abc|d" },
	      { GRID "\e[1J", "|  f|ghi|jkl" },
	      { GRID "\e[2JX", "X" },
	      { GRID "\e[3JX", "abc|dXf|ghi|jkl" });
}

LCD_TEST(reset)
{
	PUT("abc\e[LL\e[Ld\e[L-\e[LC\e[LB\e%G" WRAP SCROLL);
	PUT("\ec" ROW "cut\n\xc2\xb0\n\n\nX\e[Lr");
	SHOWS("X123456789abcdefghij|<c2><b0>");
	CURSOR("");
	LIGHT(255);
}

LCD_TEST(unknown_sequences_are_dropped_whole)
{
	CASES({ "\e[1;31mhot\e[0m!", "hot!" },
	      { "a\e[38:2::1:2:3mb\e[?1049hc\e[>0cd\e[1 qe\e[2Lf", "abcdef" },
	      { "a\e]0;title\ab\e]2;t\xc3\xa9\e\\c", "abc" },
	      { "a\ePq#0\e\\b\e_x\e\\c\e^x\e\\d\eXx\e\\e", "abcde" },
	      { "a\e(Bb\e=c\e#8d", "abcd" },
	      { "a\e[12\030b\e]title\032c", "abc" },
	      { "a\e[12\nb\e]never ended\nc", "a|b|c" },
	      { "a\e[1\e[2;2Hb", "a| b" });
}

LCD_TEST(wrapping)
{
	CASES({ WRAP ROW "more", ROW "|more" },
	      { WRAP ROW "\nb", ROW "|b" },
	      { WRAP ROW ROW ROW ROW "X", "X123456789abcdefghij|" ROW "|" ROW "|" ROW },
	      { WRAP "\e[?7l" ROW "cut", ROW });
}

LCD_TEST(scrolling)
{
	CASES({ SCROLL "1\n2\n3\n4\n", "1|2|3|4" },
	      { SCROLL "1\n2\n3\n4\n5\n6\n", "3|4|5|6" },
	      { SCROLL "1\r\n2\r\n3\r\n4\r\n5\r\n", "2|3|4|5" },
	      { SCROLL "1\n2\n3\n4\n\n5", "3|4||5" },
	      { SCROLL "\e[LC1\n2\n3\n4\n", "1|2|3|4" },
	      { SCROLL WRAP "1\n2\n3\n" ROW "5\n", "2|3|" ROW "|5" },
	      { SCROLL "1\n2\n3\n4\eD", "2|3|4" },
	      { SCROLL "1\n2\n3\n4\e[H\eM0", "0|1|2|3" },
	      { SCROLL "\e[Ls1\n2\n3\n4\n5", "5|2|3|4" });
}

LCD_TEST(a_node_can_turn_on_wrap_and_scroll, MODULE(16, 2), .props = "hit,line-wrap; hit,scroll;")
{
	CASES({ "first\n" ROW "\n", "0123456789abcdef|ghij" },
	      { "\e[?7l\e[Ls\ecfirst\n" ROW "\n", "0123456789abcdef|ghij" });
}

LCD_TEST(rows_that_do_not_exist, MODULE(16, 2))
{
	CASES({ "a\e[LC\e[Ly2;gone", "a" },
	      { "a\e[9;1Hb", "a|b" });
}

LCD_TEST(a_40x4_is_one_screen, MODULE(40, 4))
{
	CASES({ SCROLL "1\n2\n3\n4\n5\e[LC", "2|3|4|5", "3,1_" },
	      { " b\n d\n f\n h\e[LL\e[1;3H\e[LB", "b|d|f|h", "0,1#" },
	      { "a\nb\nc\nd\e[Ld", "" });
	PUT("\ec\e[LC");
	PUT("\n\n");
	CURSOR("2,0_");
	PUT("\e[A");
	CURSOR("1,0_");
}

LCD_TEST(the_kernel_log_reads_like_a_log)
{
	PUT(WRAP SCROLL);
	ASSERT_EQ(0, shell("dmesg -c >/dev/null"));
	ASSERT_EQ(0, shell("for n in 1 2 3 4; do echo \"<7>line $n\" >/dev/kmsg; done"));
	ASSERT_EQ(0, file_write("/dev/kmsg", "<7>a line that is too long for a row\n"));
	ASSERT_EQ(0, shell("dmesg | cut -d ']' -f 2 | cut -c 2- >/dev/lcd"));
	SHOWS("line 3|line 4|a line that is too l|ong for a row");
}

TEST_HARNESS_MAIN
