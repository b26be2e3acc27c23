# shellcheck shell=bash
# Part of submit.sh: the arguments and Spark's settings.

# Sorts the arguments into spark_options, as pairs of name and value, spark_switches and command.
split_arguments() {
  spark_options=() spark_switches=() command=()
  while (($#)); do
    case ${1%%=*} in
      --) command+=("$@"); break ;;
      --supervise | --load-spark-defaults | --verbose) spark_switches+=("$1") ;;
      --master | --deploy-mode | --conf | -c | --properties-file | --extra-properties-file | \
        --name | --jars | --packages | --exclude-packages | --repositories | --files | --py-files | \
        --archives | --driver-memory | --driver-cores | --driver-java-options | \
        --driver-class-path | --driver-library-path | --executor-memory | --executor-cores | \
        --total-executor-cores | --num-executors | --queue | --principal | --keytab | --proxy-user)
        if [[ $1 == *=* ]]; then
          spark_options+=("${1%%=*}" "${1#*=}")
        else
          (($# > 1)) || fail "$1 needs a value" 2
          spark_options+=("$1" "$2")
          shift
        fi ;;
      *) command+=("$1") ;;
    esac
    shift
  done
}

# option NAME [PREFIX]: prints what follows PREFIX in the last such option, or fails.
option() {
  local index name value
  for ((index = ${#spark_options[@]} - 2; index >= 0; index -= 2)); do
    name=${spark_options[index]/#-c/--conf} value=${spark_options[index + 1]}
    if [[ $name == "$1" && $value == "$2"* ]]; then
      printf '%s' "${value#"$2"}"
      return
    fi
  done
  return 1
}

# Prints each entry of a Java properties file as KEY=VALUE.
properties() {
  local key value
  [[ -f $1 ]] || return 0
  # shellcheck disable=SC2162 # Without -r, read joins continued lines and drops escapes, like Java.
  while IFS=$' \t=:' read key value; do
    [[ -z $key ]] || printf '%s=%s\n' "$key" "$value"
  done < <(tr -d '\r' <"$1" | sed '/^[[:space:]]*[#!]/d'; echo)
}

# property FILE KEY: prints the key's last value in a Java properties file, or fails.
property() {
  local entry found status=1
  [[ -f $1 ]] || return 1
  while IFS= read -r entry; do
    if [[ $entry == "$2="* ]]; then found=${entry#*=} status=0; fi
  done < <(properties "$1")
  printf '%s' "$found"
  return $status
}

# setting KEY [OPTION]: prints the value that spark-submit would give the key, or fails.
setting() {
  local defaults=${SPARK_CONF_DIR:-$SPARK_HOME/conf}/spark-defaults.conf file
  if file=$(option --properties-file) && [[ ${spark_switches[*]} != *--load-spark-defaults* ]]; then
    defaults=
  fi
  option "$2" || option --conf "$1=" || property "$(option --extra-properties-file)" "$1" ||
    property "$file" "$1" || property "$defaults" "$1"
}

is_local() { [[ $1 == local || $1 == local\[* ]]; }

# Succeeds if every option is one that java can be given without spark-submit's help.
options_are_plain() {
  local index value
  ((${#spark_switches[@]} == 0)) || return 1
  for ((index = 0; index < ${#spark_options[@]}; index += 2)); do
    value=${spark_options[index + 1]}
    case ${spark_options[index]} in
      --driver-memory) ;;
      --master) is_local "$value" || return 1 ;;
      --jars | --py-files) [[ $value != *[:*?{[]* ]] || return 1 ;;
      --conf | -c) is_plain_property "$value" || return 1 ;;
      *) return 1 ;;
    esac
  done
}

# Other properties may be ones that spark-submit acts on, or secrets that ps must not show.
is_plain_property() {
  case $1 in
    spark.master=*) is_local "${1#*=}" ;;
    spark.driver.memory=* | spark.local.dir=* | spark.ui.showConsoleProgress=*) ;;
    spark.pyspark.python=*) ;;
    *) return 1 ;;
  esac
}

# choose_heap SIZE: sets heap to a size as Spark takes it, unless SIZE is empty.
choose_heap() {
  local chosen=${1:-$heap}
  [[ $chosen =~ ^([0-9]+)(([kmgtKMGT])[bB]?)?[[:space:]]*$ ]] ||
    fail "'$chosen' is not a size of memory: write it as in --driver-memory 8g" 2
  heap=${BASH_REMATCH[1]}${BASH_REMATCH[3]:-m}
}

# Sets user_jars to the files of --jars, each after a colon.
find_user_jars() {
  local files file
  user_jars=
  IFS=, read -ra files <<<"$(option --jars)"
  for file in "${files[@]}"; do
    [[ -z $file || -f $file ]] || fail "--jars: no such file: $file" 2
    user_jars+=${file:+:$file}
  done
}

# Only Spark's class path can read a results folder, or a Hadoop URI, be it the spec or a matrix
# that the spec names.
needs_spark() {
  local argument
  options_are_plain || return 0
  for argument in "${command[@]}"; do
    case $argument in -h | --help | -V | --version) return 1 ;; esac
  done
  case ${command[0]} in
    '' | help | solve | consensus) return 1 ;;
    plan)
      if [[ -d results ]]; then return 0; fi
      for argument in "${command[@]}"; do
        if [[ $argument == *:/* || ${argument%%=*} == --out ]]; then return 0; fi
        if [[ -f $argument ]] && grep -q '^[^#]*[[:alnum:]]:/' "$argument"; then return 0; fi
      done
      return 1 ;;
  esac
}

# Succeeds if Spark is our own, runs locally, and is told nothing that spark-submit must act on.
can_skip_spark_submit() {
  local entry
  [[ $spark_jvm_options && ${DEPLOY_MODE:-client} == client ]] || return 1
  [[ -z $SPARK_SUBMIT_OPTS$SPARK_DIST_CLASSPATH$HADOOP_CONF_DIR$YARN_CONF_DIR ]] || return 1
  is_local "${MASTER:-local}" && options_are_plain || return 1
  while IFS= read -r entry; do
    is_plain_property "$entry" || return 1
  done < <(properties "$SPARK_CONF_DIR/spark-defaults.conf")
}
