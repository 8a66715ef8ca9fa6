# shellcheck shell=sh disable=SC2154
"$build/tests/ui/results/invent-lot" "$work/results.db"
set -- --model S485AJ1-A01 --operator "Day shift" --lot L-0412 --db "$work/results.db" --fast
cli run --virtual=tinted --serial S485-000121 "$@" >/dev/null 2>&1 || true
cli run --virtual=slow --serial S485-000122 "$@" >/dev/null 2>&1 || true

open_window --virtual --fast --model S485AJ1-A01
click 'page tab.*Results'
wait_for '\|Stored unit\|S485-000122'
press 'button\|\|Gray-to-gray$'
xdotool sleep 2
click '^image\|.*Gray-to-gray times'
xdotool key Right Right Return
wait_for 'button.*Zoom in'
shoot results-unit.png

press 'button\|\|Yield$'
wait_for 'Gray-to-gray worst, '
shoot results-yield.png

press 'button\|\|Process$'
wait_for 'button.*Zoom in'
shoot results-process.png
