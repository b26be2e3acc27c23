# shellcheck shell=bash
# Part of submit.sh: finding Java, and becoming it.

# In an ASCII locale the JVM cannot name a file with an accent.
allow_accents() {
  case $(locale charmap 2>/dev/null) in
    ANSI_X3.4-1968 | US-ASCII)
      if [[ $OSTYPE == darwin* ]]; then export LC_ALL=en_US.UTF-8; else export LC_ALL=C.UTF-8; fi ;;
  esac
}

# memory_limit ROOT: prints the fewest bytes that the machine, this process's cgroup or any cgroup
# above it allows. Older JDKs miss the last (JDK-8322420), which is where Slurm sets its limit.
memory_limit() {
  local least controllers group file limit
  [[ -r $1/proc/self/cgroup ]] && read -r _ least _ <"$1/proc/meminfo" || return 0
  least=$((least * 1024))
  while IFS=: read -r _ controllers group; do
    case ,$controllers, in
      ,,) file=memory.max ;;
      *,memory,*) file=memory.limit_in_bytes group=/memory$group ;;
      *) continue ;;
    esac
    group=$group/
    while [[ $group == */* ]]; do
      group=${group%/*}
      { read -r limit <"$1/sys/fs/cgroup$group/$file"; } 2>/dev/null || continue
      if [[ $limit =~ ^[0-9]+$ ]] && ((limit < least)); then least=$limit; fi
    done
  done <"$1/proc/self/cgroup"
  echo "$least"
}

# Sets java, java_release, and heap to half of the memory that this process may use.
find_java() {
  local report limit version='version "(1\.)?([0-9]+)' size='-XX:MaxHeapSize=([0-9]+)'
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  command -v "$java" >/dev/null || fail "$java not found: install JDK 17 or later, or set JAVA_HOME"
  limit=$(memory_limit '' 2>/dev/null)
  report=$("$java" -XX:+IgnoreUnrecognizedVMOptions ${limit:+"-XX:MaxRAM=$limit"} \
    -XX:MaxRAMPercentage=50 -XX:+PrintCommandLineFlags -version 2>&1) || fail "$java does not start: $report"
  [[ $report =~ $version ]] || fail "$java does not say its version: $report"
  ((BASH_REMATCH[2] >= 17)) ||
    fail "$java is Java ${BASH_REMATCH[2]}: install JDK 17 or later, or set JAVA_HOME"
  java_release=$(grep -F '(build ' <<<"$report") || true
  heap=1g
  if [[ $report =~ $size ]]; then heap=$((BASH_REMATCH[1] >> 20))m; fi
}

# Prints the option for the collector that suits numeric tasks, unless the user has chosen one:
# it has the cheapest barriers, and no background threads that take a core from a timed run.
collector() {
  [[ "$* $JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS $_JAVA_OPTIONS" == *-XX:+Use*GC* ]] ||
    echo -XX:+UseParallelGC
}

# The JVM has no switch for these warnings; Spark's own options cause the second on JDK 25.
# Once past them, text flows unbuffered. The filter outlives Ctrl-C to show the last words.
hide_startup_warnings() {
  local line started=
  trap '' INT TERM
  while IFS= read -r line; do
    case $line in
      'WARNING: Using incubator modules: '*) started=yes ;;
      'WARNING: package sun.security.action not in java.base') ;;
      *)
        printf '%s\n' "$line"
        [[ -z $started ]] || exec cat ;;
    esac
  done
  printf '%s' "$line"
}

# Becomes the given command, so that signals reach the JVM and its exit code is ours.
launch() {
  export PROCRUSTES_TERMINAL=false
  if [[ -t 2 && $TERM != dumb ]]; then
    local size
    size=$(stty size <&2 2>/dev/null) || true
    if [[ ${size#* } -gt 0 ]]; then export COLUMNS=${size#* }; fi
    PROCRUSTES_TERMINAL=true
  fi
  exec "$@" 2> >(hide_startup_warnings >&2)
}
