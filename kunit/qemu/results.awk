# SPDX-License-Identifier: GPL-2.0-only
# Turns one suite's log into lines of "PASS|FAIL|SKIP suite: test". Whatever is
# missing or alarming is a failure. Set: suite, status (the exit status).

function report(verdict, what) {
	print verdict, suite ": " what
	total++
	if (verdict == "FAIL")
		failed++
}

function close_plan(depth) {
	if (depth in plan && plan[depth] != seen[depth])
		report("FAIL", program " planned " plan[depth] " results and gave " seen[depth] + 0)
	delete plan[depth]
	delete seen[depth]
}

{ sub(/\r$/, "") }

/^\[ *[0-9.]+\]/ {
	# QEMU's Zero runs on for a moment after its power has been cut.
	if (/reboot: Power down/)
		alarms++
	if (/WARNING:|BUG:|Oops|Kernel panic|UBSAN:|Call trace:|INFO: |OF: ERROR: memory leak/)
		if (!alarms++)
			report("FAIL", "kernel: " $0)
	next
}

$1 == "@done" { done = 1 }

$1 == "@begin" {
	program = $2
	total_before = total
	failed_before = failed
	last_depth = 0
	running = 1
}

$1 == "@end" {
	if (total == total_before || !(0 in plan))
		report("FAIL", program " gave no results or no plan")
	else if ($2 != 0 && failed == failed_before)
		report("FAIL", program " exited with " $2)
	close_plan(0)
	running = 0
}

running && /^ *1\.\.[0-9]+/ {
	plan[match($0, /[^ ]/) - 1] = substr($1, 4) + 0
}

running && /^ *(not )?ok [0-9]+/ {
	depth = match($0, /[^ ]/) - 1
	name = $0
	sub(/^ *(not )?ok [0-9]+ */, "", name)
	seen[depth]++
	# A parent's line only sums up its subtests, unless it fails by itself.
	parent = depth < last_depth
	if (parent)
		close_plan(last_depth)
	if ($1 == "not") {
		if (!parent || failed == failed_before)
			report("FAIL", name)
	} else if (!parent) {
		report(name ~ /# SKIP/ ? "SKIP" : "PASS", name)
	}
	last_depth = depth
}

END {
	if (status == 124)
		report("FAIL", "timed out")
	else if (status != 0)
		report("FAIL", "exited with " status)
	else if (!done || running)
		report("FAIL", "stopped before its end")
	else if (!total)
		report("FAIL", "ran no test")
}
