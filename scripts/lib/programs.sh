# shellcheck shell=bash
# Keeps the classes of the programs that `gatun run` has compiled. Needs classpath.sh.
#
# Each program has a folder in .gatun/programs for each class path and JDK. It holds the list of the sources that the
# program used when last compiled, and a folder with a jar for each checksum of them. Those never change once written.

programs=${state:?}/programs

# Prints a checksum of the sources listed in the file $1, and of their neighbours' names: a new one can hide a class.
program_checksum() {
  local source sources=()
  while IFS= read -r source; do sources+=("$source"); done <"$1"
  {
    cksum "${sources[@]}" 2>&1 || true
    for source in "${sources[@]}"; do printf '%s\n' "${source%/*}"/*.java; done
  } | checksum
}

# Prints a checksum of the arguments, the JDK and CompileProgram.java.
compiler_checksum() {
  printf '%s\n' "$@" "$(<"$JAVA_HOME/release")" "$(<"${root:?}/scripts/lib/CompileProgram.java")" | checksum
}

# Prints the folder with the class of CompileProgram.java, compiling it if need be.
compiler_folder() {
  local folder
  folder=$programs/compiler-$(compiler_checksum)
  mkdir -p "$folder" && {
    take_lock && if [ ! -f "$folder/built" ]; then
      javac -J-XX:TieredStopAtLevel=1 -d "$folder" "$root/scripts/lib/CompileProgram.java" >&2 9>&-
    fi && touch "$folder/built" "$folder"
  } 9>"$folder/lock" && printf '%s\n' "$folder"
}

# Compiles the program $1 on the class path $2 into the program's folder $3, and prints the checksum of its sources.
compile_program() (
  local source sum compiler work=$3/work
  compiler=$(compiler_folder) || exit
  rm -rf "$work" && mkdir "$work" && touch "$work/started" || exit
  java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "$compiler:$2" CompileProgram "$1" "$2" "$work" \
    >&2 9>&- </dev/null || exit
  rm -rf "$work/classes"
  sum=$(program_checksum "$work/sources")
  # The checksum must be that of the text that was compiled.
  while IFS= read -r source; do
    if [ "$source" -nt "$work/started" ]; then exit 1; fi
  done <"$work/sources"
  cp "$work/sources" "$3/sources.new" && mv "$3/sources.new" "$3/sources" || exit
  [ -d "$3/$sum" ] || mv "$work" "$3/$sum" || exit
  touch "$3/$sum"
  find "$programs" -mindepth 1 -maxdepth 2 -type d -mtime +14 -prune -exec rm -rf {} + 2>/dev/null
  printf '%s\n' "$sum"
)

# Prints the checksum of a program's sources if its folder $1 has their classes.
compiled_checksum() {
  local sum
  [ -f "$1/sources" ] && sum=$(program_checksum "$1/sources") && [ -d "$1/$sum" ] && printf '%s\n' "$sum"
}

# Prints the folder with the jar of the program $1, an absolute path, for the class path $2, compiling if need be.
# Fails if the program should go to Java's source launcher instead.
classes_of() {
  local folder sum
  # A colon would split the class path, and a line break the list of sources.
  [[ $1 == *.java && $1 != *[:$'\n']* ]] || return 1
  folder=$programs/$(compiler_checksum "$1" "$2")
  if ! sum=$(compiled_checksum "$folder"); then
    mkdir -p "$folder" 2>/dev/null && [ -w "$folder" ] || return 1
    sum=$({ take_lock && { compiled_checksum "$folder" || compile_program "$1" "$2" "$folder"; }; } 9>"$folder/lock") ||
      return 1
  fi
  touch -c "$folder" "$folder/$sum" 2>/dev/null || true
  [ -f "$folder/$sum/launch" ] && [ -f "$folder/$sum/program.jar" ] && printf '%s\n' "$folder/$sum"
}

# Succeeds if one of the user's flags may be meant for the compiler too, as the source launcher would have it.
flags_reach_compiler() {
  local flag
  for flag in "$@"; do
    case $flag in
      -Dfile.encoding=* | -Xrunjdwp*) return 0 ;;
      -D* | -X* | -ea* | -da* | -verbose*) ;;
      *) return 0 ;;
    esac
  done
  [ -n "${JDK_JAVA_OPTIONS:-}${JAVA_TOOL_OPTIONS:-}" ]
}
