#!/bin/sh
# Starts Xvfb and prints its display, or prints nothing where Xvfb is not installed.
# The server ends with the caller, Maven, because a failed test leaves no later phase in which to stop it.
command -v Xvfb >/dev/null || exit 0
caller=$PPID
number=$(mktemp)
Xvfb -displayfd 3 -screen 0 1600x1000x24 -nolisten tcp -noreset 3>"$number" </dev/null >/dev/null 2>&1 &
server=$!
(while kill -0 "$caller"; do sleep 1; done; kill "$server") </dev/null >/dev/null 2>&1 &
until [ -s "$number" ]; do
  kill -0 "$server" 2>/dev/null || { echo "Xvfb is installed, but does not start." >&2; rm "$number"; exit 1; }
  sleep 0.1
done
export DISPLAY=":$(cat "$number")"
# Real key events need a window manager that is there before the first window. It ends with the display.
if command -v openbox >/dev/null; then
  openbox --startup "rm '$number'" </dev/null >/dev/null 2>&1 &
  manager=$!
  while [ -e "$number" ] && kill -0 "$manager" 2>/dev/null; do sleep 0.1; done
fi
rm -f "$number"
echo "$DISPLAY"
