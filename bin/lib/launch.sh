# shellcheck shell=bash
# Sourced by the launchers in bin/, with GLEANER_HOME set to the checkout or the unpacked archive.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

fail() {
  echo "gleaner: $*" >&2
  exit 2
}

need_maven() {
  command -v mvn >/dev/null ||
    fail "building needs Maven and JDK 17. On Debian: apt-get install maven openjdk-17-jdk-headless"
}

# is_stale STAMP: whether a source or a build file changed since STAMP was made.
is_stale() {
  [ ! -e "$1" ] || [ -n "$(cd "$GLEANER_HOME" &&
    find . \( -name target -o -name .git -o -path '*/src/test' \) -prune -o \
      \( -name pom.xml -o -path '*/src/*' -o -path './boards/*' \) -newer "$1" -print -quit)" ]
}

# build MODULE: brings MODULE/target up to date, with Maven's output on standard error.
build() {
  local stamp="$GLEANER_HOME/$1/target/built"
  is_stale "$stamp" || return 0
  need_maven
  mkdir -p "$GLEANER_HOME/target" "${stamp%/*}"
  (
    # Launchers that start together must not build into the same folders.
    if command -v flock >/dev/null; then flock 9; fi
    is_stale "$stamp" || exit 0
    echo "Building $1 ..."
    touch "$stamp.new"
    cd "$GLEANER_HOME" && mvn -B -q -pl "$1" -am -Dmaven.test.skip package && mv "$stamp.new" "$stamp"
  ) 9>"$GLEANER_HOME/target/build.lock" >&2 </dev/null || fail "the build failed; Maven's output is above"
}

# Refuses a missing or old Java, without the cost of starting it.
need_java() {
  local path version remedy="Install Java 17 or newer, or point JAVA_HOME at it."
  path=$(command -v "$java") || fail "$java: not found. $remedy"
  path=$(readlink -f "$path")
  [ -r "${path%/bin/*}/release" ] || return 0
  [[ $(<"${path%/bin/*}/release") =~ JAVA_VERSION=\"(1\.)?([0-9]+) ]] || return 0
  version=${BASH_REMATCH[2]}
  [ "$version" -ge 17 ] || fail "$java: this is Java $version. $remedy"
}

# launch MODULE MAIN_CLASS [ARGUMENT...]. JAVA_OPTS reaches the JVM.
launch() {
  local module=$1 main=$2 classes=$GLEANER_HOME/lib/\* options
  shift 2
  need_java
  # In an ASCII locale, as under cron, Java cannot open a file whose name has any other letter.
  if [ "$(locale charmap 2>/dev/null)" = ANSI_X3.4-1968 ]; then export LC_ALL=C.UTF-8; fi
  if [ -e "$GLEANER_HOME/pom.xml" ]; then
    build "$module"
    classes="$GLEANER_HOME/$module/target/*:$GLEANER_HOME/$module/target/lib/*"
  fi
  read -r -a options <<<"-XX:+UseSerialGC ${JAVA_OPTS:-}"
  exec "$java" "${options[@]}" "-Dgleaner.home=$GLEANER_HOME" -cp "$classes" "$main" "$@"
}
