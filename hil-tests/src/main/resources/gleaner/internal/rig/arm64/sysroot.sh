#!/usr/bin/env bash
# sysroot.sh FOLDER: unpacks an arm64 JVM and its libraries there, from this machine's apt sources.
# It needs no root and leaves the machine's own apt state alone.
set -euo pipefail
root=$1
work=$(mktemp -d "$root.XXXXXX")
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir -p lists/partial cache/archives/partial root
touch status
apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64
  -o "Dir::State::Lists=$work/lists" -o "Dir::State::status=$work/status" -o "Dir::Cache=$work/cache"
  -o "APT::Sandbox::User=$(id -un)")
# A source that has nothing for arm64 does no harm, as long as the download works.
"${apt[@]}" update || true
"${apt[@]}" download openjdk-17-jre-headless libc6 libstdc++6 libgcc-s1 zlib1g
for package in ./*.deb; do
  dpkg-deb -x "$package" root
done
find root -type l -lname '/*' -print0 | while IFS= read -r -d '' link; do
  ln -sfnr "root$(readlink "$link")" "$link"
done
# Where /lib has been merged into /usr, the loader is still looked for there.
[ -e root/lib ] || ln -s usr/lib root/lib
# Another run may have finished first.
mv -T root "$root" || [ -d "$root" ]
