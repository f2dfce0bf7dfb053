# shellcheck shell=bash disable=SC2154
# How a step runs, and what steps may expect. Each step builds on those before it, so the first failure ends its part.

# step FUNCTION: its name says what it shows. Its output is shown only if it fails.
step() {
  local started=$SECONDS status
  set +e
  (BASH_XTRACEFD=9; set -ex; "$1") >step.log 2>&1 9>&1
  status=$?
  set -e
  if ((status)); then
    tail -n 40 step.log
    echo "FAILED ${1//_/ }" | tee -a ../results
    exit 1
  fi
  echo "ok     ${1//_/ } ($((SECONDS - started)) s)" | tee -a ../results
}

# says EXIT PATTERN COMMAND...
says() {
  local output status=0
  output=$("${@:3}" 2>&1) || status=$?
  [[ $status == "$1" ]] && grep -qE -- "$2" <<<"$output"
}

# eventually COMMAND...
eventually() {
  local deadline=$((SECONDS + 300))
  until "$@" 2>/dev/null; do
    ((SECONDS < deadline)) || return 1
    sleep 0.5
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

# opens_window HOME COMMAND...: the command shows the station in a window, and writes nothing on standard error.
opens_window() {
  rm -f "$1/system.log"
  "${@:2}" 2>window.err &
  eventually grep -q 'The station is open' "$1/system.log" || { cat window.err; false; }
  window=$(xdotool search --sync --onlyvisible --name '^Cardwright$')
  # Three pixels in the colour of the window's rail show that it has been painted.
  eventually env LC_ALL=C grep -qaP '(\x3a\x21\x14.){3}' Xvfb_screen0
  diff /dev/null window.err
  says 1 '^0$' grep -c SEVERE "$1/system.log"
}

close_window() {
  local pid
  pid=$(xdotool getwindowpid "$window")
  kill "$pid"
  eventually test ! -e "/proc/$pid/exe"
}
