# Turns CGATS spectral files into the arrays that cie-tables.h declares, one table for each row of data.
BEGIN { print "#include \"core/color/cie-tables.h\"" }
$1 == "SPECTRAL_START_NM" { first = $2 }
$1 == "SPECTRAL_END_NM" { last = $2 }
$1 == "END_DATA" { print "};"; in_data = 0 }
in_data {
  printf "  { %s, %s, %d, (const double[]){", first, last, NF
  for (i = 1; i <= NF; i++)
    printf " %s,", $i
  print " } },"
}
$1 == "BEGIN_DATA" { print "const PpCieTable pp_cie_" name "[] = {"; in_data = 1 }
