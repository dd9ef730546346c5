// SPDX-License-Identifier: GPL-2.0-only
/* The code blocks of Documentation/lcd-recipes.rst, which image.sh puts in /recipes. */
#include <arpa/inet.h>
#include <pty.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>

#include "lcd-test.h"

#define AS_IN_README	.props = ROM_A00 "hit,replace;"
#define ROW1		"/sys/class/misc/lcd/row1"
#define COMES(glass)	expect_soon(_metadata, lcd, glass)
/* Thursday 9 May 2030, 12:34:00 UTC */
#define NOON		1904560440

/* Type @script into bash, on a terminal that is much larger than the display. */
static pid_t start(const char *script, int *terminal)
{
	pid_t pid = forkpty(terminal, NULL, NULL, &(struct winsize){ 40, 120 });

	if (pid)
		return pid;
	execle("/usr/bin/bash", "bash", "-c", script, NULL,
	       (char *[]){ "PATH=/usr/bin:/usr/sbin", "TERM=xterm", "LC_ALL=C.UTF-8",
			   "MPD_HOST=127.0.0.1", NULL });
	_exit(1);
}

static void interrupt(struct __test_metadata *_metadata, pid_t pid, int terminal)
{
	char said[512] = "";

	ASSERT_EQ(0, lcd_puts(terminal, "\3"));
	EXPECT_EQ(pid, waitpid(pid, NULL, 0));
	/* The terminal echoes the key; anything else is a complaint. */
	if (read(terminal, said, sizeof(said) - 1) > 0)
		EXPECT_STREQ("^C", said);
	close(terminal);
}

static void expect_soon(struct __test_metadata *_metadata, struct lcd *lcd, const char *glass)
{
	if (!lcd_shows_within(lcd, glass, 20000 * slowdown()))
		SHOWS(glass);
}

static void set_time(time_t seconds)
{
	clock_settime(CLOCK_REALTIME, &(struct timespec){ seconds });
}

LCD_TEST(a_clock, AS_IN_README)
{
	int terminal;
	pid_t pid;

	set_time(NOON);
	pid = start(". /recipes/clock", &terminal);
	COMES("Thu 09 May 2030|12:34:02");
	SET("heal", "0");
	sleep_ms(100);
	RECOUNT();
	COMES("Thu 09 May 2030|12:34:05");
	EXPECT_LE(COUNT(data), 3);
	interrupt(_metadata, pid, terminal);
}

TEST(a_backpack_without_a_devicetree)
{
	struct lcd display = { .sim = lcd_sim_open("i2c"), .node = "lcd" }, *lcd = &display;

	lcd_sim(lcd, SIM_LCD_FIT, (unsigned long)&(struct sim_lcd_config){ 20, 4 });
	SH("cd /sys/bus/platform/devices/lcd_i2c; sed \"s/sudo //; s/i2c-1/$(echo i2c-*)/\" %s",
	   "/recipes/new-device | grep -v udevadm | sh -e");
	SHOWS("Hello");
	SH("cd /sys/bus/platform/devices/lcd_i2c/i2c-*; echo 0x27 >delete_device");
}

LCD_TEST(a_log, AS_IN_README)
{
	int terminal;
	pid_t pid;

	SH("seq 9 >/tmp/events.log");
	pid = start("cd /tmp; . /recipes/log", &terminal);
	COMES("6|7|8|9");
	sleep_ms(500);
	SH("echo door open >>/tmp/events.log");
	COMES("7|8|9|door open");
	interrupt(_metadata, pid, terminal);

	pid = start("tail -f /tmp/events.log >" ROW1, &terminal);
	COMES("door open|8|9|door open");
	SH("printf 'one\ntwo\n' >>/tmp/events.log");
	COMES("two|8|9|door open");
	interrupt(_metadata, pid, terminal);
}

LCD_TEST(a_python_program, AS_IN_README)
{
	int terminal, status;
	pid_t pid = start("python3 /recipes/countdown.py", &terminal);

	COMES("Tea at 80<df>C|10 s");
	COMES("Tea at 80<df>C|9 s");
	COMES("Tea at 80<df>C|8 s");
	ASSERT_EQ(pid, waitpid(pid, &status, 0));
	EXPECT_EQ(0, status);
}

LCD_TEST(a_row_for_each_program, AS_IN_README)
{
	int terminal;
	pid_t pid;

	ASSERT_EQ(0, file_write("/tmp/loadavg", "0.42 0.10 0.03 1/50 99\n"));
	SH("mount --bind /tmp/loadavg /proc/loadavg");
	set_time(NOON);
	pid = start(". /recipes/two-rows", &terminal);
	COMES("12:34:03");
	COMES("12:34:07|||Load 0.42");
	kill(-pid, SIGKILL);
	waitpid(pid, NULL, 0);
	SH("bash -c '{ printf \"Load \"; cut -d \" \" -f 1 /proc/loadavg; } >" ROW1 "'");
	SH("python3 -u -c 'print(\"hi\")' >/sys/class/misc/lcd/row2");
	SHOWS("Load 0.42|hi||Load 0.42");
	SH("umount /proc/loadavg");
}

LCD_TEST(aligned_and_wrapped_text, AS_IN_README)
{
	SH("LC_ALL=C.UTF-8 bash /recipes/align");
	SHOWS("      Kitchen|              21.5<df>C");
	SH("bash -c '. /recipes/align; for f in centre right; do $f %s; done >/dev/lcd'",
	   "Bohemian-Rhapsody-by-Queen");
	SHOWS("Bohemian-Rhapsody-by|Bohemian-Rhapsody-by");
	SH("bash /recipes/word-wrap");
	SHOWS("The washing machine|has finished its|cycle");
}

LCD_TEST(pages_of_a_long_text, AS_IN_README)
{
	int terminal;
	pid_t pid;

	SH("seq 10 >/tmp/notes.txt");
	pid = start("cd /tmp; . /recipes/pages", &terminal);
	COMES("1|2|3|4");
	COMES("5|6|7|8");
	COMES("9|10");
	EXPECT_EQ(pid, waitpid(pid, NULL, 0));
	SHOWS("9|10");
}

LCD_TEST(the_light_off_at_night, AS_IN_README)
{
	SH("sed -n 's/^0 22 .* root //p' /recipes/night | sh; sleep 0.1; echo text >/dev/lcd");
	SHOWS("text");
	LIGHT(0);
	SH("sed -n 's/^0 7 .* root //p' /recipes/night | sh; sleep 0.1");
	LIGHT(255);
}

LCD_TEST(the_address_at_boot, AS_IN_README)
{
	char unit[1024], *command, *joint;

	SH("mkdir -p /etc/systemd/system && cp /recipes/lcd-ip.service /etc/systemd/system");
	SH("! { systemd-analyze verify --man=no lcd-ip.service 2>&1 || echo failed; } | grep .");
	SH("bash /recipes/lcd-ip-enable");
	SH("[ -e /etc/systemd/system/dev-lcd.device.wants/lcd-ip.service ]");

	/* systemd reads a line as a shell does, as long as it has none of these. */
	file_read("/recipes/lcd-ip.service", unit, sizeof(unit));
	command = strstr(unit, "ExecStart=") + strlen("ExecStart=");
	while ((joint = strstr(command, "\\\n")))
		memcpy(joint, "  ", 2);
	*strchr(command, '\n') = '\0';
	EXPECT_EQ(NULL, strpbrk(command, "$%\\"));

	SH("hostname raspberrypi && ip address add 192.0.2.17/24 dev lo");
	ASSERT_EQ(0, file_write("/tmp/command", "%s", command));
	/* The guest's sh would take its own ip for iproute2's. */
	SH("sed -i s,/bin/sh,/bin/bash, /tmp/command && bash /tmp/command");
	SHOWS("raspberrypi|192.0.2.17");
}

static struct sockaddr *loopback(int port)
{
	static struct sockaddr_in address;

	address = (struct sockaddr_in){ AF_INET, htons(port), { htonl(INADDR_LOOPBACK) } };
	return (struct sockaddr *)&address;
}

/* As much of MPD as mpc needs, three minutes into a song. */
static void serve_mpd(int listener)
{
	__u64 began = now_ns();
	char line[128];

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (;;) {
		int fd = accept(listener, NULL, NULL);
		FILE *commands = fdopen(fd, "r");
		bool in_list = false;

		dprintf(fd, "OK MPD 0.23.5\n");
		while (fgets(line, sizeof(line), commands)) {
			if (!strncmp(line, "command_list_", 13)) {
				in_list = strstr(line, "begin");
				dprintf(fd, "%s", in_list ? "" : "OK\n");
				continue;
			}
			if (!strcmp(line, "status\n"))
				dprintf(fd, "state: play\nsong: 0\ntime: %llu:354\n",
					180 + (now_ns() - began) / (1000 * MS));
			if (!strcmp(line, "currentsong\n"))
				dprintf(fd, "file: a.flac\nArtist: Queen\nTitle: %s\n",
					"Bohemian Rhapsody (Remastered 2011)");
			dprintf(fd, "%sOK\n", in_list ? "list_" : "");
		}
		fclose(commands);
	}
}

LCD_TEST(now_playing, AS_IN_README "hit,marquee;")
{
	int listener = socket(AF_INET, SOCK_STREAM, 0), terminal, tries;
	pid_t mpd, pid;

	ASSERT_EQ(0, bind(listener, loopback(6600), sizeof(struct sockaddr_in)));
	ASSERT_EQ(0, listen(listener, 1));
	mpd = fork();
	if (!mpd)
		serve_mpd(listener);

	pid = start(". /recipes/now-playing", &terminal);
	for (tries = 0; tries < 200; tries++) {
		if (!strncmp(lcd_glass(lcd), "dy (Remastered 2011)|Queen|", 27))
			break;
		sleep_ms(100);
	}
	EXPECT_LT(tries, 200);
	EXPECT_NE(NULL, strstr(lcd_read(lcd), "\n♪ 3:0")) {
		TH_LOG("%s", lcd->text);
	}
	EXPECT_NE(NULL, strstr(lcd->text, " / 5:54 "));
	interrupt(_metadata, pid, terminal);

	SET("marquee", "0");
	SH("echo >/dev/lcd; MPD_HOST=127.0.0.1 bash /recipes/song-in-a-row");
	SHOWS("Queen - Bohemian Rha");
	/* With nothing playing, mpc prints nothing. */
	SH("bash -c 'mpc() { :; }; . /recipes/song-in-a-row'");
	SHOWS("");
	kill(mpd, SIGKILL);
	waitpid(mpd, NULL, 0);
}

static int lit_columns(struct lcd *lcd, unsigned int row)
{
	int lit = 0;
	__u8 dots[8];

	lcd_look(lcd);
	for (unsigned int col = 0; col < 20; col++) {
		lcd_dots(&lcd->seen, row, col, dots);
		lit += __builtin_popcount(dots[0] & dots[6]);
	}
	return lit;
}

/* A row is 100 dots wide. */
LCD_TEST(a_bar_graph, AS_IN_README)
{
	SH("bash /recipes/bar-graph");
	EXPECT_EQ(0, strncmp("Volume 63%|", lcd_glass(lcd), 11));
	EXPECT_LE(abs(63 - lit_columns(lcd, 1)), 1);
	SH("bash -c '. /recipes/bar-graph; bar 63 >/sys/class/misc/lcd/row3'");
	EXPECT_LE(abs(63 - lit_columns(lcd, 2)), 1);
	for (int percent = 0; percent <= 100; percent += percent < 5 ? 1 : 19) {
		SH("bash -c '. /recipes/bar-graph; bar %d >/dev/lcd'", percent);
		EXPECT_LE(abs(percent - lit_columns(lcd, 0)), percent % 5 ? 1 : 0);
	}
}

/* The glass as half cells: a row of their upper halves, then one of the lower. */
static void expect_halves(struct __test_metadata *_metadata, struct lcd *lcd,
			  const char *const picture[5])
{
	char line[21] = "";
	__u8 dots[8];

	lcd_look(lcd);
	for (unsigned int y = 0; y < 8; y++) {
		for (unsigned int col = 0; col < 20; col++) {
			lcd_dots(&lcd->seen, y / 2, col, dots);
			line[col] = dots[y % 2 * 6] == 0x1f ? '#' : dots[y % 2 * 6] ? '?' : '.';
		}
		EXPECT_STREQ(y < 5 ? picture[y] : "....................", line);
	}
}

LCD_TEST(big_digits, AS_IN_README)
{
	set_time(NOON);
	SH("bash /recipes/big-digits");
	expect_halves(_metadata, lcd, (const char *[]){
		".#..###...###.#.#...",
		"##....#.#...#.#.#...",
		".#..###....##.###...",
		".#..#...#...#...#...",
		"###.###...###...#...",
	});
	SH("bash -c '. /recipes/big-digits; big 56789 >/dev/lcd'");
	expect_halves(_metadata, lcd, (const char *[]){
		"###.###.###.###.###.",
		"#...#.....#.#.#.#.#.",
		"###.###...#.###.###.",
		"..#.#.#...#.#.#...#.",
		"###.###...#.###.###.",
	});
	SH("bash -c '. /recipes/big-digits; big -21.5C >/dev/lcd'");
	expect_halves(_metadata, lcd, (const char *[]){
		"...###..#....###....",
		".....#.##....#......",
		"##.###..#....###....",
		"...#....#......#....",
		"...###.###.#.###....",
	});
}

LCD_TEST(watch, AS_IN_README)
{
	int terminal;
	pid_t pid;

	PUT("old\ntext");
	set_time(NOON);
	pid = start(". /recipes/on-lcd; . /recipes/watch", &terminal);
	COMES("12:34:09");
	COMES("12:34:10");
	interrupt(_metadata, pid, terminal);

	/* It must take the rows for 20 cells long. */
	pid = start(". /recipes/on-lcd; on_lcd watch -t seq -s + 27", &terminal);
	COMES("1+2+3+4+5+6+7+8+9+10|+11+12+13+14+15+16+1|7+18+19+20+21+22+23+|24+25+26+27");
	interrupt(_metadata, pid, terminal);
}

LCD_TEST(a_curses_program, AS_IN_README)
{
	int terminal;
	pid_t pid;

	ASSERT_EQ(0, file_write("/tmp/corner.py", "%s",
				"import curses\n"
				"def main(window):\n"
				"    rows, columns = window.getmaxyx()\n"
				"    window.insstr(rows - 1, columns - 4, f'{columns}x{rows}')\n"
				"    window.addstr(0, 0, window.getkey())\n"
				"    window.getkey()\n"
				"try: curses.wrapper(main)\n"
				"except KeyboardInterrupt: pass\n"));
	pid = start(". /recipes/on-lcd; on_lcd python3 /tmp/corner.py", &terminal);
	COMES("|||                20x4");
	ASSERT_EQ(0, lcd_puts(terminal, "k"));
	COMES("k|||                20x4");
	interrupt(_metadata, pid, terminal);
}

LCD_TEST(python_opens_for_appending_and_reading, AS_IN_README)
{
	PUT("first\n");
	ASSERT_EQ(0, file_write("/tmp/append.py", "%s",
				"import os\n"
				"with open('/dev/lcd', 'a+', encoding='utf-8') as lcd:\n"
				"    assert os.get_terminal_size(lcd.fileno()) == (20, 4)\n"
				"    lcd.write('21°C')\n"
				"    lcd.seek(0)\n"
				"    assert lcd.read().split() == ['first', '21°C']\n"
				"    lcd.write('!')\n"));
	SH("python3 /tmp/append.py");
	SHOWS("first|21<df>C!");
}

LCD_TEST(lcdd, AS_IN_README "hit,encoding = \"windows-1252\";")
{
	int client = socket(AF_INET, SOCK_STREAM, 0), terminal, tries = 0;
	pid_t pid;

	SH("echo nobody:x:65534:65534::/:/bin/false >/etc/passwd");
	pid = start("cd /recipes; . ./on-lcd; . ./LCDd", &terminal);
	while (connect(client, loopback(13666), sizeof(struct sockaddr_in)) && tries++ < 200)
		sleep_ms(100);
	ASSERT_EQ(0, lcd_puts(client, "hello\nscreen_add s\n"
			      "widget_add s a string\nwidget_set s a 1 1 {Caf\xe9 21\xb0}\n"
			      "widget_add s b string\nwidget_set s b 15 4 corner\n"));
	COMES("Caf<07> 21<df>|||              corner");
	ASSERT_EQ(0, lcd_puts(client, "widget_set s a 1 2 moved\n"));
	COMES("|moved||              corner");
	/* What the manual says is lost. */
	ASSERT_EQ(0, lcd_puts(client, "backlight off\nwidget_del s a\n"
			      "widget_add s h hbar\nwidget_set s h 1 1 15\n"
			      "widget_add s v vbar\nwidget_set s v 1 4 8\n"));
	COMES("===|||#             corner");
	LIGHT(255);
	close(client);
	/* Drop its banner. */
	tcflush(terminal, TCIFLUSH);
	interrupt(_metadata, pid, terminal);
}

TEST_HARNESS_MAIN
