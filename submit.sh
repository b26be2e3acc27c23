#!/usr/bin/env bash
# Runs procrustes-sweep, from a checkout or from the archive:
#
#   submit.sh [spark-submit options] COMMAND [arguments] [spark-submit options]
#
# Keep to bash 3.2, which macOS ships. It takes an empty array for unset, hence no `set -u`.
set -eo pipefail
unset CDPATH

say() { printf 'procrustes-sweep: %s\n' "$*" >&2; }
fail() { say "$1"; exit "${2:-1}"; }

# Prints the folder of this script, following symbolic links.
installation_folder() {
  local path=${BASH_SOURCE[0]} target
  while [[ -L $path ]]; do
    target=$(readlink "$path")
    [[ $target == /* ]] || target=$(dirname "$path")/$target
    path=$target
  done
  cd -P "$(dirname "$path")" && pwd
}

home=$(installation_folder)
parts=$home/lib/launcher
[[ ! -f $home/pom.xml ]] || parts=$home/spark-job/src/main/launcher
[[ -d $parts ]] || fail "$parts is missing: to run submit.sh from elsewhere, link to it"
# shellcheck source=spark-job/src/main/launcher/java.sh
source "$parts/java.sh"
# shellcheck source=spark-job/src/main/launcher/build.sh
source "$parts/build.sh"
# shellcheck source=spark-job/src/main/launcher/settings.sh
source "$parts/settings.sh"
# shellcheck source=spark-job/src/main/launcher/class-archive.sh
source "$parts/class-archive.sh"
# shellcheck source=spark-job/src/main/launcher/start.sh
source "$parts/start.sh"

split_arguments "$@"
allow_accents
find_java
find_product
needs_spark || launch_without_spark
find_spark
if can_skip_spark_submit; then launch_on_local_spark; else launch_by_spark_submit; fi
