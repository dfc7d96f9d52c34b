# Shared by the scripts beside it: the packaged product on a display of its own, in a folder that is thrown away.
# Needs the Debian packages xvfb, openbox and xdotool.
root=$(cd "$(dirname "$0")/.." && pwd)
product=$root/releng/org.kilotakt.product/target/products/kilotakt/linux/gtk/x86_64/kilotakt-ide
[ -x "$product" ] || { echo "Build the product first; see docs/testing.md." >&2; exit 1; }
scratch=$(mktemp -d)
export KILOTAKT_HOME=$scratch/home GDK_BACKEND=x11 NO_AT_BRIDGE=1
workbench= manager= server=

clean_up() {
  # In this order: a workbench that loses its display crashes.
  for process in $workbench $manager $server; do
    kill "$process" 2>/dev/null || true
    wait "$process" 2>/dev/null || true
  done
  rm -rf "$scratch"
}
trap clean_up EXIT
trap 'exit 130' INT TERM

# await WHAT COMMAND...: the limit is only there so that a broken feature does not hang the script.
await() {
  local what=$1 end=$((SECONDS + 180))
  shift
  until "$@" >/dev/null 2>&1; do
    [ "$SECONDS" -lt "$end" ] || { echo "Never saw $what. In front: $(xdotool getactivewindow getwindowname 2>&1)" >&2; cat "$KILOTAKT_HOME"/workspace-*/.metadata/.log >&2 2>/dev/null; exit 1; }
    sleep 0.2
  done
}

in_front() { [[ $(xdotool getactivewindow getwindowname) == *"$1"* ]]; }
await_title() { await "a window named $1" in_front "$1"; }
has_ended() { ! kill -0 "$workbench"; }

# At rest: the workbench has used next to no processor time for a while. This stands in for a fixed pause, which a busy
# machine would outlast, wherever there is no window or file to wait for.
ticks() { awk '{ sub(/.*\) /, ""); print $12 + $13 }' "/proc/$workbench/stat"; }
is_at_rest() {
  local before
  before=$(ticks)
  sleep 0.7
  [ $(($(ticks) - before)) -le 3 ] && ! grep -qs ') R ' "/proc/$workbench"/task/*/stat
}
rest() { await "the workbench come to rest" is_at_rest; }

# press KEY...: one after the other, each when the one before has had its effect
press() {
  local key
  for key; do
    xdotool key "$key"
    rest
  done
}

# pick TITLE PATH: answers the file dialog that is on its way
pick() {
  await_title "$1"
  rest
  xdotool key ctrl+a
  xdotool type -- "$2"
  rest
  xdotool key Return
}

# start TITLE [FILE|FOLDER]
start() {
  local title=$1
  shift
  (cd "$scratch" && exec "$product" "$@") >>"$scratch/output" 2>&1 &
  workbench=$!
  await_title "$title"
  rest
}

# Closes the window as a user would.
quit() {
  rest
  xdotool key alt+F4
  ended
}

# Waits for the end, and fails if the workbench has logged an error.
ended() {
  await "the workbench end" has_ended
  wait "$workbench"
  workbench=
  if grep -s -A12 '^!ENTRY [^ ]* 4 ' "$KILOTAKT_HOME"/workspace-*/.metadata/.log >&2; then
    exit 1
  fi
}

Xvfb -displayfd 3 -screen 0 1400x900x24 -nolisten tcp -noreset 3>"$scratch/display" >/dev/null 2>&1 &
server=$!
await "a display" test -s "$scratch/display"
export DISPLAY=:$(cat "$scratch/display")
openbox >/dev/null 2>&1 &
manager=$!
await "a window manager" xdotool get_desktop
