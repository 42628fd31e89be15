# shellcheck shell=bash
# What the scenarios of session.py can call in the guest. Its time counts instructions, so a sleep
# there lasts the same however busy the host is.

mkfifo /tmp/silent

mark() {
	echo "== mark $1"
}

# Gives up after five seconds, and leaves it to the test to find what is missing.
await() {
	for _ in $(seq 250); do
		"$@" && return
		sleep 0.02
	done
}

has_started() {
	leddispctl status --json >/tmp/status 2>/dev/null && ! grep -q starting /tmp/status
}

# Starts the daemon, through a command such as env if one is given.
start() {
	"$@" leddispd &
	pid=$!
	await has_started
}

status() {
	echo "== status $(leddispctl status --json | tr -d '\n')"
}

# Marks a stretch of time in which nothing else happens: watch NAME SECONDS
watch() {
	sleep 0.03
	mark "$1"
	read -rt "$2" _ <>/tmp/silent # unlike sleep, this starts no process
	mark "$1 ends"
}

# Signals the daemon, or one of its threads, and waits for its end: stop [SIGNAL [THREAD]]
stop() {
	kill "-${1:-TERM}" "${2:-$pid}"
	wait "$pid"
	echo "== exit status $?"
	mark stopped
}

refresh_thread() {
	grep -l leddisp-refresh /proc/"$pid"/task/*/comm | head -n 1 | cut -d / -f 5
}

begin() {
	rm -rf /run/leddisp/* /var/lib/leddisp/*
	cp "/scenarios/$1.conf" /etc/leddisp/leddisp.conf
	echo "== scenario $1"
}
