# Turns a plain timetable into C constants.

function fail(cause) {
    print "line " NR ": " cause > "/dev/stderr"
    failed = 1
    exit 1
}

# A last entry of zeros keeps an empty array legal.
function array(declaration, rows, columns,    row, column, text) {
    print "static const " declaration "[] = {"
    for (row = 0; row < rows; row++) {
        text = numbers[used++]
        for (column = 1; column < columns; column++)
            text = text ", " numbers[used++]
        print columns == 1 ? text "," : "{" text "},"
    }
    print columns == 1 ? "0};" : "{0}};"
}

{
    sub(/\r$/, "")
    for (i = 1; i <= NF; i++) {
        if ($i !~ /^[0-9]+$/ || $i + 0 > 4294967295)
            fail("expected a number from 0 to 4294967295")
        # C would read leading zeros as octal.
        numbers[count++] = sprintf("%.0f", $i)
    }
}

END {
    if (failed)
        exit 1
    n = numbers[0]; m = numbers[1]; w = numbers[2]; used = 3
    if (count != 3 + n + 5 * m + 2 * w)
        fail("the input does not have as many numbers as its header announces")
    if (4 * count > 4000000)
        fail("the instance is too large for the flash of mps2-an386")
    array("uint32_t PRICES", n + 0, 1)
    array("startrain_train TRAINS", m + 0, 5)
    array("startrain_meal MEALS", w + 0, 2)
    print "static const startrain_timetable TIMETABLE = {PRICES, " n ", TRAINS, " m ", MEALS, " w "};"
}
