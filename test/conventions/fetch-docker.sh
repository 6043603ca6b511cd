#!/usr/bin/env bash
# Unpacks Debian 13's Docker client and Compose into .work/. It installs nothing, and needs no daemon.
set -euo pipefail
work="$(cd "$(dirname "$0")" && pwd)/.work"
[ -x "$work/usr/bin/docker" ] && exit
mkdir -p "$work/lists/partial"
cd "$work"

mirror="$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -m1 '/debian/$' || true)"
[ -n "$mirror" ] || { echo 'apt knows no Debian mirror' >&2; exit 1; }
echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror trixie main" >sources.list
apt=(apt-get -qq -o "Dir::Etc::sourcelist=$work/sources.list" -o Dir::Etc::sourceparts=-
  -o "Dir::State::lists=$work/lists" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache=
  -o "APT::Sandbox::User=$(id -un)")
"${apt[@]}" update
"${apt[@]}" download docker-compose docker-cli
dpkg -x docker-compose_*.deb .
dpkg -x docker-cli_*.deb .
