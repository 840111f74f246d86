use super::*;

/// The header and the rows, with lengths in millimetres.
fn shown(text: &str) -> String {
    let table = read(text).unwrap_or_else(|error| panic!("{error:?}"));
    let cell = |column: &Column, row: usize| match &column.cells[row] {
        Cell::Empty => "_".to_owned(),
        Cell::Number(number) => column.ty.show(*number),
        Cell::Text(text) => format!("'{text}'"),
    };
    let header = table.columns.iter().map(|column| column.name.clone()).collect::<Vec<_>>();
    let rows = (0..table.lines.len()).map(|row| table.columns.iter().map(|it| cell(it, row)).collect::<Vec<_>>());
    [header].into_iter().chain(rows).map(|row| row.join(" ")).collect::<Vec<_>>().join(" / ")
}

#[test]
fn one_table_reads_the_same_however_it_was_saved() {
    for text in [
        "thread,drill (mm),tool\nM5,4.2,T1\nM6,5,T2\n",
        "Thread, Drill [mm], TOOL\nM5, 4.2, T1\nM6, 5, \"T2\"",
        "thread;drill (mm);tool\nM5;4,2;T1\nM6;5,000;T2\n",
        "thread\tdrill (mm)\ttool\nM5\t4,2\tT1\nM6\t5\tT2\n",
        "thread,drill (mm),tool\nM5,\"4,2\",T1\nM6,5 mm,T2\n",
        "thread,drill（mm）,tool\nM5,4.2,T1\nM6,5,T2\n",
        "thread,drill,tool\n,mm,\nM5,4.2,T1\nM6,5,T2\n",
        "Taps\nthread;drill;tool\n-;[cm];(no.)\nM5;0,42;T1\nthread;drill;tool\n-;[cm];(no.)\nM6;0,5;T2\n",
        "thread,drill (mm),tool\nM5,４．２,T1\nM6,５ｍｍ,T2\n",
        "sep=;\nthread;drill (cm);tool\nM5;0,42;T1\nM6;,5;T2\n",
        "Taps, metric, coarse\nPrinted,2024\n\n,,\nthread,drill (mm),tool,,\n\nM5,4.2,T1,,\n,,\nM6,5,T2\n\n",
        ";Our taps;;\n;thread;drill (mm);tool\n;M5;4,2;T1\n;thread;drill (mm);tool\n;M6;5;T2\n",
    ] {
        assert_eq!(shown(text), "thread drill tool / 'M5' 4.2 mm 'T1' / 'M6' 5 mm 'T2'", "{text}");
    }
}

#[test]
fn a_table_of_one_column_keeps_its_decimal_commas() {
    assert_eq!(shown("Drills\ndrill (mm)\n4,2\n5\n"), "drill / 4.2 mm / 5 mm");
}

#[test]
fn a_heading_may_be_a_number_and_a_quoted_cell_may_have_two_lines() {
    assert_eq!(shown("Deductions\nThickness (mm),90,120\n1,1.7,0.9\n"), "thickness 90 120 / 1 mm 1.7 0.9");
    assert_eq!(shown("tool,how\nT1,\"peck, then\nream\"\n"), "tool how / 'T1' 'peck, then\nream'");
}

#[test]
fn inches_may_be_fractions_and_codes_stay_text() {
    let text = "Tap Size,drill (in),Tool No.,point (°),speed (rpm)\n1/4,13/64,007,118,\"1,200.5\"\n3/8,1 1/4,12,-,900";
    let rows = "'1/4' 5.159 mm '007' 118° 1200.5 / '3/8' 31.75 mm '12' _ 900";
    assert_eq!(shown(text), format!("tap_size drill tool_no point speed / {rows}"));
}

#[test]
fn what_is_ambiguous_or_wrong_is_refused_with_its_line() {
    for (text, line, words) in [
        ("a,b (mm)\nx,1.5\n\ny,\"1,234\"", 4, "`1,234` in the column `b` could be a fraction or thousands"),
        ("a;b (mm)\nx;1.234", 2, "could be a fraction or thousands"),
        ("Title\na,b (mm)\nx,5\ny,five", 4, "`five` in the column `b` is not a length"),
        ("a,b (mm)\nx,5 deg", 2, "is not a length"),
        ("a,b (mm)\nx,1/0", 2, "is not a length"),
        ("a;b (mm)\nx;04.02.", 2, "is not a length"),
        ("a,b\n\"x,1\n\"y,2\n", 2, "isn't closed"),
        ("a,b (mm)\nx,inf", 2, "is not a length"),
        ("thread,drill (mm),tool\nM5,4,2,T1\nM8,6,8,T3", 2, "`T1` is under no heading"),
        ("a,A (mm)\n1,2", 1, "two columns are named `a`"),
        ("a,b\n\"x,1\ny,2\n", 2, "isn't closed"),
        ("1,2\n3,4", 1, "no header"),
        ("", 1, "no header"),
        ("Taps\na,b (mm)\n", 2, "no rows"),
        (&format!("a,b\n{}", "x,1\n".repeat(MOST_ROWS + 1)), MOST_ROWS + 2, "may have"),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.line == line && error.message.contains(words), "{error:?}");
    }
}
