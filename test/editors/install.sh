#!/usr/bin/env bash
# Installs the editors that `npm run test:editors` drives. Needs Debian 12 and root; does nothing twice.
set -euo pipefail

packages=(chromium ripgrep fonts-dejavu-core neovim emacs-nox elpa-eglot make g++ python3)
if ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${packages[@]}"
fi

# code-server is VS Code in a browser, and the one build of it that npm has.
version=4.100.3
home=${XDG_CACHE_HOME:-$HOME/.cache}/jsr198/code-server-$version
[ -f "$home/complete" ] && exit 0
rm -rf "$home"
mkdir -p "$home"
cd "$home"

# Its install scripts download binaries. The few native modules that it needs are compiled instead.
add() { npm install --ignore-scripts --no-audit --no-fund --loglevel=error "$@"; }
compile() { npm_config_build_from_source=true npm rebuild --loglevel=error "$@"; }

echo '{ "private": true }' >package.json
add "code-server@$version"
compile argon2
vscode=$home/node_modules/code-server/lib/vscode
for folder in "$vscode/extensions" "$vscode"; do
  cd "$folder"
  add --omit=dev
done
compile @vscode/spdlog native-watchdog
ln -sfn node_modules node_modules.asar
mkdir -p node_modules/@vscode/ripgrep/bin
ln -sf "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg
touch "$home/complete"
