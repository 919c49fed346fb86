//! Files that would take without end are refused, and no damage makes a reader panic.

use paracad::import::{ImportOptions, Imported};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::*;

#[test]
fn use_that_multiplies_is_refused() {
    let level = |n: u32| {
        format!(
            "<g id='g{n}'>{}</g>",
            format!("<use href='#g{}' class='{}'/>", n - 1, "x".repeat(9999)).repeat(10)
        )
    };
    let levels: String = (1..12).map(level).collect();
    assert!(
        refusal(svg(&format!("<defs><g id='g0'/>{levels}</defs><use href='#g11'/>")))
            .contains("limit")
    );
}

#[test]
fn an_array_that_multiplies_is_refused() {
    let insert = "0 INSERT 2 a 70 30000 71 30000 44 1 45 1";
    assert!(
        refusal(dxf_of(&[("BLOCKS", "0 BLOCK 2 a 0 ENDBLK"), ("ENTITIES", insert)]))
            .contains("limit")
    );
}

#[test]
fn what_contains_itself_or_nests_deeply_is_refused() {
    for file in [
        svg("<g id='a'><use href='#a'/></g>"),
        svg("<clipPath id='c' clip-path='url(#c)'/><line clip-path='url(#c)'/>"),
        svg(&("<g>".repeat(20_000) + &"</g>".repeat(20_000))),
        dxf_of(&[("BLOCKS", "0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK"), ("ENTITIES", "0 INSERT 2 a")]),
    ] {
        assert!(refusal(file).contains("deeper than the limit of 200"));
    }
}

#[test]
fn entities_that_expand_are_refused_whether_nested_or_long() {
    let nested: String = (1..10)
        .map(|n| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(10)))
        .collect();
    let long = format!("<!ENTITY e9 '{}'>", "x".repeat(50_000));
    for entities in [format!("<!ENTITY e0 'x'>{nested}"), long] {
        let file =
            format!("<!DOCTYPE svg [{entities}]><svg><text>{}</text></svg>", "&e9;".repeat(50_000));
        assert!(refusal(file).contains("entities"));
    }
}

#[test]
fn an_external_entity_is_not_read() {
    let sandbox = crate::common::Sandbox::new();
    sandbox.write("other.txt", "other words");
    sandbox.write(
        "a.svg",
        "<!DOCTYPE svg [<!ENTITY e SYSTEM 'other.txt'>]><svg><text>&e;</text></svg>",
    );
    let finished = sandbox.run(&["convert", "a.svg", "-f", "json"]).refused(&["a.svg:1"]);
    assert!(!finished.stderr.contains("other words"));
}

#[test]
fn a_hatch_too_dense_to_draw_keeps_its_outline() {
    let imported = read(dxf("0 HATCH 92 2 10 0 20 0 10 3 20 0 10 3 20 4 75 0 53 0 46 1e-9"));
    assert_warns(&imported, &["too dense"]);
    assert_length(&imported, 12.0);
}

#[test]
fn a_vast_shape_is_refused_before_it_is_hatched() {
    let mut options = ImportOptions::default();
    (options.hatch, options.hatch_spacing) = (true, Some(20.0));
    let file = b"<svg><path fill='red' d='M9 9Q20 -2147483648 30 9T50 9'/></svg>";
    let refusal = Imported::from_bytes("file", file, &options).unwrap_err().to_string();
    assert!(refusal.contains("too large to hatch"), "{refusal}");
}

const SVG: &str = "<clipPath id='c'><circle cx=' 50 ' r=' 40 '/></clipPath><marker id='m' viewBox=' 0 0 4 4 '><path d='M 0 0 h 3 '/></marker>
    <g clip-path='url(#c)' transform='matrix( 1 0 0 1 2 3 )'><path id='p' marker-mid='url(#m)' fill='red' d='M 1 2 A 9 5 30 1 0 20 20 a 4 4 0 0 1 8 0 C 1 2 30 4 5 60 z'/>
    <rect width=' 20 ' height=' 9 ' rx=' 2 ' fill='red'/><text font-size=' 5 '><textPath href='#p'>ab</textPath></text></g>";

const DXF: &str = "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 41 1 10 5 20 9 41 2 10 9 20 0 41 1
    0 SPLINE 70 1 11 0 21 0 11 5 21 5 11 9 21 0 0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 9 20 0 210 0 220 0 230 1
    0 HATCH 92 1 72 3 10 0 20 0 11 9 21 0 40 0.5 50 0 51 90 72 2 40 4 50 90 51 180 75 0 53 45 45 0 46 1 49 1 49 -1
    0 ELLIPSE 11 4 21 0 40 0.5 41 0 42 3 0 ARC 40 3 50 0 51 90 0 MTEXT 40 2 41 9 71 5 1 a~b
    0 DIMENSION 70 2 10 9 20 9 13 0 23 0 14 9 24 0 15 0 25 0 16 5 26 2";

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(7475),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn odd_numbers_give_a_refusal_or_finite_ink(
        is_svg: bool,
        changes in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(
            &["0", "-1", "1e-300", "1e300", "-1e99", "1e-7", "360"][..]
        )), 1..4),
    ) {
        let mut words: Vec<_> = if is_svg { SVG } else { DXF }.split_whitespace().collect();
        let numbers: Vec<_> =
            (0..words.len()).filter(|&it| words[it].parse::<f64>().is_ok() && (is_svg || it % 2 == 1)).collect();
        for (index, number) in changes {
            words[*index.get(&numbers)] = number;
        }
        let file = if is_svg { svg } else { dxf }(&words.join(" "));
        let mut options = ImportOptions::default();
        (options.hatch, options.hatch_spacing, options.remove_hidden) = (true, Some(2.0), true);
        if let Ok(imported) = Imported::from_bytes("file", file.as_bytes(), &options) {
            prop_assert!(imported.drawing.bounds().is_none_or(|it| it.size().length().is_finite()), "{file}");
        }
    }
}
