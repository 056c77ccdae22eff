#!/usr/bin/env bash
# Installs the tools that `npm run test:oracles` compares us with. Needs Debian 12 and root; does nothing twice.
set -euo pipefail

packages=(default-jdk-headless libeclipse-osgi-java ant maven libmaven-bundle-plugin-java
  libmaven-compiler-plugin-java libmaven-deploy-plugin-java libmaven-install-plugin-java
  libmaven-jar-plugin-java libmaven-resources-plugin-java libsurefire-java
  libmaven-antrun-plugin-java libmaven-shade-plugin-java libexec-maven-plugin-java
  libmaven-assembly-plugin-java libmaven-enforcer-plugin-java)
if ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${packages[@]}"
fi
