# shellcheck shell=bash disable=SC2154
# Work inside the Debian folder $root.

# The kernel is the build machine's, so its settings are out of the folder's reach.
mount_proc() {
  mount -t proc proc "$root/proc"
  mount --bind -o ro "$root/proc/sys" "$root/proc/sys"
}

# as USER [NAME=VALUE...] COMMAND...
as() {
  local entry
  IFS=: read -r -a entry < <(grep "^$1:" "$root/etc/passwd")
  chroot --userspec="$1:$1" "$root" /usr/bin/env -i HOME="${entry[5]}" PATH=/usr/sbin:/usr/bin:/sbin:/bin \
    CARDWRIGHT_JAVA_OPTS=-XX:TieredStopAtLevel=1 "${@:2}"
}

apt_get() { as root DEBIAN_FRONTEND=noninteractive apt-get -qq --yes --no-install-recommends "$@"; }
