//! Tables as people and other CAD programs write them.

use crate::common::{Finished, Sandbox, fixture};

/// The attributes of a drawing in `fixtures/field/tables`, for a table there or at an absolute path.
pub(crate) fn attributes(drawing: &str, table: &str, options: &[&str]) -> Finished {
    let folder = std::path::PathBuf::from(fixture("field/tables"));
    let [drawing, table] = [drawing, table].map(|name| folder.join(name).display().to_string());
    Sandbox::new()
        .run(&[&["build", &drawing, "--table", &table, "--attributes", "-"], options].concat())
}

fn field(table: &str) -> Finished {
    attributes("plate.pcad", table, &[])
}

pub(crate) fn written(content: impl AsRef<[u8]>, options: &[&str]) -> Finished {
    let sandbox = Sandbox::new();
    sandbox.write("t", content);
    attributes("plate.pcad", sandbox.path("t").to_str().unwrap(), options)
}

/// Each row's key, width, height, angle and label.
pub(crate) fn rows(finished: &Finished) -> Vec<&str> {
    finished.stdout.lines().skip(1).map(|line| line.split_once(',').unwrap().1).collect()
}

#[track_caller]
pub(crate) fn assert_warns(finished: &Finished, words: &str) {
    let mut warnings = finished.stderr.lines().filter(|line| line.starts_with("warning"));
    assert!(warnings.any(|line| line.contains(words)), "{}", finished.stderr);
}

#[test]
fn a_tolerance_a_second_unit_a_thread_and_a_pipe_size_are_not_arithmetic() {
    let finished = field("formula-misreads.csv").refused(&[
        "(line 2), column `width`: `25 +0.2/-0.1` looks like a size with a tolerance",
        "(line 4), column `width`: `20(0.79)` looks like a size with a second unit",
        "(line 5), column `width`: `1/4-20` looks like a thread",
        "(line 6), column `width`: `1.1/2` looks like a pipe size",
    ]);
    assert_eq!(rows(&finished), ["upper,25.1,50,10,A"]);
    assert_warns(&finished, "(line 3), column `width`: `25+0.1` is read as a sum");
}

#[test]
fn a_heading_may_give_a_unit() {
    assert_eq!(rows(&field("unit-headings.csv")), ["S,20,30,10,A", "L,40,60,10,A"]);
    for heading in [
        "Width [in]",
        "Width, in",
        "width_in",
        "Width in inches",
        "Width/in",
        "Width（in）",
        "Width (\")",
    ] {
        let finished = written(format!("name;{heading}\nA;1,5\nB;3 mm\nC;1 + 1"), &[]).succeeded();
        assert_eq!(
            rows(&finished),
            ["A,38.1,50,10,A", "B,3,50,10,A", "C,50.8,50,10,A"],
            "{heading}"
        );
    }
    let both = written("name,Width (in),Width (mm)\nA,0.79,20", &[]);
    assert_eq!(rows(&both), ["A,20,50,10,A"]);
}

#[test]
fn a_cell_or_a_row_of_units_may_give_a_unit() {
    let cells = ["a,12,50,5,A", "b,12.7,50,5,A", "c,1.5,50,5,A", "d,12,50,45,A"];
    assert_eq!(rows(&field("unit-cells.csv").succeeded()), cells);
    assert_eq!(rows(&field("units-row.csv").succeeded()), ["A,20,30,10,A"]);
    let converted = written("name,width,height,angle\nunit,[cm],in,°\nA,2,1/2,5", &[]).succeeded();
    assert_eq!(rows(&converted), ["A,20,12.7,5,A"]);
    assert_eq!(rows(&written("name,width\n,-\nA,2", &[]).succeeded()), ["A,2,50,10,A"]);
    written("name,width (cm)\n,mm\nA,2", &[]).refused(&["disagrees with the heading"]);
    written("name,width,height\n,mm,ell\nA,2,2", &[]).refused(&["`ell` of column `height`"]);
    written("name,width\nA,45°", &[]).refused(&["column `width`", "an angle"]);
}

#[test]
fn a_unit_that_cannot_be_applied_is_not_passed_over() {
    written("name,width,unit\nA,2,mm\nB,2,in", &[]).refused(&["column `unit`", "built 1 of 2"]);
    assert_warns(&written("All dimensions in inches\nname,width\nA,2", &[]), "`width (in)`");
}

#[test]
fn set_and_ask_convert_units_as_tables_do() {
    let sandbox = Sandbox::new();
    sandbox.write("p.pcad", "units inch\nparam a = 1\nparam b = 1");
    let line = ["build", "p.pcad", "-f", "json", "--set", "a=12,7 mm", "--ask"];
    let finished = sandbox.run_with_input(&line, "1/4-20\n1' 6\"\n");
    assert!(finished.stderr.contains("looks like a thread"), "{}", finished.stderr);
    assert_eq!(finished.json()["parameters"], serde_json::json!({"a": 0.5, "b": 18}));
    assert_warns(&sandbox.run(&["check", "p.pcad", "--set", "a=25+0.1"]), "read as a sum");
}

#[test]
fn the_design_tables_of_other_programs_are_read() {
    assert_eq!(rows(&field("unnamed-key-column.csv")), ["Small,20,30,10,A", "Big,40,60,10,A"]);
    for table in [
        "Design Table for: Plate\n,$PRP@label,$VALUE@width@Equations,$STATE@Hole\nS,x,=20,U",
        "Member<defaultRow>1</defaultRow>,width<key>1</key>,label\nS,2 cm,x",
    ] {
        assert_eq!(rows(&written(table, &[]).succeeded()), ["S,20,50,10,x"], "{table}");
    }
}

#[test]
fn a_sideways_table_has_a_set_of_values_in_each_column() {
    assert_eq!(rows(&field("sideways.csv").succeeded()), ["Bracket,20,30,10,Bracket"]);
    for (table, expected) in [
        ("Plates\nsize,S,L\nwidth,20,40\nHeight (cm),3,6", &["S,20,30,10,A", "L,40,60,10,A"][..]),
        (",S,L\nwidth,20,40", &["S,20,50,10,A", "L,40,50,10,A"]),
        ("width,2,cm,overall\nheight,1,in,\nangle,5,deg,", &["2,20,25.4,5,A"]),
        ("width\t=20 mm\nheight\t=30 mm", &["=20 mm,20,30,10,A"]),
        (
            "Name,Unit,Expression,Value,Comments\nwidth,in,1/8 in,0.13,2 off\nheight,cm,width * 2,0.635,",
            &["Value,3.175,6.35,10,A"],
        ),
    ] {
        let finished = written(table, &[]).succeeded();
        assert_eq!(
            finished
                .stdout
                .lines()
                .skip(1)
                .map(|it| it[2..].trim_start_matches('\''))
                .collect::<Vec<_>>(),
            expected,
            "{table}"
        );
    }
}

#[test]
fn values_on_the_left_of_their_names_are_refused() {
    for table in [
        "x,label\n20,width",
        "value,name\n20,width\n30,height",
        "20,width,0.1\n30,height,0.2",
        "20,mm,width,overall\n30,mm,height,overall",
        "a,b,c,d,label\n1,2,3,4,width",
        "1,width\n2,height",
        "20,width",
    ] {
        written(table, &[]).refused(&["column 1 seems to hold their values", "right of the names"]);
    }
    let numbered = written("No.,name,S\n1,width,20\n2,colour,red\n3,height,30", &[]).succeeded();
    assert_eq!(rows(&numbered), ["S,20,30,10,A"]);
}

#[test]
fn an_unquoted_decimal_comma_makes_no_second_set_in_a_sideways_table() {
    for table in
        ["name,value\nwidth,12,5\nheight,3,5", "width,12,5\nheight,3", "width,12\nheight,3,5"]
    {
        written(table, &[]).refused(&["column 3 has no title", "decimal comma"]);
    }
}

#[test]
fn rows_below_a_second_header_are_not_read_by_the_first() {
    for second in ["size,height,width", "size,width (in),height (in)", ",in,in"] {
        written(format!("size,width,height\nS,1,2\n{second}\nL,4,3"), &["--row", "L"])
            .refused(&["line 3 has other headings or units"]);
    }
    let joined = written("size,width\n,cm\nS,1\nsize,width\n,cm\nL,4", &[]).succeeded();
    assert_eq!(rows(&joined), ["S,10,50,10,A", "L,40,50,10,A"]);
}

#[test]
fn a_note_among_the_rows_gets_a_warning() {
    let finished = written("size,width\nS,1\nAll sizes are nominal", &[]).succeeded();
    assert_warns(&finished, "row 2 (line 3) gives no value");
}

#[test]
fn another_code_page_is_read_if_it_is_named_and_never_guessed_in_silence() {
    field("shift-jis.csv").refused(&["line 2", "--encoding"]);
    let named = attributes("plate.pcad", "shift-jis.csv", &["--encoding", "cp932"]).succeeded();
    assert_eq!(rows(&named), ["a,20,50,10,ブラケット", "b,20,50,10,取付板"]);
    let czech = b"name,label\na,P\xf8\xedruba";
    assert_warns(&written(czech, &[]), "`Pøíruba`; name its encoding with --encoding");
    assert_eq!(rows(&written(czech, &["--encoding", "windows-1250"])), ["a,100,50,10,Příruba"]);
    written(czech, &["--encoding", "utf-8"]).refused(&["line 2 is not UTF-8"]);
    assert_eq!(written(czech, &["--encoding", "morse"]).status, Some(2));
}

#[test]
fn a_spreadsheets_error_is_not_a_label() {
    written("name,label\na,#REF!\nb,#N/A\nc,#10", &[])
        .refused(&["the error #REF!", "built 1 of 3"]);
}
