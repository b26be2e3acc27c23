# shellcheck shell=bash
# Part of submit.sh: building the jar and laying out Spark.

# Runs Maven, and shows its output only if it fails.
maven() {
  local output version='Apache Maven (([0-9]+)\.([0-9]+)\.([0-9]+))'
  command -v mvn >/dev/null || fail "mvn not found: install Maven 3.6.3 or later"
  output=$(mvn --batch-mode --version 2>&1) || fail "mvn does not start: $output"
  if [[ $output =~ $version ]] &&
    ((BASH_REMATCH[2] * 10000 + BASH_REMATCH[3] * 100 + BASH_REMATCH[4] < 30603)); then
    fail "mvn is Maven ${BASH_REMATCH[1]}: install Maven 3.6.3 or later"
  fi
  output=$(mvn --batch-mode --quiet "$@" 2>&1 </dev/null) || fail "Maven failed:"$'\n'"$output"
}

is_fresh() {
  local target=$1
  shift
  [[ -e $target && -z $(find "$@" -newer "$target" -print -quit) ]]
}

# is_held LOCK OWNER. A process on another node cannot be asked, so its lock lasts half an hour.
is_held() {
  local process=${2%%@*}
  if [[ ${2#*@} != "$HOSTNAME" ]]; then
    [[ -z $(find "$1" -mmin +30 2>/dev/null) ]]
  else
    [[ $process != "$$" ]] && { [[ -d /proc/$process ]] || kill -0 "$process" 2>/dev/null; }
  fi
}

# Takes a lock, or fails at once and sets owner, which is empty if no lock can be made.
# A lock is a link to PROCESS@HOST, so that a killed owner blocks nobody for long.
try_lock() {
  local lock=$1
  if owner=$(readlink "$lock"); then
    if is_held "$lock" "$owner"; then return 1; fi
    [[ $(readlink "$lock") != "$owner" ]] || rm -f "$lock"
  fi
  ln -s "$$@$HOSTNAME" "$lock" 2>/dev/null && return
  owner=$(readlink "$lock") || true
  return 1
}

# refresh TARGET RECIPE SOURCE...: runs RECIPE if a source is newer, in one process at a time.
refresh() {
  local target=$1 recipe=$2 folder lock owner waiting='' refusals=0
  shift 2
  if is_fresh "$target" "$@"; then return; fi
  folder=$(dirname "$target")
  lock=$folder/build.lock
  mkdir -p "$folder" 2>/dev/null || true
  [[ -w $folder ]] || fail "cannot write to $folder: ask its owner to run submit.sh once"
  until try_lock "$lock"; do
    if [[ $owner ]]; then
      [[ $waiting ]] || say "waiting for the build in process $owner, which holds $lock"
      waiting=yes
    elif ((++refusals == 3)); then
      [[ ! -e $lock ]] || fail "$lock is in the way: remove it"
      fail "cannot write to $folder: its disk may be full"
    fi
    sleep 1
  done
  # shellcheck disable=SC2064 # The name is local, and must be filled in now.
  trap "rm -f $(printf %q "$lock")" EXIT
  is_fresh "$target" "$@" || "$recipe"
  trap - EXIT
  rm -f "$lock"
}

# The launcher runs a copy of the jar, so that a later build cannot disturb a running sweep.
# The copy is dated at the start of the build: an edit made meanwhile counts as newer.
build_jar() {
  say "building; the first time takes a few minutes"
  touch "$jar.started"
  maven --file "$home/pom.xml" -Dquick package
  cp "$home/spark-job/target/procrustes-sweep.jar" "$jar.new"
  touch -r "$jar.started" "$jar.new"
  mv "$jar.new" "$jar"
}

# Its last step notes the options that Spark's launcher gives a JVM, for starting one without it.
build_spark_home() {
  say "setting up Spark in $SPARK_HOME"
  rm -rf "${SPARK_HOME:?}/jars"
  maven --file "$spark_recipe/pom.xml" -Dspark.home="$SPARK_HOME" process-resources
  SPARK_CONF_DIR='' SPARK_SUBMIT_OPTS='' SPARK_SCALA_VERSION=2.13 \
    "$java" -XX:TieredStopAtLevel=1 -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main \
    org.apache.spark.deploy.SparkSubmit application.jar |
    tr '\0' '\n' | grep -E '^-(-|D|XX:)' >"$spark_jvm_options.new" ||
    fail "cannot write $spark_jvm_options"
  mv "$spark_jvm_options.new" "$spark_jvm_options"
}

# Sets cache for a user who cannot write to the installation. Others can write to the temporary
# folder, so one there is used only if it is the user's own.
find_own_cache() {
  cache=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}
  cache=${cache:+$cache/procrustes-sweep}
  if mkdir -p "$cache" 2>/dev/null && [[ -w $cache ]]; then return; fi
  cache=${TMPDIR:-/tmp}/procrustes-sweep-$EUID
  mkdir -m 700 "$cache" 2>/dev/null || true
  [[ -d $cache && -O $cache && ! -L $cache ]] ||
    fail "cannot write to $home/lib, your home or $cache: set XDG_CACHE_HOME to a folder of yours"
}

# Sets jar, spark_recipe (how to lay out Spark from Maven) and cache (where to).
find_product() {
  if [[ -f $home/pom.xml ]]; then
    cache=$home/spark-job/target/launcher
    jar=$cache/procrustes-sweep.jar
    spark_recipe=$home/spark-job/src/main/spark-home
    refresh "$jar" build_jar "$home"/pom.xml "$home"/{sweep-core,spark-job}/{pom.xml,src/main}
  else
    cache=$home/lib
    [[ -w $cache ]] || find_own_cache
    jar=$home/lib/procrustes-sweep.jar
    spark_recipe=$home/lib/spark-home
    [[ -f $jar ]] || fail "$jar is missing: unpack the archive again"
  fi
}

# Sets SPARK_HOME, and spark_jvm_options if that Spark is our own.
find_spark() {
  spark_jvm_options=
  if [[ $SPARK_HOME ]]; then
    [[ -x $SPARK_HOME/bin/spark-submit ]] ||
      fail "SPARK_HOME is $SPARK_HOME, which has no bin/spark-submit: correct it or unset it"
  else
    export SPARK_HOME=$home/lib/spark SPARK_CONF_DIR=${SPARK_CONF_DIR:-$home/conf}
    # The installation's Spark serves all users, once its owner has set it up.
    [[ -r $SPARK_HOME/jvm.options ]] && is_fresh "$SPARK_HOME/jvm.options" "$spark_recipe" ||
      SPARK_HOME=$cache/spark
    spark_jvm_options=$SPARK_HOME/jvm.options
    refresh "$spark_jvm_options" build_spark_home "$spark_recipe"
  fi
}
