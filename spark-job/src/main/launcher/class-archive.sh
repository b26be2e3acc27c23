# shellcheck shell=bash
# Part of submit.sh: the start-up cache.

# A class-data archive holds the classes that commands load, parsed and verified. The JVM ignores
# one that does not match its own build and the jars, or whose checksums are wrong. So nothing here
# may fail a command: the worst outcome is a slower start.

# find_class_archive KIND CLASS_PATH JVM_OPTION...: sets archive_options, and first makes the
# archive if it is due and nobody else is making one.
find_class_archive() {
  local folder=$cache/classes key archive owner
  archive_options=()
  [[ $PROCRUSTES_STARTUP_CACHE != off ]] || return 0
  case "$JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS $_JAVA_OPTIONS" in
    *-Xshare* | *-XX:*Archive* | *-XX:*AOT*) return 0 ;;
  esac
  key=$(cksum <<<"$java_release $2") || return 0
  archive=$folder/$1-${key%% *}.jsa
  if ! is_current "$archive" "$1"; then
    mkdir -p "$folder" 2>/dev/null && try_lock "$folder/lock" 2>/dev/null || return 0
    is_current "$archive" "$1" || make_class_archive "$archive" "$@" || true
    rm -f "$folder/lock" 2>/dev/null || true
  fi
  # The JVM would complain of an unusable archive on standard output, among the results.
  if [[ -s $archive ]] && is_current "$archive" "$1" && is_whole "$archive"; then
    archive_options=("-XX:SharedArchiveFile=$archive" -XX:+VerifySharedSpaces -Xlog:all=off:stdout)
  fi
}

is_current() {
  [[ -f $1 && -f $1.sum && ! $jar -nt $1 ]] && [[ $2 == plain || ! $spark_jvm_options -nt $1 ]]
}

# The JVM checks the contents, but trusts the header and crashes on a file that was cut short.
fingerprint() { { wc -c <"$1" && head -c 65536 "$1"; } | cksum; }
is_whole() { [[ $(fingerprint "$1") == "$(cat "$1.sum")" ]]; } 2>/dev/null

# A JVM that cannot make an archive leaves its log and an empty one, so that it is not asked again.
# The archive appears by a rename, since other commands may have the old one mapped.
make_class_archive() {
  local archive=$1 kind=$2 classes=$3 work=${1%/*}/work.$$
  shift 3
  rm -rf "${archive%/*}"/work.* 2>/dev/null
  mkdir "$work" 2>/dev/null || return
  [[ $kind == plain ]] || say "preparing a faster start for this build"
  trap 'rm -rf "$work"; exit 130' INT
  rehearse "$kind" "$work" "$@" -XX:MaxRAMPercentage=50 -XX:TieredStopAtLevel=1 \
    "-XX:ErrorFile=$work/crash" "-Djava.io.tmpdir=$work" -cp "$classes" \
    </dev/null >"$work/log" 2>&1 ||
    { rm -f "$work/archive"; mv -f "$work/log" "${archive%.jsa}.log"; } 2>/dev/null
  trap - INT
  {
    touch "$work/archive"
    fingerprint "$work/archive" >"$work/sum"
    mv -f "$work/sum" "$archive.sum" && mv -f "$work/archive" "$archive"
  } 2>/dev/null
  rm -rf "$work" 2>/dev/null
}

# rehearse KIND FOLDER JVM_OPTION...: writes FOLDER/archive. One dumped from a list of classes takes
# a second JVM, but on JDK 17 it alone holds old class files, such as the command-line parser's.
rehearse() {
  local kind=$1 work=$2 main=procrustes.spark.cli.Rehearsal
  shift 2
  if [[ $kind == plain ]]; then
    "$java" "$@" "-XX:DumpLoadedClassList=$work/list" "$main" "$kind" "$work" &&
      "$java" "$@" -Xshare:dump "-XX:SharedClassListFile=$work/list" \
        "-XX:SharedArchiveFile=$work/archive"
  else
    "$java" "$@" "-XX:ArchiveClassesAtExit=$work/archive" "$main" "$kind" "$work"
  fi
}
