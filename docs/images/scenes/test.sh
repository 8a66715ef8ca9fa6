# shellcheck shell=sh disable=SC2154
open_window --virtual --model S485AJ1-A01 --operator "Day shift" --lot L-0412
wait_for 'Serial number=\|focused'
scan S485-000142
wait_for '\|Verdict\|PASS'
shoot window.png
