# shellcheck shell=sh disable=SC2154
set -- --model S485AJ1-A01 --operator "Day shift" --lot L-0412

# A shift's worth of earlier units, for the count and the yield.
for number in $(seq 118 141); do
  case $number in 139) unit=dim ;; *) unit=good ;; esac
  cli run --virtual=$unit --fast --plan static --serial "S485-000$number" --db "$work/results.db" "$@" >/dev/null 2>&1 || true
done

open_window --virtual --fast "$@"
wait_for 'instruments ready'
scan S485-000142
wait_for '\|Verdict\|PASS'
shoot window.png
close_window

open_window --virtual=uneven --fast "$@"
wait_for 'instruments ready'
scan S485-000143
wait_for '\|Verdict\|FAIL'
shoot fail.png
close_window

"$build/app/cli/panelproof-cli" bench --model S485AJ1-A01 --probes hand --station-out "$work/station.ini" >/dev/null 2>&1 &
background=$!
until [ -s "$work/station.ini" ]; do sleep 0.1; done
open_window --station "$work/station.ini" --plan static "$@"
wait_for 'instruments ready'
scan S485-000144
for point in 1 2 3 4; do
  wait_for "point $point of"
  press 'button.*Continue'
done
wait_for 'point 5 of'
shoot hand-probe.png

kill "$background"
press 'button.*Continue'
wait_for '\|Verdict\|ERROR'
shoot error.png
