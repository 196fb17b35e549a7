# shellcheck shell=bash
# Finds the JDK and runs Maven with it. Sourced by the scripts beside this folder.

die() {
  printf 'gatun: %s\n' "$*" >&2
  exit 1
}

# Succeeds if $1 is the home of a JDK, not only a runtime, of version 25 or newer.
is_recent_jdk() {
  local key value
  [ -x "$1/bin/javac" ] && [ -r "$1/release" ] || return 1
  while IFS='=' read -r key value; do
    if [ "$key" = JAVA_VERSION ]; then
      value=${value#\"}
      [ "${value%%[!0-9]*}" -ge 25 ]
      return
    fi
  done <"$1/release"
  return 1
}

# Prints the home of the first recent JDK: JAVA_HOME, the one on the PATH, then those in the usual folders.
find_jdk() {
  local home folder folders
  local usual="/usr/lib/jvm:/usr/java:/opt/java:/Library/Java/JavaVirtualMachines:/opt/homebrew/opt"
  usual+=":${HOME:-}/Library/Java/JavaVirtualMachines:${HOME:-}/.sdkman/candidates/java:${HOME:-}/.jdks"
  local homes=("${JAVA_HOME:-}")
  if home=$(command -v javac) && home=$(readlink -f "$home"); then
    homes+=("${home%/bin/javac}")
  fi
  IFS=: read -ra folders <<<"${GATUN_JDK_FOLDERS:-$usual}"
  for folder in "${folders[@]}"; do
    homes+=("$folder"/* "$folder"/*/Contents/Home "$folder"/*/libexec/openjdk.jdk/Contents/Home)
  done
  for home in "${homes[@]}"; do
    if [ -n "$home" ] && is_recent_jdk "$home"; then
      printf '%s\n' "$home"
      return
    fi
  done
  return 1
}

# Makes a recent JDK the one that this script and its children use.
use_jdk() {
  JAVA_HOME=$(find_jdk) || die "no JDK 25 or newer was found in JAVA_HOME, on the PATH or in the usual folders.
Install one, then run this again:
  Debian 13, Ubuntu   sudo apt-get install openjdk-25-jdk
  macOS               brew install --cask temurin@25
  any system          unpack one from https://adoptium.net and set JAVA_HOME to it"
  export JAVA_HOME PATH="$JAVA_HOME/bin:$PATH"
}

maven() {
  command -v mvn >/dev/null || die "Maven 3.8 or newer is needed to build; install it (the package is called maven)."
  # Maven's own libraries use Unsafe and native access, about which a recent JDK warns at length.
  local flags="--sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED -Djansi.noreset=true"
  MAVEN_OPTS="$flags ${MAVEN_OPTS:-}" mvn --batch-mode --no-transfer-progress "$@"
}
