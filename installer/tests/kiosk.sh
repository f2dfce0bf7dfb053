# shellcheck shell=bash disable=SC2154
# The kiosk package. The folder has no systemd running, no screen and no real USB: docs/kiosk.md says what that leaves untried.

readonly KIOSK_HOME=/var/lib/cardwright/home SOCKET=/run/cardwright-helper.socket
readonly NETWORK=etc/systemd/network/70-cardwright.network

kiosk() { as cardwright cardwright --home $KIOSK_HOME "$@"; }
ask() { as cardwright socat -t 120 - UNIX-CONNECT:$SOCKET; }

# offer SIGNER PACKAGE: straight to the helper, past the station's own checks.
offer() {
  { echo "update $(stat -c %s "$2") $(openssl dgst -sha256 -sign "$1.key" "$2" | base64 -w0)"; cat "$2"; } | ask
}

the_kiosk_installs_a_user_with_no_rights() {
  plug usb1 00 09:00:00
  plug 1-1 01 03:01:01 03:00:00 # the station's keyboard
  plug 1-2 02 08:06:50          # a stick that was left in
  apt_get install /packages/station.deb /packages/kiosk.deb
  says 0 'groups=[0-9]+\(cardwright\)$' as root id cardwright
  grep -q '^cardwright:.*/nologin$' "$root/etc/passwd"
  grep -q '^cardwright:!' "$root/etc/shadow"
  says 1 '^0$' as cardwright sh -c 'find /etc /opt /usr/lib/cardwright-kiosk ! -type l -writable 2>/dev/null | grep -c .'
}

systemd_accepts_the_units_and_rates_them_hardened() {
  as root sh -c 'cd /lib/systemd/system && systemd-analyze verify --man=no cardwright-*' 2>&1 | diff /dev/null -
  for unit in kiosk authority; do
    as root systemd-analyze security --offline=true --threshold=20 /lib/systemd/system/cardwright-$unit.service
  done
  says 0 graphical.target as root systemctl get-default
  grep -qx Restart=always "$root/lib/systemd/system/graphical.target.wants/cardwright-kiosk.service"
}

usbguard_admits_only_readers_hubs_and_the_listed_keyboard() {
  local config
  plug 1-3 03 0b:00:00 0b:00:00 # a reader with a SAM slot
  plug 1-4 04 09:00:00          # a hub
  plug 1-5 05 0b:00:00 03:01:01 # a reader that is a keyboard too
  plug 1-6 06 03:01:01          # another keyboard
  config=$(sed -n 's/^ExecStart=.* -c //p' "$root/lib/systemd/system/usbguard.service.d/cardwright-kiosk.conf")
  as root usbguard-daemon -k -c "$config" &
  eventually says 0 '^1-1 1-3 1-4$' admitted
}

the_session_fills_the_screen_and_cannot_be_attached_to() {
  local cookie=/run/cookie pid
  as root /usr/lib/cardwright-kiosk/make-cookie $cookie
  says 0 MIT-MAGIC-COOKIE as cardwright xauth -i -f $cookie list
  kiosk init --rehearsal
  opens_window "$root$KIOSK_HOME" \
    as cardwright CARDWRIGHT_HOME=$KIOSK_HOME DISPLAY="$DISPLAY" XAUTHORITY=$cookie /usr/lib/cardwright-kiosk/session
  eventually says 0 'Position: 0,0 .*Geometry: 1366x768' sh -c "xdotool getwindowgeometry $window | tr -d '\n'"
  says 0 '^Cardwright$' xdotool getwindowfocus getwindowname
  pid=$(xdotool getwindowpid "$window")
  says 1 AttachNotSupportedException jcmd -J-Dsun.tools.attach.attachTimeout=1500 "$pid" VM.version
  close_window
}

the_helper_sets_the_address_and_refuses_all_else() {
  says 0 'address +192.0.2.10/24' kiosk network set 192.0.2.10/24 --gateway 192.0.2.1 --time-server 192.0.2.123
  for request in 'network 192.0.2.999/24 - - -' 'network dhcp 192.0.2.1 - -' 'network dhcp - - - -' 'network dhcp - ; -' \
    'update 9999999999 AA==' 'reboot' ' '; do
    says 0 '^refused' ask <<<"$request"
  done
  diff <(sed 1d "$root/$NETWORK") - <<'END'
[Match]
Name=en* eth*

[Network]
Address=192.0.2.10/24
Gateway=192.0.2.1
NTP=192.0.2.123
END
}

the_helper_installs_only_a_newer_package_of_the_pinned_signer() {
  says 0 '^refused key' offer supplier packages/newer-kiosk.deb
  install -m 644 packages/supplier.pem "$root/etc/cardwright/update-key.pem"
  says 0 '^refused signature' offer stranger packages/newer-kiosk.deb
  says 0 '^refused package' offer supplier packages/SHA256SUMS
  says 0 '^refused version' offer supplier packages/kiosk.deb
  for package in station kiosk; do
    says 0 "$NEWER is installed" kiosk update /packages/newer-$package.deb
  done
  says 0 "^$NEWER $NEWER \$" as root dpkg-query --show --showformat="\${Version} " cardwright cardwright-kiosk
  kiosk audit verify
}

purging_the_kiosk_leaves_its_home_alone() {
  snapshot "$root/var/lib/cardwright" "$root/srv/cardwright" >kiosk.before
  apt_get purge cardwright-kiosk
  snapshot "$root/var/lib/cardwright" "$root/srv/cardwright" | cmp - kiosk.before
  test ! -e "$root/usr/lib/cardwright-kiosk"
  test ! -e "$root/$NETWORK"
}

try_kiosk() {
  enter kiosk
  step the_kiosk_installs_a_user_with_no_rights
  step systemd_accepts_the_units_and_rates_them_hardened
  step usbguard_admits_only_readers_hubs_and_the_listed_keyboard
  step the_session_fills_the_screen_and_cannot_be_attached_to
  # As cardwright-helper.socket would.
  as root socat UNIX-LISTEN:$SOCKET,fork,group=cardwright,mode=660 EXEC:/usr/lib/cardwright-kiosk/helper,nofork 2>helper.log &
  eventually test -S "$root$SOCKET"
  step the_helper_sets_the_address_and_refuses_all_else
  step the_helper_installs_only_a_newer_package_of_the_pinned_signer
  step purging_the_kiosk_leaves_its_home_alone
}
