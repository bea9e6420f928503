# shellcheck shell=bash
# Sourced by the other scripts: where the project is, its packages, and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(gcc libc6-dev meson ninja-build pkgconf libgstreamer1.0-dev
  libgstreamer-plugins-base1.0-dev liborc-0.4-dev liborc-0.4-dev-bin
  libgdk-pixbuf-2.0-dev liblcms2-dev libpipewire-0.3-dev)
# shellcheck disable=SC2034
{
  element_packages=(gstreamer1.0-tools gstreamer1.0-plugins-base
    gstreamer1.0-plugins-good)
  # With these the tools show a window, and read and write the usual files.
  codec_packages=(gstreamer1.0-x gstreamer1.0-plugins-ugly gstreamer1.0-libav
    webp-pixbuf-loader heif-gdk-pixbuf libavif-gdk-pixbuf)
  media_packages=("${element_packages[@]}" "${codec_packages[@]}"
    gstreamer1.0-plugins-base-apps gstreamer1.0-plugins-bad)
  matte_packages=(libxnnpack-dev libpthreadpool-dev)
  peer_packages=(g++ libyuv-dev libopencv-imgproc-dev libavfilter-dev)
}

die() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

# Picks apt's and Ninja's percentages out of their output, and shows them: on one
# line of a terminal, and elsewhere at each quarter.
show_progress() {
  local -A labels=([dlstatus]=Fetching [pmstatus]=Installing [ninja]=Building)
  local line label percent step shown=''

  while read -r line; do
    [[ $line =~ ^(dlstatus|pmstatus|ninja):[^\ ]*:\ *([0-9]+)[.,%] ]] || continue
    label=${labels[${BASH_REMATCH[1]}]} percent=${BASH_REMATCH[2]}
    step=$label$((percent / 25))
    if [[ -t 2 ]]; then
      printf '\r%-10s %3d%%' "$label" "$percent"
    elif [[ $step != "$shown" ]]; then
      echo "$label $percent%"
    fi
    shown=$step
  done >&2
  if [[ -t 2 && -n $shown ]]; then printf '\r%15s\r' '' >&2; fi
}

# Runs a command, and shows only its progress unless it fails.
quietly() {
  local log status=0

  log=$(mktemp)
  NINJA_STATUS='ninja::%p ' "$@" 2>&1 | tee "$log" | show_progress || status=$?
  ((status == 0)) || grep -Ev '^(dl|pm)status:' "$log" >&2
  rm "$log"
  ((status == 0)) || die "failed: $*"
}

is_installed() {
  dpkg-query -W -f '${Status}\n' "$1" 2>/dev/null | grep -q 'ok installed'
}

# Installs those of the given packages that are missing.
need() {
  local missing=() package sudo=() install=(apt-get -qq install --no-install-recommends)

  if ! command -v apt-get >/dev/null; then
    echo "Not Debian or Ubuntu: make sure you have the equivalents of: $*" >&2
    return
  fi
  for package; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  ((EUID == 0)) || sudo=(sudo)
  echo "Installing ${sudo[0]:+with sudo }missing packages: ${missing[*]}" >&2
  # One unreachable repository need not be one of ours.
  "${sudo[@]}" apt-get -qq update >&2 || true
  "${install[@]}" --print-uris "${missing[@]}" |
    awk '{ size += $3 } END { printf "That is %.1f MB to fetch.\n", size / 1e6 }' >&2 ||
    die "could not install: ${missing[*]}"
  quietly "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    "${install[@]}" -o APT::Status-Fd=1 "${missing[@]}"
}

# All that personmatte needs: its libraries and its model.
need_matte() {
  need "${matte_packages[@]}"
  "$root/scripts/fetch-model"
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

# Builds everything into build/, and installs all that the tests use.
build_for_tests() {
  need "${build_packages[@]}" "${media_packages[@]}" git dpkg-dev xz-utils lintian \
    desktop-file-utils python3-gi python3-gi-cairo gir1.2-gst-plugins-base-1.0 \
    gir1.2-ges-1.0 ges1.0-tools ffmpeg python3-pil libavif-bin locales libgtk-3-dev xvfb xauth \
    xdotool xclip at-spi2-core dbus-daemon gstreamer1.0-opencv opencv-data \
    pipewire pipewire-pulse wireplumber gstreamer1.0-pipewire
  need_matte
  build "$root/build" -Dtests=enabled -Dtuner=enabled -Dgdk-pixbuf=enabled -Dlcms=enabled \
    -Dpipewire=enabled -Dpersonmatte=enabled
}
