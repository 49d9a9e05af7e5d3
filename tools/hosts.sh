# Where each supported FreeCAD comes from. tools/setup and tools/host read this.
cache=${FITWORKBENCH_CACHE:-$HOME/.cache/fitworkbench}

suite_of() {
    case $1 in
        1.1) echo forky ;;
        1.0) echo trixie ;;
        0.20) echo bookworm ;;
        *) echo "FreeCAD $1 is none of 1.1, 1.0 and 0.20." >&2 && return 2 ;;
    esac
}

root_of() {
    suite=$(suite_of "$1") && echo "$cache/$suite"
}

# has_version VERSION [--root FOLDER]
has_version() {
    wanted=$1
    shift
    dpkg-query "$@" -W -f '${Status} ${Version}' freecad-python3 2>/dev/null | grep -qF "ok installed $wanted."
}

is_native() {
    has_version "$1"
}
