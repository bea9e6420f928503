# shellcheck shell=bash
# Sourced by the other scripts: where the project is, its packages, and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(gcc libc6-dev meson ninja-build pkgconf libgstreamer1.0-dev
  libgstreamer-plugins-base1.0-dev liborc-0.4-dev liborc-0.4-dev-bin
  libgdk-pixbuf-2.0-dev)
# shellcheck disable=SC2034
{
  element_packages=(gstreamer1.0-tools gstreamer1.0-plugins-base
    gstreamer1.0-plugins-good)
  media_packages=("${element_packages[@]}" gstreamer1.0-plugins-base-apps
    gstreamer1.0-plugins-bad gstreamer1.0-plugins-ugly gstreamer1.0-libav
    gstreamer1.0-x)
  peer_packages=(g++ libyuv-dev libopencv-imgproc-dev libavfilter-dev)
}

die() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

# Installs those of the given packages that are missing.
need() {
  local missing=() package sudo=()

  if ! command -v apt-get >/dev/null; then
    echo "Not Debian or Ubuntu: make sure you have the equivalents of: $*" >&2
    return
  fi
  for package; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  ((EUID == 0)) || sudo=(sudo)
  echo "Installing ${sudo[0]:+with sudo }missing packages: ${missing[*]}" >&2
  # One unreachable repository need not be one of ours.
  "${sudo[@]}" apt-get -qq update >&2 || true
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq install --no-install-recommends "${missing[@]}" >/dev/null ||
    die "could not install: ${missing[*]}"
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local output

  output=$("$@" 2>&1) || {
    echo "$output" >&2
    die "failed: $*"
  }
}

# build DIRECTORY [MESON OPTION...]
build() {
  local directory=$1 again=()

  shift
  need "${build_packages[@]}"
  [[ -f $directory/build.ninja ]] && again=(--reconfigure)
  quietly meson setup "${again[@]}" "$@" "$directory" "$root"
  quietly meson compile -C "$directory"
}
