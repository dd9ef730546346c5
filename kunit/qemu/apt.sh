# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Debian packages: installed for the host, only unpacked for anything else.

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

missing_packages() {
	local installed package
	installed=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' |
		sed -n 's/^installed //p' | tr -s ', ' '\n')
	for package; do
		grep -qxF "$package" <<<"$installed" || echo "$package"
	done
}

install_packages() {
	say "Installing: $*"
	as_root apt-get -qq update >&2
	as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -y \
		-o DPkg::Lock::Timeout=600 --no-install-recommends install "$@" >/dev/null
}

# need PACKAGE...: install those that the host lacks.
need() {
	local missing
	command -v dpkg-query >/dev/null || die "the bench needs Debian"
	mapfile -t missing < <(missing_packages "$@")
	[ ${#missing[@]} = 0 ] || locked host-packages install_packages "${missing[@]}"
}

host_suite() {
	sed -n 's/^VERSION_CODENAME=//p' /etc/os-release
}

# mirror LABEL: where the host's apt finds "Debian" or "Debian-Security".
mirror() {
	# shellcheck disable=SC2016 # apt expands the format
	apt-get indextargets --format '$(REPO_URI)' "Label: $1" 'Identifier: Packages' |
		sed -n 1p
}

write_sources() {
	local suite=$1 main security
	local trust='[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'

	[ -n "$(mirror Debian)" ] || as_root apt-get -qq update >&2
	main=$(mirror Debian)
	security=$(mirror Debian-Security)
	[ -n "$main" ] || die "apt's configuration names no Debian mirror"
	echo "deb $trust $main $suite main"
	case $suite in
	*-backports) ;;
	*) [ -z "$security" ] || echo "deb $trust $security $suite-security main" ;;
	esac
}

# private_apt SUITE ARCH TOOL ARG...: apt-get or apt-cache on a state of its
# own, which leaves the host's dpkg alone.
private_apt() {
	local suite=$1 arch=$2 tool=$3 state=$CACHE/apt/$1-$2
	shift 3
	local options=(
		-o "APT::Architecture=$arch" -o "APT::Architectures=$arch"
		-o "APT::Sandbox::User=$(id -un)" -o Acquire::Languages=none
		-o Acquire::Retries=3 -o Debug::NoLocking=1
		-o "Dir::State=$state" -o "Dir::State::status=$state/status"
		-o "Dir::Cache=$state" -o "Dir::Etc::sourcelist=$state/sources.list"
		-o Dir::Cache::pkgcache=pkgcache.bin -o Dir::Etc::sourceparts=-
	)

	if [ ! -e "$state/ready" ]; then
		say "Reading Debian's package list for $suite on $arch"
		mkdir -p "$state/lists/partial" "$state/archives/partial"
		: >"$state/status"
		write_sources "$suite" >"$state/sources.list"
		locked apt apt-get "${options[@]}" -qq --error-on=any update >&2 || return
		: >"$state/ready"
	fi
	"$tool" "${options[@]}" "$@"
}

# package_version SUITE ARCH PACKAGE
package_version() {
	private_apt "$1" "$2" apt-cache show --no-all-versions "$3" |
		sed -n 's/^Version: //p' | grep . || die "Debian $1 has no package $3"
}

# download_packages SUITE ARCH PACKAGE...: print a new folder that holds them.
download_packages() {
	local suite=$1 arch=$2 debs
	shift 2
	debs=$(mktemp -d "$CACHE/debs.XXXXXX")
	say "Downloading for $arch: ${*:1:4}${5:+ and $(($# - 4)) more}"
	if ! (cd "$debs" && private_apt "$suite" "$arch" apt-get -qq download "$@" >&2); then
		# Mirrors drop superseded packages, so the list may be too old.
		rm -rf "$CACHE/apt/$suite-$arch/ready" "$debs"
		die "download failed; run again to read a fresh package list"
	fi
	echo "$debs"
}

unpack_deb() {
	dpkg-deb --fsys-tarfile "$1" | tar -x --keep-directory-symlink -C "$2"
}

# unpack_packages SUITE ARCH DIR PACKAGE...: without their dependencies.
unpack_packages() {
	local debs deb
	debs=$(download_packages "$1" "$2" "${@:4}") || exit
	mkdir -p "$3"
	for deb in "$debs"/*.deb; do unpack_deb "$deb" "$3"; done
	rm -r "$debs"
}

merged_usr() {
	mkdir -p "$1"/usr/{bin,sbin,lib}
	ln -s usr/bin usr/sbin usr/lib "$1"
}

# Another run may have stored it meanwhile, and then that copy stays.
store_deb() {
	local folder=${1%.deb}
	merged_usr "$folder" && unpack_deb "$1" "$folder" || return
	mv -T "$folder" "$CACHE/packages/${folder##*/}" 2>/dev/null || true
}

# link_packages SUITE ARCH DIR PACKAGE...: fill DIR with them and all that they depend
# on. Each is downloaded and unpacked only once, and DIR's files are hard links
# to the cache's: replace them, and never write to them.
link_packages() {
	local suite=$1 arch=$2 dir=$3 name debs folders=() missing=()
	shift 3
	for name in $(private_apt "$suite" "$arch" apt-get -qq --print-uris --no-install-recommends \
			install "$@" | cut -d ' ' -f 2); do
		folders+=("$CACHE/packages/${name%.deb}/.")
		[ -e "${folders[-1]}" ] || missing+=("${name%%_*}")
	done
	[ ${#folders[@]} != 0 ] || die "apt cannot resolve $*"
	mkdir -p "$CACHE/packages" "$dir"
	if [ ${#missing[@]} != 0 ]; then
		debs=$(download_packages "$suite" "$arch" "${missing[@]}") || exit
		printf '%s\0' "$debs"/*.deb | xargs -0 -n 1 -P "${JOBS:-$(nproc)}" bash -o pipefail -c \
			"$(declare -f merged_usr unpack_deb store_deb); store_deb \"\$0\""
		rm -rf "$debs"
	fi
	cp -al --remove-destination "${folders[@]}" "$dir"
}
