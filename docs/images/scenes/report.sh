# shellcheck shell=sh disable=SC2154
cli run --virtual --model S485AJ1-A01 --operator "Day shift" --lot L-0412 --serial S485-000142 \
  --db "$work/results.db" --pdf "$work/report.pdf" >/dev/null 2>&1
pdftoppm -r 100 -png -singlefile "$work/report.pdf" "$work/report"
shrink "$work/report.png" report.png
