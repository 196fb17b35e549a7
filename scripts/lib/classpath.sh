# shellcheck shell=bash
# Builds modules on demand and prints their class path. Needs $root and jdk.sh.
#
# Builds go to .gatun/, apart from Maven's target folders, and their jars are copied to a folder named for the sources'
# checksum. So neither a rebuild nor `mvn clean` changes the classes under a running program.

library_modules=(tensor-core native-bindings tensor-blas tensor-fft tensor-io tensor-sparse tensor-learn)
state=${root:?}/.gatun

# Prints a checksum of the standard input that can name a file.
checksum() {
  local sum
  sum=$(cksum) && printf '%s\n' "${sum// /-}"
}

# Prints a checksum of everything that goes into the given modules.
sources_checksum() (
  cd "$root" || exit
  local module paths=(pom.xml scripts/lib/classpath.sh)
  for module in "$@"; do
    paths+=("$module/pom.xml")
    if [ -d "$module/src/main" ]; then paths+=("$module/src/main"); fi
  done
  # Class paths are absolute, so a checkout that has moved is built again.
  { pwd && find "${paths[@]}" -type f -exec cksum {} + | LC_ALL=C sort; } | checksum
)

# Waits for the lock on file descriptor 9, which the system releases however its holder ends.
take_lock() {
  if command -v flock >/dev/null; then
    flock 9
  else
    perl -e 'open(my $lock, ">&=", 9) or die $!; flock($lock, 2) or die $!'
  fi
}

# Prints the jars that a built module needs, one a line. Spark is a provided dependency of tensor-spark.
jars_of() {
  local built=$state/build/${1##*/}
  printf '%s\n' "$built/${1##*/}.jar"
  { cat "$built/runtime.classpath" && echo; } | tr : '\n'
  if [ "$1" = tensor-spark ]; then tr : '\n' <"$built/provided.classpath" && echo; fi
}

# Builds the modules $2... and writes their jars and class path into the folder $1.
build_into() {
  local folder=$1 module jar classpath='' profiles=launcher
  shift
  case "$*" in *benchmarks/peers/*) profiles+=,peers ;; esac
  echo "gatun: building (only needed when the sources change)" >&2
  (cd "$root" && IFS=, && maven --quiet -Dquick -Dmaven.test.skip -P "$profiles" -pl "$*" -am package) >&2 9>&- </dev/null ||
    die "the build failed; Maven's messages are above."
  mkdir -p "$folder"
  while IFS= read -r jar; do
    if [[ $jar == "$state"/build/* ]]; then
      cp "$jar" "$folder/" || die "cannot copy $jar."
      jar=$folder/${jar##*/}
    fi
    classpath+=${classpath:+:}$jar
  done < <(for module in "$@"; do jars_of "$module"; done | awk 'NF && !seen[$0]++')
  printf '%s\n' "$classpath" >"$folder/classpath.new"
  mv "$folder/classpath.new" "$folder/classpath"
  find "$state/jars" -mindepth 1 -maxdepth 1 -mtime +14 -exec rm -rf {} +
}

# Succeeds if the folder $1 holds a finished build whose jars, those in Maven's repository too, all still exist.
is_built() {
  local jar jars
  [ -f "$1/classpath" ] && IFS=: read -ra jars <"$1/classpath" || return 1
  for jar in "${jars[@]}"; do
    [ -f "$jar" ] || return 1
  done
}

# Prints the class path of the library, or of the module $1 with the library, building first if need be.
classpath_of() {
  local module=${1:-} folder
  local built=("${library_modules[@]}") sources=("${library_modules[@]}" ${module:+"$module"})
  [ -f "$root/$module/pom.xml" ] || die "there is no module $module."
  case $module in
    benchmarks) built=("$module") ;;
    benchmarks/peers/*) built=("$module") sources+=(benchmarks tensor-spark) ;;
    ?*) built+=("$module") ;;
  esac
  folder=$state/jars/$(sources_checksum "${sources[@]}")
  if ! is_built "$folder"; then
    mkdir -p "$state" || die "cannot write to $state, where the library is built."
    (take_lock && { is_built "$folder" || build_into "$folder" "${built[@]}"; }) 9>"$state/lock" || exit 1
  fi
  touch "$folder" 2>/dev/null || true
  printf '%s\n' "$(<"$folder/classpath")"
}
