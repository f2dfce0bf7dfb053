# shellcheck shell=bash disable=SC2154
# The kiosk package. The folder has no systemd running, no screen and no USB: docs/kiosk.md says what that leaves untried.

readonly KIOSK_HOME=/var/lib/cardwright/home SOCKET=/run/cardwright-helper.socket
readonly NETWORK=etc/systemd/network/70-cardwright.network

kiosk() { as cardwright cardwright --home $KIOSK_HOME "$@"; }
ask() { as cardwright socat -t 120 - UNIX-CONNECT:$SOCKET; }

# offer SIGNER PACKAGE: straight to the helper, past the station's own checks.
offer() {
  { echo "update $(stat -c %s "$2") $(openssl dgst -sha256 -sign "$1.key" "$2" | base64 -w0)"; cat "$2"; } | ask
}

the_kiosk_installs_a_user_with_no_rights() {
  apt_get install /packages/station.deb /packages/kiosk.deb
  says 0 'groups=[0-9]+\(cardwright\)$' as root id cardwright
  grep -q '^cardwright:.*/nologin$' "$root/etc/passwd"
  grep -q '^cardwright:!' "$root/etc/shadow"
  says 1 '^0$' as cardwright sh -c 'find /etc /opt /usr/lib/cardwright-kiosk ! -type l -writable 2>/dev/null | grep -c .'
}

systemd_accepts_the_units_and_rates_them_hardened() {
  says 1 '^0$' grep -c . <(as root sh -c 'cd /lib/systemd/system && systemd-analyze verify --man=no cardwright-*' 2>&1)
  for unit in kiosk authority; do
    as root systemd-analyze security --offline=true --threshold=20 /lib/systemd/system/cardwright-$unit.service
  done
  says 0 graphical.target as root systemctl get-default
  grep -qx Restart=always "$root/lib/systemd/system/graphical.target.wants/cardwright-kiosk.service"
}

usbguard_parses_the_rules_and_only_input_devices_are_listed() {
  grep '^allow' "$root/etc/cardwright/usb.d/10-readers.conf" >rules
  as root /usr/lib/cardwright-kiosk/input-devices >>rules <<'END'
allow id 1234:0001 name "Sample keyboard" hash "a" parent-hash "b" via-port "1-1" with-interface { 03:01:01 03:00:00 } with-connect-type "hotplug"
allow id 1234:0002 name "Sample mouse" hash "c" parent-hash "b" with-interface 03:01:02 with-connect-type "hotplug"
allow id 1234:0003 name "Sample stick" hash "d" parent-hash "b" with-interface 08:06:50 with-connect-type "hotplug"
allow id 1234:0004 name "Sample stick with keys" hash "e" parent-hash "b" with-interface { 03:01:01 08:06:50 }
END
  says 0 '^4$' grep -c . rules
  says 1 '^0$' grep -cE 'stick|parent-hash|via-port' rules
  while read -r rule; do says 0 '^OUTPUT: allow' as root usbguard-rule-parser "$rule"; done <rules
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
  step usbguard_parses_the_rules_and_only_input_devices_are_listed
  step the_session_fills_the_screen_and_cannot_be_attached_to
  # As cardwright-helper.socket would.
  as root socat UNIX-LISTEN:$SOCKET,fork,group=cardwright,mode=660 EXEC:/usr/lib/cardwright-kiosk/helper,nofork 2>helper.log &
  eventually test -S "$root$SOCKET"
  step the_helper_sets_the_address_and_refuses_all_else
  step the_helper_installs_only_a_newer_package_of_the_pinned_signer
  step purging_the_kiosk_leaves_its_home_alone
}
