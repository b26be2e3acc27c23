# shellcheck shell=bash
# Part of submit.sh: the three ways to start the product.

readonly VECTOR_MODULE=--add-modules=jdk.incubator.vector
readonly MAIN=procrustes.spark.cli.Main
readonly SMALL_FOLDER_KILOBYTES=16384

# Succeeds if the command solves nothing and reads a small local folder. It is then over before the
# optimising compiler could repay its own work.
is_light() {
  local argument size
  case ${command[0]} in status | sql | report | export) ;; *) return 1 ;; esac
  for argument in "${command[@]:1}"; do
    if [[ -f $argument/procrustes-sweep.json ]]; then
      size=$(du -skL -- "$argument/" 2>/dev/null) || return 1
      ((${size%%[[:space:]]*} < SMALL_FOLDER_KILOBYTES))
      return
    fi
  done
  return 1
}

launch_without_spark() {
  local jvm
  # shellcheck disable=SC2207 # The collector is one word or none.
  jvm=("$VECTOR_MODULE" $(collector))
  choose_heap "$(option --driver-memory || option --conf spark.driver.memory=)"
  find_user_jars
  find_class_archive plain "$jar" "${jvm[@]}"
  launch "$java" "${jvm[@]}" "-Xmx$heap" "${archive_options[@]}" \
    -cp "$jar$user_jars" "$MAIN" "${command[@]}"
}

# Local mode in one JVM, with none of spark-submit's work.
launch_on_local_spark() {
  local classes="$SPARK_HOME/jars/*:$jar" jvm tuning=() key value
  # shellcheck disable=SC2207 # The collector is one word or none.
  jvm=("@$spark_jvm_options" $(collector))
  export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
  choose_log_configuration
  choose_heap "$(setting spark.driver.memory --driver-memory || echo "$SPARK_DRIVER_MEMORY")"
  find_user_jars
  value=$(setting spark.master --master) || value=${MASTER:-'local[*]'}
  tuning+=("-Dspark.master=$value")
  if value=$(option --py-files); then tuning+=("-Dspark.submit.pyFiles=$value"); fi
  for key in spark.local.dir spark.ui.showConsoleProgress spark.pyspark.python; do
    if value=$(setting "$key"); then tuning+=("-D$key=$value"); fi
  done
  if is_light; then tuning+=(-XX:TieredStopAtLevel=1 -Dspark.sql.adaptive.enabled=false); fi
  # A sweep's garbage dies young, and a small nursery spares it the first touch of a large one.
  if [[ ${command[0]} =~ ^(run|tune)$ && $(collector) ]]; then tuning+=(-XX:NewRatio=24); fi
  find_class_archive spark "$classes" "${jvm[@]}"
  launch "$java" "${jvm[@]}" "-Xmx$heap" "${archive_options[@]}" "${tuning[@]}" \
    -cp "$classes:$SPARK_CONF_DIR$user_jars" "$MAIN" "${command[@]}"
}

choose_log_configuration() {
  [[ -f ${SPARK_CONF_DIR:-$SPARK_HOME/conf}/log4j2.properties ]] ||
    export LOG4J_CONFIGURATION_FILE=${LOG4J_CONFIGURATION_FILE:-$home/conf/log4j2.properties}
}

launch_by_spark_submit() {
  local master mode driver executor defaults package
  master=$(setting spark.master --master) || master=${MASTER:-local}
  mode=$(setting spark.submit.deployMode --deploy-mode) || mode=${DEPLOY_MODE:-client}
  driver=$(setting spark.driver.extraJavaOptions --driver-java-options) || true
  executor=$(setting spark.executor.extraJavaOptions) || true

  # spark-submit asks Hadoop for the user's name, which fails where there is no passwd entry.
  if [[ -z $SPARK_USER && $(id -un 2>/dev/null) == "$EUID" ]]; then
    export SPARK_USER=${HADOOP_USER_NAME:-nobody}
    SPARK_SUBMIT_OPTS="-Duser.home=${HOME:-/} $SPARK_SUBMIT_OPTS"
    export SPARK_SUBMIT_OPTS
  fi
  if is_local "$master"; then
    export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
    defaults=$(setting spark.driver.defaultJavaOptions) || true
    driver="$(collector "$driver" "$defaults" "$SPARK_SUBMIT_OPTS") $driver"
    [[ $SPARK_DRIVER_MEMORY ]] || setting spark.driver.memory --driver-memory >/dev/null ||
      spark_options+=(--driver-memory "$heap")
  fi
  if [[ $mode == cluster ]]; then
    # A standalone Worker of Spark 3.5 starts the driver without the access that Spark needs.
    for package in java.{io,lang,lang.invoke,lang.reflect,net,nio,util,util.concurrent} \
      java.util.concurrent.atomic sun.{nio.ch,nio.cs,util.calendar}; do
      driver="--add-opens=java.base/$package=ALL-UNNAMED $driver"
    done
  else
    choose_log_configuration
  fi
  launch "$SPARK_HOME/bin/spark-submit" "${spark_options[@]}" "${spark_switches[@]}" \
    --driver-java-options "$VECTOR_MODULE $driver" \
    --conf "spark.executor.extraJavaOptions=$VECTOR_MODULE $executor" \
    --class "$MAIN" "$jar" "${command[@]}"
}
