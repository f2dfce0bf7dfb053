# shellcheck shell=bash disable=SC2154
# How a step runs, and what steps may expect. Each step builds on those before it, so the first failure ends the test.

passed=0

# step FUNCTION: its name says what it shows. Its output is shown only if it fails.
step() {
  local started=$SECONDS status
  set +e
  (BASH_XTRACEFD=9; set -ex; "$1") >step.log 2>&1 9>&1
  status=$?
  set -e
  if ((status)); then
    tail -n 40 step.log
    echo "FAILED ${1//_/ }"
    echo "installer: $passed passed, 1 failed"
    exit 1
  fi
  passed=$((passed + 1))
  echo "ok     ${1//_/ } ($((SECONDS - started)) s)"
}

# says EXIT PATTERN COMMAND...
says() {
  local output status=0
  output=$("${@:3}" 2>&1) || status=$?
  [[ $status == "$1" ]] && grep -qE -- "$2" <<<"$output"
}

# eventually COMMAND...
eventually() {
  local deadline=$((SECONDS + 120))
  until "$@" 2>/dev/null; do
    ((SECONDS < deadline))
    sleep 0.3
  done
}

# Every name, owner, mode and content in the folders.
snapshot() { tar --sort=name -c "$@" 2>/dev/null | sha256sum; }

# enter NAME: makes $root a throw-away view of that Debian folder, with the packages in /packages.
enter() {
  root=$PWD/$1
  cp -a "$debian/$1" "$root"
  mount_proc
  mkdir "$root/packages"
  mount --bind -o ro packages "$root/packages"
}

# opens_window HOME COMMAND...: the command opens the station in a window, and writes nothing on standard error.
opens_window() {
  rm -f "$1/system.log"
  "${@:2}" 2>window.err &
  eventually grep -q 'The station is open' "$1/system.log" || { cat window.err; false; }
  window=$(xdotool search --sync --onlyvisible --name '^Cardwright$')
  says 1 '^0$' grep -c . window.err
  says 1 '^0$' grep -c SEVERE "$1/system.log"
}

close_window() {
  local pid
  pid=$(xdotool getwindowpid "$window")
  kill "$pid"
  eventually test ! -e "/proc/$pid/exe"
}
