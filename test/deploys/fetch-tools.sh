#!/usr/bin/env bash
# Puts conda-forge's builds of the real tools into .work/. It installs nothing elsewhere.
set -euo pipefail
work="$(cd "$(dirname "$0")" && pwd)/.work"
[ -e "$work/complete" ] && exit
command -v micromamba >/dev/null || { echo 'These tests need micromamba on the PATH' >&2; exit 1; }

rm -rf "$work"
micromamba create --yes --quiet --prefix "$work" --override-channels --channel conda-forge \
  docker-compose=5.5.1 kubernetes-client=1.34.3 kubernetes-server=1.34.3 kubernetes-helm=4.2.0 \
  etcd=3.4.16 age=1.3.1 go-sops=3.13.1 vault=2.0.1 awscli=2.36.47
# Its command has the same name as that of Compose 5.
micromamba create --yes --quiet --prefix "$work/compose-1" --override-channels --channel conda-forge \
  docker-compose=1.29.2
touch "$work/complete"
