# shellcheck shell=bash
# Debian's packages of other architectures, and cross-building against them. They are fetched with
# package lists of their own and only unpacked, so this machine's dpkg never hears of them.
# Source scripts/common.sh first.

release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
mapfile -t libraries < <(scripts/need --list build extras | grep '^lib')
declare -A triplets=([arm64]=aarch64-linux-gnu [armel]=arm-linux-gnueabi [armhf]=arm-linux-gnueabihf)

# need_compiler ARCH
need_compiler() {
	scripts/need "gcc-${triplets[$1]}" "libc6-dev-$1-cross"
}

# Fetches lists into FOLDER, and gives the array `apt` their options: use_lists FOLDER ARCH SUITE...
# A container's apt is often set to keep no cache, and would then parse them anew for each call.
use_lists() {
	local from suite
	from=$(mirror)
	debs=$1/archives
	apt=(-o "APT::Architecture=$2" -o "APT::Architectures=$2" -o "Dir::State=$1"
		-o "Dir::State::status=$1/status" -o "Dir::Cache=$1" -o "Dir::Etc::SourceList=$1/sources.list"
		-o Dir::Etc::SourceParts=- -o Acquire::Languages=none -o Acquire::Retries=3
		-o Dir::Cache::pkgcache=pkgcache.bin -o Dir::Cache::srcpkgcache=srcpkgcache.bin
		-o "APT::Sandbox::User=$(id -un)" -o Debug::NoLocking=true)
	mkdir -p "$1"/{lists,archives}/partial
	touch "$1/status"
	for suite in "${@:3}"; do echo "deb $from $suite main"; done >"$1/sources.list"
	quietly apt-get -qq "${apt[@]}" update
}

# Unpacks packages and all that they depend on. They stay in $debs: unpack FOLDER APT-ARGUMENT...
unpack() {
	local file
	rm -f "$debs"/*.deb
	quietly apt-get -qq "${apt[@]}" install -y --download-only --no-install-recommends "${@:2}"
	for file in "$debs"/*.deb; do dpkg-deb --extract "$file" "$1"; done
}

# Enters a package in the sysroot's database, where dpkg-shlibdeps looks up a library's owner.
register() {
	local database=$sysroot/var/lib/dpkg name part
	name=$(dpkg-deb --field "$1" Package)
	[[ $(dpkg-deb --field "$1" Multi-Arch) != same ]] || name+=:$arch
	printf '%s\nStatus: install ok installed\n\n' "$(dpkg-deb --field "$1")" >>"$database/status"
	dpkg-deb --fsys-tarfile "$1" | tar -t | sed "s,^\.,$sysroot,; s,/$,," >"$database/info/$name.list"
	for part in shlibs symbols; do
		dpkg-deb --info "$1" $part >"$database/info/$name.$part" 2>/dev/null ||
			rm "$database/info/$name.$part"
	done
}

fetch_sysroot() {
	local file link
	rm -rf "$sysroot"
	use_lists "$sysroot/apt" "$arch" "$release"
	unpack "$sysroot" "${libraries[@]}"
	mkdir -p "$sysroot"/var/lib/dpkg/{info,updates}
	echo 1 >"$sysroot/var/lib/dpkg/info/format"
	for file in "$debs"/*.deb; do register "$file"; done
	find "$sysroot" -lname '/*' | while read -r link; do
		ln -sfn "$sysroot$(readlink "$link")" "$link"
	done
	rm -rf "$sysroot/apt"
	echo "${libraries[*]}" >"$sysroot/libraries"
}

# Sets arch, triplet and sysroot, a folder with the project's libraries that is kept: use_sysroot ARCH
use_sysroot() {
	# shellcheck disable=SC2154
	arch=$1 triplet=${triplets[$1]} sysroot=$cache/sysroot-$release-$1
	mkdir -p "$cache"
	{
		flock 9
		grep -qsx "${libraries[*]}" "$sysroot/libraries" || fetch_sysroot
	} 9>"$sysroot.lock"
}

# Prints meson's cross file for the sysroot in use.
cross_file() {
	local family=${triplet%%-*} flags="'--sysroot=$sysroot'" emulator
	emulator="'qemu-$family', '-L', '$sysroot'"
	[[ $arch != arm64 ]] || emulator+=", '-cpu', 'cortex-a53'" # that of a Pi 3
	# The instructions that Raspberry Pi OS is compiled to, and the CPU of a Pi Zero to run them.
	if [[ $arch = armel ]]; then
		flags+=", '-march=armv6+fp', '-mfloat-abi=softfp'"
		emulator+=", '-cpu', 'arm1176'"
	fi
	cat <<-END
		[binaries]
		c = [$(type -P ccache >/dev/null && echo "'ccache', ")'$triplet-gcc', $flags]
		ar = '$triplet-ar'
		strip = '$triplet-strip'
		pkgconfig = 'pkg-config'
		exe_wrapper = [$emulator]
		[properties]
		sys_root = '$sysroot'
		pkg_config_libdir = ['$sysroot/usr/lib/$triplet/pkgconfig', '$sysroot/usr/share/pkgconfig']
		[host_machine]
		system = 'linux'
		cpu_family = '$family'
		cpu = '$family'
		endian = 'little'
	END
}
