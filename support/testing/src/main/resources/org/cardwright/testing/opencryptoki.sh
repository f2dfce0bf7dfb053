#!/bin/sh
# Runs a command beside a blank openCryptoki software token. The token and its daemon have fixed places, so this must
# run in namespaces of its own. usage: opencryptoki.sh LIBRARY LABEL PIN COMMAND...
set -eu
library=$1 label=$2 pin=$3
shift 3
for place in /run /var/lib/opencryptoki /dev/shm; do mount -t tmpfs none "$place"; done
printf 'root:x:0:\npkcs11:x:0:root\n' >/run/group
mount --bind /run/group /etc/group
mkdir -p /run/lock/opencryptoki/swtok /var/lib/opencryptoki/swtok/TOK_OBJ
/usr/sbin/pkcsslotd
for _ in $(seq 100); do [ -S /run/pkcsslotd.socket ] || sleep 0.1; done
# 87654321 is the officer's PIN of every new openCryptoki token.
pkcs11-tool --module "$library" --slot 3 --init-token --label "$label" --so-pin 87654321
pkcs11-tool --module "$library" --slot 3 --init-pin --login --login-type so --so-pin 87654321 --new-pin "$pin"
"$@"
