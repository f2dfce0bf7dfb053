# shellcheck shell=bash disable=SC2154
# The package, in a Debian that has never had Java.

homes() { snapshot "$root/home/sample/.cardwright" "$root/var/lib/cardwright-authority"; }

the_package_installs_with_no_java_and_lacks_no_library() {
  apt_get install /packages/station.deb
  says 1 '^0$' as root sh -c 'dpkg-query --show | grep -cE "jdk|jre"'
  says 1 '^0$' as root LD_LIBRARY_PATH=/opt/cardwright/runtime/lib/server \
    sh -c 'ldd /opt/cardwright/runtime/lib/*.so | grep -c "not found"'
  test -x "$root/usr/sbin/pcscd"
  says 0 Cardwright as root CARDWRIGHT_JAVA_OPTS=-Xshare:on cardwright --version
  test -s "$root/var/cache/cardwright/classes.jsa"
}

a_user_runs_the_demo() {
  as root useradd --create-home sample
  as sample cardwright init --rehearsal --update-key /packages/supplier.pem
  says 0 '"encoded" *: 20' as sample cardwright --home /home/sample/.cardwright demo --cards 20 --json
  as sample cardwright results export --format xlsx --out /home/sample/results.xlsx
}

the_window_opens_from_the_desktop_entry() {
  local entry=$root/usr/share/applications/cardwright.desktop
  desktop-file-validate "$entry" 2>&1 | diff /dev/null -
  test -s "$root/usr/share/icons/hicolor/scalable/apps/$(sed -n 's/^Icon=//p' "$entry").svg"
  opens_window "$root/home/sample/.cardwright" as sample DISPLAY="$DISPLAY" "$(sed -n 's/^Exec=//p' "$entry")"
  close_window
}

the_shell_completes_commands_and_options() {
  # shellcheck disable=SC2016 # the inner shell expands it
  says 0 '^--cards$' as sample bash -c 'source /usr/share/bash-completion/completions/cardwright
    COMP_LINE="cardwright demo --ca" COMP_WORDS=(cardwright demo --ca) COMP_CWORD=2
    _complete_cardwright; echo "${COMPREPLY[@]}"'
}

# follow PAGE FOLDER: runs the block of the installed manual's page that begins by going to that folder.
follow() {
  sed -n "\\|^cd $2\$|,/^\`\`\`/p" "$root/opt/cardwright/doc/docs/$1" | sed "\$d; s|^cd |cd $root|" | HOME=$root/packages bash -e
}

the_auditors_commands_in_the_manual_hold() {
  says 0 'Verified OK' follow installing.md /opt/cardwright
  local digest
  digest=$(follow ceremonies.md /opt/cardwright/app | grep -oE '^[0-9a-f]{64}')
  says 1 "digest: ${digest^^}" as sample cardwright ceremony backup <<<cancel
}

the_self_test_notices_a_changed_file() {
  says 0 'ok +files .*the update key signed' as sample cardwright self-test
  echo '# changed' >>"$root/opt/cardwright/app/jvm.options"
  says 1 'FAILED +files .*jvm.options' as sample cardwright self-test
  sed -i '$d' "$root/opt/cardwright/app/jvm.options"
}

# systemd does not run here, so the unit's command is run as systemd would run it.
the_command_of_the_authority_unit_serves() {
  local home=/var/lib/cardwright-authority/home command
  as root install -d -o cardwright-authority -m 700 /var/lib/cardwright-authority
  as cardwright-authority cardwright --home $home demo --cards 1
  touch "$root/tmp/secrets"
  command=$(sed -n '/^ExecStart=/{s///; s/\$\$/$/g; p}' "$root/lib/systemd/system/cardwright-authority.service")
  as cardwright-authority CARDWRIGHT_HOME=$home CREDENTIALS_DIRECTORY=/tmp \
    sh -ac "echo \$\$; . /etc/default/cardwright-authority; exec $command" >authority.log &
  eventually grep -q 'Serving .*:5671' authority.log
  kill "$(head -n 1 authority.log)"
  wait $! || (($? == 143))
}

only_root_installs_an_update() {
  says 0 'sudo apt install' as sample cardwright update /packages/newer-station.deb
  as root cardwright init --rehearsal --update-key /packages/supplier.pem
  homes >homes.before
  says 0 "$NEWER is installed" as root cardwright update /packages/newer-station.deb
  says 0 "$NEWER" as root dpkg-query --show cardwright
  as root sh -c 'cd /opt/cardwright && sha256sum --check --quiet manifest.sha256'
}

upgrade_and_purge_leave_the_homes_alone() {
  homes | cmp - homes.before
  apt_get purge cardwright
  homes | cmp - homes.before
  test ! -e "$root/opt/cardwright"
  test ! -e "$root/var/cache/cardwright"
}

try_station() {
  enter station
  step the_package_installs_with_no_java_and_lacks_no_library
  step a_user_runs_the_demo
  step the_window_opens_from_the_desktop_entry
  step the_shell_completes_commands_and_options
  step the_auditors_commands_in_the_manual_hold
  step the_self_test_notices_a_changed_file
  step the_command_of_the_authority_unit_serves
  step only_root_installs_an_update
  step upgrade_and_purge_leave_the_homes_alone
}
