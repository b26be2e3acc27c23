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

# Takes a lock, or fails at once and sets owner, which is empty if no lock can be made.
# A lock is a link to its owner's process id, so that a killed owner blocks nobody.
try_lock() {
  local lock=$1
  if owner=$(readlink "$lock"); then
    if [[ $owner != "$$" ]] && kill -0 "$owner" 2>/dev/null; then return 1; fi
    [[ $(readlink "$lock") != "$owner" ]] || rm -f "$lock"
  fi
  ln -s $$ "$lock" 2>/dev/null && return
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
  [[ -w $folder ]] || fail "cannot write to $folder"
  until try_lock "$lock"; do
    if [[ $owner ]]; then
      [[ $waiting ]] || say "waiting for the build in process $owner"
      waiting=yes
    elif ((++refusals == 3)); then
      [[ ! -e $lock ]] || fail "$lock is in the way: remove it"
      fail "cannot write to $folder: its disk may be full"
    fi
    sleep 1
  done
  is_fresh "$target" "$@" || "$recipe"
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

# Sets jar, spark_recipe (how to lay out Spark from Maven) and cache (where to).
find_product() {
  if [[ -f $home/pom.xml ]]; then
    cache=$home/spark-job/target/launcher
    jar=$cache/procrustes-sweep.jar
    spark_recipe=$home/spark-job/src/main/spark-home
    refresh "$jar" build_jar "$home"/pom.xml "$home"/{sweep-core,spark-job}/{pom.xml,src/main}
  else
    cache=$home/lib
    [[ -w $cache ]] || cache=${XDG_CACHE_HOME:-$HOME/.cache}/procrustes-sweep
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
    export SPARK_HOME=$cache/spark SPARK_CONF_DIR=${SPARK_CONF_DIR:-$home/conf}
    spark_jvm_options=$SPARK_HOME/jvm.options
    refresh "$spark_jvm_options" build_spark_home "$spark_recipe"
  fi
}
