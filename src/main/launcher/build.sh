#!/bin/sh
# build.sh ROOT JAVA: the slow half of ./inkhorn. Prints the name of a folder under .build that
# holds a build of today's sources. All else goes to standard error.

java=$2
cd "$1" || exit 1
exec 3>&1 >&2

fail() {
  printf 'inkhorn: %s\n' "$1"
  exit 1
}

# The lock only saves work: builds share no file, so two at once would do no harm.
take_lock() {
  until ln -s $$ .build/lock 2>/dev/null; do
    if holder=$(readlink .build/lock) && kill -0 "$holder" 2>/dev/null; then
      [ -n "$told" ] || echo "inkhorn: waiting for the build in process $holder"
      told=yes
      sleep 1
    elif [ -n "$holder" ]; then
      rm -f .build/lock || return
    else
      return
    fi
  done
}

clean_up() {
  [ -z "$unfinished" ] || rm -rf "$unfinished"
  [ "$(readlink .build/lock)" != $$ ] || rm -f .build/lock
}

compile() {
  command -v mvn >/dev/null ||
    fail "cannot find mvn. Install Maven, which builds Inkhorn on first use and after a change."
  version=$("${java}c" -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p')
  [ "${version:-0}" -ge 17 ] ||
    fail "building needs a JDK, version 17 or later. Put one on PATH or in JAVA_HOME."
  echo "inkhorn: building; this happens on first use and after the sources change"
  MAVEN_OPTS="$MAVEN_OPTS -Djansi.noreset=true" \
    mvn -B -q -DskipChecks -Dmaven.test.skip -Dinkhorn.target="$build" package 3>&- ||
    fail "the build failed; Maven's messages are above."
}

# Archives the classes that a short session and its workers load, for a quicker start.
# Inkhorn runs without the archive too, so a failure here is ignored.
archive_classes() (
  mkdir "$build/training" && cd "$build/training" || exit
  cp ../../../src/main/launcher/training/* .
  export HOME="$PWD" XDG_STATE_HOME="$PWD" XDG_DATA_HOME="$PWD" XDG_CACHE_HOME="$PWD"
  export JAVA_TOOL_OPTIONS='-XX:DumpLoadedClassList=%p.list -XX:TieredStopAtLevel=1 -Duser.home=.'
  for file in ./*.smt2 ./*.ml; do
    "$java" -XX:+UseSerialGC -jar ../inkhorn.jar prove --timeout 3 --export "$file.ih" "$file"
  done
  "$java" -XX:+UseSerialGC -jar ../inkhorn.jar check ./*.ih
  printf 'induct a1\nunfold a1\nvalid\nundo\nquit\n' | "$java" -XX:+UseSerialGC -jar ../inkhorn.jar length.ih
  unset JAVA_TOOL_OPTIONS
  {
    # A worker that was killed may have left half a line.
    for list in *.list; do sed -e '$d' -e 's/ id: [0-9]*$//' -e '/ source: /d' "$list"; done
    (cd ../classes && find org -name '*.class' | sed 's/\.class$//')
  } | awk '!seen[$0]++' >classes
  "$java" -XX:+UseSerialGC -Xshare:dump -XX:SharedClassListFile=classes \
    -XX:SharedArchiveFile=inkhorn.jsa -cp "$build/inkhorn.jar" && mv inkhorn.jsa ..
) >/dev/null 2>&1 3>&-

# A running Inkhorn starts workers from its build, and one just starting may have chosen the last.
remove_unused_builds() {
  running=$(ps -A -ww -o args= 2>/dev/null || cat /proc/[0-9]*/cmdline 2>/dev/null | tr '\0' ' ')
  [ -n "$running" ] || return 0
  for folder in .build/build-*; do
    case "$running $build/ .build/$last/" in
      *"$folder/"*) ;;
      *) rm -rf "$folder" ;;
    esac
  done
}

told='' unfinished='' last=''
mkdir -p .build 2>/dev/null && [ -w .build ] || fail "cannot build, because $PWD is not writable."
trap clean_up EXIT
trap 'exit 1' HUP INT TERM
take_lock

build=$(mktemp -d "$PWD/.build/build-XXXXXXXX") || exit 1
unfinished=$build
chmod +rx "$build"
: >"$build/started"
find pom.xml src/main tactics tutorials -type f -exec cksum {} + 2>/dev/null | sort >"$build/sources"

# Files can be newer and yet the same: after a wait for the lock, or with a wrong clock.
[ ! -f .build/current ] || read -r last <.build/current
if [ -f ".build/$last/inkhorn.jar" ] && cmp -s "$build/sources" ".build/$last/sources"; then
  mv -f "$build/started" ".build/$last/started"
  echo "$last" >&3
  exit
fi

compile
archive_classes
rm -rf "$build/classes" "$build/training"
echo "${build##*/}" >"$build/current"
unfinished=''
mv -f "$build/current" .build/current || exit 1
remove_unused_builds
echo "${build##*/}" >&3
