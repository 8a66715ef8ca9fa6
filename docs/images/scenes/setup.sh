# shellcheck shell=sh disable=SC2154,SC2034
button() { press "^push button\|[^|]*\|$1[^|]*(\|focused)?$"; }
section() { click "^list item\|\|$1"; }

# retype FIELD TEXT
retype() {
  click "$1"
  xdotool sleep 0.3 key ctrl+a type "$2"
}

open_window --model S485AJ1-A01
shoot setup-welcome.png
close_window

cli bench --model S485AJ1-A01 --probes hand --station-out "$work/station.ini" >/dev/null 2>&1 &
background=$!
until [ -e "$work/station.ini" ]; do sleep 0.2; done
open_window --model S485AJ1-A01 --station "$work/station.ini"
click '^page tab\|.*\|Set-up'
button Unlock
wait_for 'Your name=\|focused'
xdotool type "$(printf 'Line engineer\tnot a secret\tnot a secret')"
button 'Set Password'
wait_for '\|Engineer\|Line'
wait_for 'Gray-to-gray worst\|Guard band'
retype '^text\|Luminance\|Minimum' 880
retype '^text\|White x\|Tolerance' 0.015
wait_for 'Tolerance=0.015'
shoot setup-models.png
button Save
wait_for '\|Status\|Saved'

section Station
click '^list item\|\|Meter'
wait_for '\|Looks at='
shoot setup-station.png

section 'Live view'
click '\|Flicker, for tuning Vcom'
button Start
wait_for '^label\|JEITA, dB\|-[0-9]'
sleep 20
shoot setup-live.png

section 'Guided steps'
button Check
wait_for '\|Guidance\|Done'
shoot setup-guided.png

section Settings
retype '^text\|\|Retest limit' 2
retype '^text\|\|Shifts start at' '08:00 20:00'
wait_for 'at=08:00 20:00'
shoot setup-settings.png
xdotool key ctrl+s
section 'Change log'
wait_for 'retest-limit'
shoot setup-log.png
