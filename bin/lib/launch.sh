# shellcheck shell=bash
# Sourced by the launchers in bin/, with GLEANER_HOME set to the checkout.

fail() {
  echo "gleaner: $*" >&2
  exit 2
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
  command -v mvn >/dev/null ||
    fail "building needs Maven and JDK 17. On Debian: apt-get install maven openjdk-17-jdk-headless"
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

# launch MODULE MAIN_CLASS [ARGUMENT...]. JAVA_OPTS reaches the JVM.
launch() {
  local module=$1 main=$2 options
  shift 2
  build "$module"
  read -r -a options <<<"-XX:+UseSerialGC ${JAVA_OPTS:-}"
  exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" "${options[@]}" "-Dgleaner.home=$GLEANER_HOME" \
    -cp "$GLEANER_HOME/$module/target/*:$GLEANER_HOME/$module/target/lib/*" "$main" "$@"
}
