# shellcheck shell=bash disable=SC2154,SC2034
# What installer/build makes, before anything is installed.

readonly NEWER=999.0.0 JAVA_25=${JAVA_25_HOME:-/usr/lib/jvm/temurin-25-jdk-amd64}/bin/java

sign() { openssl dgst -sha256 -sign "$1.key" -out "$2.sig" "$2"; }

# renumber PACKAGE FILE: the same package, as a later release.
renumber() {
  dpkg-deb --raw-extract "$1" renumbered
  sed -i "s/^Version: .*/Version: $NEWER/" renumbered/DEBIAN/control
  dpkg-deb --root-owner-group -Zzstd -z1 --build renumbered "$2"
  rm -r renumbered
  sign supplier "$2"
}

the_scripts_pass_shellcheck() {
  cd "$installer/.."
  grep -rlE '^#!.*sh$' installer | xargs shellcheck --external-sources
}

the_build_signs_what_it_makes() {
  for signer in supplier stranger; do
    openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out $signer.key
  done
  "$installer/build" --no-maven --key supplier.key --out packages
  cd packages
  openssl pkey -in ../supplier.key -pubout -out supplier.pem
  openssl dgst -sha256 -verify supplier.pem -signature SHA256SUMS.sig SHA256SUMS
  sha256sum --check SHA256SUMS
  cd ..
  cp packages/cardwright_*.deb packages/station.deb
  cp packages/cardwright-kiosk_*.deb packages/kiosk.deb
  sign supplier packages/station.deb
  renumber packages/station.deb packages/newer-station.deb
  renumber packages/kiosk.deb packages/newer-kiosk.deb
}

the_portable_archive_runs_from_any_folder() {
  mkdir 'any folder'
  tar -xf packages/*.tar.gz -C 'any folder' --strip-components=1
  says 0 '"encoded" *: 2' 'any folder/bin/cardwright' --home portable-home demo --cards 2 --json
}

the_bill_and_the_notices_name_what_is_shipped() {
  cd 'any folder/doc'
  for text in '"bomFormat" : "CycloneDX"' '"name" : "OpenJDK"' '"name" : "ipkcs11wrapper"'; do
    grep -qF "$text" bom.cdx.json
  done
  says 1 '^0$' grep -c junit bom.cdx.json
  grep -q 'This product includes software developed by Stiftung SIC\.' THIRD-PARTY-NOTICES
  grep -q 'Copyright (c) 2002 IAIK' THIRD-PARTY-NOTICES
}

the_manual_has_all_that_it_links_to() {
  local page link
  for page in 'any folder'/doc/{README.md,docs/*.md,docs/*/*.md}; do
    while read -r link; do
      test -e "$(dirname "$page")/$link"
    done < <(grep -oP '\]\(\K[^)#:]+(?=[)#])' "$page")
  done
}

the_demo_and_the_window_are_quiet_on_java_25() {
  local cardwright=("$JAVA_25" -Duser.home="$PWD" '@any folder/app/jvm.options' -jar 'any folder/app/cardwright.jar' --home home-25)
  "${cardwright[@]}" demo --cards 5 2>demo.err
  sed '/^[A-Za-z ]* \[[#-]*\] /d' demo.err | diff /dev/null -
  opens_window home-25 "${cardwright[@]}"
  close_window
}

try_release() {
  step the_scripts_pass_shellcheck
  step the_build_signs_what_it_makes
  step the_portable_archive_runs_from_any_folder
  step the_bill_and_the_notices_name_what_is_shipped
  step the_manual_has_all_that_it_links_to
  if [[ -x $JAVA_25 ]]; then
    step the_demo_and_the_window_are_quiet_on_java_25
  else
    echo "NOT RUN: the demo and the window on Java 25. Name such a JDK in JAVA_25_HOME."
  fi
}
