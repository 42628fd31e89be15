# shellcheck shell=bash
# What several scripts share. They source it from the top of the tree.

# shellcheck disable=SC2034
cache=${XDG_CACHE_HOME:-$HOME/.cache}/leddisp
PATH=$PATH:/usr/sbin:/sbin

# Prints the comment at the top of the script, and ends it.
usage() {
	sed -n '2,/^set /s/^# \?//p' "scripts/${0##*/}" >&2
	exit 2
}

as_root() {
	if [[ $EUID = 0 ]]; then "$@"; else sudo "$@"; fi
}

# Runs a program, and shows its output only if it fails.
quietly() {
	local output
	output=$("$@" 2>&1) && return
	echo "$output" >&2
	return 1
}

# Debian's pytest belongs to Debian's Python, whatever comes first on the PATH.
pytest() {
	/usr/bin/python3 -m pytest -q -p no:cacheprovider "$@"
}

# Runs tests/wire. The rig's two guests, with and without systemd, work at the same time.
on_the_wire() {
	pytest --numprocesses 2 --dist loadgroup tests/wire "$@"
}

# The Debian mirror that apt uses on this machine.
mirror() {
	local ask=(apt-get indextargets --format "\$(REPO_URI)" 'Label: Debian' 'Identifier: Packages')
	[[ $("${ask[@]}") ]] || as_root apt-get -qq update >&2 || true
	"${ask[@]}" | sed -n 1p | grep . || { echo "apt's sources name no Debian mirror" >&2; return 1; }
}
