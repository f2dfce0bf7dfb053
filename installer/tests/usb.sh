# shellcheck shell=bash disable=SC2154
# USB devices that exist only as files in the folder's /sys, which is no mount, for USBGuard's daemon to judge.

readonly BUS=sys/devices/sample/usb1

# plug PORT PRODUCT INTERFACE...: PRODUCT is two hex digits, and an interface its class, subclass and protocol, as 0b:00:00.
plug() {
  local device=$root/$BUS descriptors number=0 interface
  [[ $1 == usb1 ]] || device+=/$1
  mkdir -p "$device/port" "$root/sys/bus/usb/devices"
  echo DEVTYPE=pci >"$root/${BUS%/*}/uevent"
  echo hotplug >"$device/port/connect_type"
  ln -s "../../../${device#"$root/sys/"}" "$root/sys/bus/usb/devices/$1"
  ln -s /sys/bus/usb "$device/subsystem"
  echo DEVTYPE=usb_device >"$device/uevent"
  echo 1234 >"$device/idVendor"
  echo "00$2" >"$device/idProduct"
  echo 1 >"$device/authorized"
  echo 1 >"$device/authorized_default"
  # The descriptors of the device, its configuration, and each interface (USB 2.0, tables 9-8, 9-10 and 9-12).
  descriptors=$(printf '12010002000000403412%s00000100000001 0902%02x00%02x01008032' "$2" $((9 * ($# - 1))) $(($# - 2)))
  for interface in "${@:3}"; do
    descriptors+=$(printf '0904%02x0000%s00' $((number++)) "${interface//:/}")
  done
  tr -d ' ' <<<"${descriptors^^}" | basenc --base16 --decode >"$device/descriptors"
}

admitted() { (cd "$root/$BUS" && grep -lx 1 -- */authorized | cut -d/ -f1 | xargs); }
