use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::{Drawing, Parameter};

fn parameters() -> Vec<Parameter> {
    let text = "param width = 10 \"Overall size\"\nparam hole_size = 2\nparam label = \"A\"\nparam at = (0, 0)";
    Drawing::parse(text).unwrap().parameters().to_vec()
}

fn table(content: impl AsRef<[u8]>) -> Result<Table, ValuesError> {
    Table::from_bytes("t.csv", content.as_ref(), &parameters())
}

fn shown(values: &Values) -> String {
    values.iter().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(" ")
}

/// Each row's values, or its fault.
fn rows(content: impl AsRef<[u8]>) -> Vec<String> {
    let show =
        |row: Row| row.values().map_or_else(|error| error.to_string(), |values| shown(&values));
    table(content).unwrap().rows().map(show).collect()
}

fn listed(text: &str) -> Result<String, String> {
    Values::parse(text, &parameters())
        .map(|values| shown(&values))
        .map_err(|error| error.to_string())
}

fn appended(old: Option<&[u8]>, values: &Values) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.csv");
    if let Some(old) = old {
        std::fs::write(&path, old).unwrap();
    }
    append_row(&path, &parameters(), Some("new"), values).unwrap();
    std::fs::read(path).unwrap()
}

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    for content in [
        "name,width,label\nA,12.5,\"Ø 1,5\"\nB,,x\n".into(),
        b"name;width;label\r\nA;12,5;\xd8 1,5\r\nB;;x".into(),
        utf16("\u{feff}name\twidth\tlabel\r\nA\t12.5\tØ 1,5\r\nB\t\tx\r\n"),
        "Plates, by width\n\n,,\n NAME , Width ,LABEL,\n\nA , 12.5 , \"Ø 1,5\" ,\n,,\nB,,x\n\n"
            .into(),
        "```csv\nname,width,label\nA,12.5,\"Ø 1,5\"\nB,,x\nTotal,12.5,\n```\n".into(),
        "sep=;\n;name;width;label\n;A;12,5;Ø 1,5\n# a note\n;name;width;label\n;B;;x\n".into(),
    ] as [Vec<u8>; _]
    {
        assert_eq!(rows(&content), ["width=12.5 label=Ø 1,5", "label=x"], "{content:?}");
    }
}

#[test]
fn a_single_column_may_have_decimal_commas() {
    assert_eq!(rows("width\n12,5\n7\n"), ["width=12.5", "width=7"]);
}

#[test]
fn an_unquoted_decimal_comma_spoils_only_its_row() {
    let rows = rows("name,width\nA,12,5\nB,7\n");
    assert!(rows[0].starts_with("t.csv, row 1 (line 2): it has 3 cells"), "{}", rows[0]);
    assert_eq!(rows[1], "width=7");
}

#[test]
fn an_ambiguous_number_is_refused_with_its_row_and_column() {
    let rows = rows("title\nname;Width\nA;1.250\n");
    assert!(
        rows[0].starts_with("t.csv, row 1 (line 3), column `Width`: 1.250 could"),
        "{}",
        rows[0]
    );
}

#[test]
fn one_unusual_mark_does_not_turn_decimals_into_thousands() {
    let slipped = rows("name,width\nA,1.250\nB,\"1,5\"\nC,\"1,250\"");
    assert!(slipped[0].contains("other numbers have a decimal comma"), "{}", slipped[0]);
    assert_eq!(slipped[1..], ["width=1.5", "width=1.250"]);
    assert!(rows("name;width\nA;1,250\nB;1.5")[0].contains("decimal point"));
    assert_eq!(rows("name,width\nA,1.250\nB,\"1.234,5\""), ["width=1250", "width=1234.5"]);
}

#[test]
fn a_point_may_have_decimal_commas() {
    assert_eq!(rows("width;at\n1;\"(1,5; -2)\"\n"), ["width=1 at=(1.5, -2)"]);
}

#[test]
fn other_headings_come_with_the_near_name() {
    let table = table("part,widht,Hole size,Overall size,label (text)\n").unwrap();
    assert_eq!(
        table.other_headings().collect::<Vec<_>>(),
        [
            ("part", None),
            ("widht", Some("width")),
            ("Overall size", Some("width")),
            ("label (text)", Some("label"))
        ]
    );
}

#[test]
fn a_table_with_no_header_or_a_doubled_column_is_refused() {
    assert!(table("1,2\n3,4\n").unwrap_err().to_string().contains("width, hole_size"));
    assert!(table("width,x,WIDTH\n").unwrap_err().to_string().contains("columns 1 and 3"));
}

#[test]
fn a_key_matches_exactly_before_it_matches_loosely() {
    let table = table("key;width\nm;1\nM;2\nAb;3\n2,5;4\nx;5\nx;6\n").unwrap();
    assert_eq!(["M", "aB", "2.50"].map(|key| table.row(key).unwrap().number()), [2, 3, 4]);
    assert!(table.row("x").unwrap_err().to_string().contains("rows 5 and 6"));
    assert!(table.row("y").unwrap_err().to_string().contains("m, M, Ab"));
}

#[test]
fn a_row_of_too_many_columns_is_refused() {
    let error = table(format!("width\n{}1\n", ",".repeat(20_000)).replace("width", "width,label"));
    assert!(error.unwrap_err().to_string().contains("16384 columns"));
}

#[test]
fn lines_and_json_give_the_same_values() {
    for text in [
        "width=12.5\nlabel=Screw #10\nat=(1, 2)",
        "# sizes\n\n WIDTH = 12,5  # mm\nexport label=\"Screw #10\" # shown\nhole_size=\nat: (1, 2)\n",
        r#"{"width": 12.5, "Label": "Screw #10", "hole_size": null, "at": [1, 2]}"#,
        r#"{"units": "mm", "parameters": {"width": "12,5", "label": "Screw #10", "at": {"x": 1, "y": 2}}}"#,
    ] {
        assert_eq!(listed(text).unwrap(), "width=12.5 label=Screw #10 at=(1, 2)", "{text}");
    }
}

#[test]
fn faults_in_a_list_of_values_give_the_line() {
    assert!(listed(" \n").unwrap_err().contains("empty"));
    assert!(listed("width=1\nwidth 2").unwrap_err().starts_with("line 2"));
    assert!(listed("width=1\n\nWidth=2").unwrap_err().starts_with("line 3"));
    assert!(listed("{\n\"width\": }").unwrap_err().contains("line 2"));
    assert!(listed(&"{\"a\":".repeat(10_000)).unwrap_err().contains("recursion limit"));
}

#[test]
fn appending_makes_a_missing_table() {
    let values = Values::new().with("width", 1.5).with("label", "=a,b");
    assert_eq!(appended(None, &values), b"name,width,hole_size,label,at\nnew,1.5,,\"'=a,b\",\n");
}

#[test]
fn appending_keeps_the_dialect_and_adds_missing_columns() {
    let values = Values::new().with("width", 1.5).with("label", "Ø");
    assert_eq!(
        appended(Some(b"Pl\xe4ne\r\nPart;Width;note\r\nA; 2,5 ;\"x;y\""), &values),
        b"Pl\xe4ne\r\nPart;Width;note;label\r\nA; 2,5 ;\"x;y\";\r\nnew;1,5;;\xd8\r\n"
    );
    assert_eq!(
        appended(Some(&utf16("\u{feff}width\tlabel\n1\tx\n")), &values),
        utf16("\u{feff}width\tlabel\n1\tx\n1.5\tØ\n")
    );
}

#[test]
fn a_row_that_would_not_read_back_is_not_appended() {
    for (key, values) in [("Total", Values::new().with("width", 2.5)), ("# a note", Values::new())]
    {
        let error =
            with_row("t.csv", b"name,width\nA,1\n", &parameters(), Some(key), &values).unwrap_err();
        assert!(error.to_string().contains("would not read back"), "{error}");
    }
}

#[test]
fn appending_a_letter_that_the_code_page_lacks_turns_the_table_to_utf8() {
    let new = appended(Some(b"label\n\xd8\n"), &Values::new().with("label", "Ł"));
    assert_eq!(new, "\u{feff}label\nØ\nŁ\n".as_bytes());
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(7475),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_text_makes_a_reader_panic(text in r#"(width|label|at|[-+,;\t\n\r"'=:#.(){}\[\] 0-9eØ−]|\PC){0,60}"#) {
        let _ = listed(&text);
        for header in ["", "label,width,at\n", "at;width\n"] {
            if let Ok(table) = table(format!("{header}{text}")) {
                table.rows().for_each(|row| drop(row.values()));
            }
        }
    }

    #[test]
    fn an_appended_row_reads_back(
        old in "(width,label\n1[.]5,x\n|width;label\n1,5;x\n|width;label\n1,5;x\n2[.]5;y\n|label\tat\n)",
        thousandths in -9_000_000..9_000_000,
        label in "[!-~Ø]([ -~\nØ]{0,8}[!-~])?",
    ) {
        let width = f64::from(thousandths) / 1000.0;
        let new = appended(Some(old.as_bytes()), &Values::new().with("width", width).with("label", &label));
        let values = table(new).unwrap().rows().last().unwrap().values().unwrap();
        prop_assert_eq!(values.get("width").unwrap().parse::<f64>().unwrap(), width);
        prop_assert_eq!(values.get("label"), Some(&*label));
    }
}

#[test]
fn a_row_appended_under_another_unit_says_its_own() {
    let values = Values::new().with("width", 12.5).with("at", "(1, 2)");
    let new = appended(Some(b"name,Width (in),at (cm)\n"), &values);
    assert_eq!(rows(new), ["width=12.5 at=(1, 2)"]);
}

#[test]
fn no_damage_to_an_xls_file_makes_its_reader_panic() {
    let whole = include_bytes!("../../fixtures/field/tables/sizes.xls");
    for (at, byte) in (0..whole.len()).step_by(3).zip([0, 0xff, 0x3c, 1].into_iter().cycle()) {
        let mut damaged = whole.to_vec();
        damaged[at] = byte;
        if let Err(error) = table(damaged) {
            assert!(error.to_string().starts_with("t.csv: "), "{error}");
        }
    }
}
