//! What SVG means, a feature at a time. On the usual page, y is 100 less the file's.

use std::f64::consts::PI;
use std::io::Write;

use paracad::LineStyle;
use paracad::geometry::Shape;

use crate::support::*;

const DIAGONAL: &str = "<path d='M0 0L10 10' stroke='red'/>";

fn width_of(root: &str) -> f64 {
    read(format!("<svg {root}>{DIAGONAL}</svg>")).drawing.bounds().unwrap().size().x
}

#[test]
fn the_root_gives_the_true_size() {
    let pixels = 10.0 * 25.4 / 96.0;
    for (root, width) in [
        ("", pixels),
        ("width='100%' height='100%' viewBox='0 0 50 50'", pixels),
        ("width='2in' height='2in'", pixels),
        ("width='2in' height='2in' viewBox='0 0 20 20'", 25.4),
        ("width='144pt' viewBox='0 0 20 20'", 25.4),
        ("style='height: 4CM' viewBox='0 0 20 20'", 20.0),
        ("width='8cm' height='4cm' viewBox='0 0 20 20'", 20.0),
        ("width='8cm' height='4cm' viewBox='0 0 20 20' preserveAspectRatio='none'", 40.0),
    ] {
        assert_near([width_of(root)], [width]);
    }
}

#[test]
fn a_size_that_cannot_be_read_gets_a_warning() {
    for (root, words) in [
        ("width='10,5mm' viewBox='0 0 20 20'", "width that cannot be read, `10,5mm`"),
        ("width='9cm' height='9 cm'", "height that cannot be read"),
        ("viewBox='0 0 20mm 20mm'", "viewBox that cannot be read"),
    ] {
        assert_warns(&read(format!("<svg {root}>{DIAGONAL}</svg>")), &[words]);
    }
}

#[test]
fn an_illustrator_file_in_pixels_gets_a_hint_and_can_be_read_at_72() {
    let file = "<!-- Generator: Adobe Illustrator 27 --><svg viewBox='0 0 72 72'><circle cx='36' cy='36' r='36'/></svg>";
    assert_warns(&read(file), &["Illustrator counts 72"]);
    assert_bounds(&read_with(file, |it| it.pixels_per_inch = 72.0), [0.0, 0.0, 25.4, 25.4]);
}

#[test]
fn shapes_stay_what_they_are() {
    let imported = read(svg("<line x2='5' y2='5'/><circle cx='50' cy='50' r='9' transform='rotate(17 50 50)'/>
        <path d='M10 50a10 10 0 0 1 10-10'/><path d='M9 9Q20 20 30 9T50 9'/><polygon points='1 1 9 1 9 9'/>
        <rect x='5' y='5' width='30' height='20' rx='4'/><path d='M40 50a5 5 0 1 0 10 0a5 5 0 1 0-10 0'/>
        <circle cx='20' cy='20' r='5' transform='skewX(30)'/>"));
    use Shape::*;
    let kinds = shapes(&imported);
    assert!(
        matches!(
            kinds[..],
            [Line(_), Circle(_), Arc(_), Curve(_), Polyline(_), Contour(_), Circle(_), Curve(_)]
        ),
        "{kinds:?}"
    );
    assert_near([length(&kinds[5..6])], [2.0 * (22.0 + 12.0) + 8.0 * PI]);
}

#[test]
fn the_flags_of_an_arc_choose_among_four() {
    for (flags, bounds) in [
        ("0 1", [50.0, 50.0, 60.0, 60.0]),
        ("1 1", [40.0, 50.0, 60.0, 70.0]),
        ("1 0", [50.0, 40.0, 70.0, 60.0]),
    ] {
        assert_bounds(&read(svg(&format!("<path d='M50 50A10 10 0 {flags} 60 40'/>"))), bounds);
    }
}

#[test]
fn radii_too_small_for_their_chord_grow_in_proportion() {
    assert_bounds(&read(svg("<path d='M10 50A2 1 0 0 1 50 50'/>")), [10.0, 50.0, 50.0, 60.0]);
}

#[test]
fn transforms_nest_and_use_adds_its_own_place() {
    let file = svg(
        "<defs><path id='a' d='M0 0h10'/></defs>
        <g transform='translate(20 30) rotate(90) scale(2)'><use xlink:href='#a' x='5' y='1'/></g>",
    );
    assert_bounds(&read(file), [18.0, 40.0, 18.0, 60.0]);
}

#[test]
fn a_symbol_is_fitted_to_its_use_and_clipped_there() {
    let file = svg(
        "<symbol id='s' viewBox='0 0 1 1'><path d='M0 .5H9'/></symbol><use href='#s' x='10' width='20' height='20'/>",
    );
    assert_bounds(&read(file), [10.0, 90.0, 30.0, 90.0]);
}

#[test]
fn the_cascade_goes_from_attribute_to_sheet_to_style_to_important() {
    let file = svg("<style>/* } */ #b{stroke:lime} .a,.z{--x:1;stroke:red} g>.c{stroke:var(--c)!important} :root{--c:magenta}</style>
        <line x2='1' class='y a' stroke='blue'/><line x2='1' class='a' id='b'/>
        <line x2='1' class='a' style='font:9px/2 x;stroke:blue'/><g><line x2='1' class='c' style='stroke:red'/></g>
        <line x2='1' color='cyan' stroke='currentColor'/>");
    assert_eq!(pens(&read(file)), [2, 3, 4, 6, 5]);
}

#[test]
fn a_line_is_drawn_however_its_colour_is_spelled() {
    let stroked = |stroke| {
        read(svg(&format!(
            "<g stroke='none'><line x2='1' color='blue' style='stroke:{stroke}'/></g>"
        )))
    };
    for (stroke, pen) in [
        ("rgb(255 0 0 / 50%)", 2),
        ("#00ff00 icc-color(press, 0.6, 0, 1, 0)", 3),
        ("currentcolor", 4),
        ("red; stroke:color(display-p3 1 0 0)", 2),
        ("oklch(0.5 0.2 30)", 1),
    ] {
        assert_eq!(pens(&stroked(stroke)), [pen], "{stroke}");
    }
    assert_warns(&stroked("oklch(0.5 0.2 30)"), &["taken as black"]);
    for stroke in ["rgb(255 0 0 / 0)", "red; stroke:NONE"] {
        assert_warns(&stroked(stroke), &["draws nothing"]);
    }
}

#[test]
fn what_a_browser_does_not_show_is_not_drawn() {
    let file = svg("<g display='none'><line x2='9'/></g><line x2='9' opacity='0'/><line x2='9' stroke='#0000'/>
        <rect width='9' height='9' stroke='none'/><clipPath><line x2='9'/></clipPath>
        <g visibility='hidden'><line x2='9'/><line x2='2' visibility='visible'/></g>
        <switch><foreignObject/><line x2='3'/><line x2='9'/></switch>");
    assert_length(&read(file), 5.0);
}

#[test]
fn a_clip_path_cuts_lines_and_leaves_arcs_as_arcs() {
    let imported = read(svg("<clipPath id='c'><circle cx='50' cy='50' r='25'/></clipPath>
        <clipPath id='half'><rect width='50' height='100'/></clipPath>
        <g clip-path='url(#c)'><path d='M0 65H100'/><path d='M0 75H100'/><circle cx='50' cy='50' r='10' clip-path='url(#half)'/></g>"));
    let [chord @ Shape::Line(_), arc @ Shape::Arc(_)] = shapes(&imported)[..] else {
        panic!("{imported:?}")
    };
    assert_near([length(&[chord]), length(&[arc])], [40.0, 10.0 * PI]);
}

#[test]
fn a_fill_seen_through_a_clip_path_has_the_outline_of_that() {
    let file = svg("<clipPath id='c'><circle cx='50' cy='50' r='10'/></clipPath>
        <rect width='100' height='100' fill='red' stroke='none' clip-path='url(#c)'/>");
    assert_length(&read(file), 20.0 * PI);
}

#[test]
fn the_page_cuts_off_what_is_outside_unless_asked_not_to() {
    let file = svg("<path d='M50 50H150'/><rect width='100' height='100'/>");
    let cropped = read(&file);
    assert_length(&cropped, 450.0);
    assert_warns(&cropped, &["outside its page (1)"]);
    assert_length(&read_with(file, |it| it.crop = false), 500.0);
}

#[test]
fn a_fill_gives_its_closed_outline_but_the_background_gives_none() {
    let file = svg(
        "<g fill='red' stroke='none'><rect width='100%' height='100%'/><path d='M0 0H100V100H0z'/><path d='M10 10h3v4'/></g>",
    );
    assert_length(&read(&file), 12.0);
    assert_warns(&read(file), &["taken as its background (2)"]);
}

#[test]
fn dashes_are_a_style_and_not_pieces() {
    let line = |dashes| format!("<line x2='90' stroke-dasharray='{dashes}'/>");
    let imported = read(svg(&["4", "1,2", "6 2 1 2", "none", "5 0"].map(line).concat()));
    let styles: Vec<_> = imported.drawing.entities.iter().map(|it| it.line_style).collect();
    use LineStyle::*;
    assert_eq!(styles, [Dashed, Dotted, Chain, Solid, Solid]);
}

#[test]
fn a_marker_turns_with_its_line_and_scales_with_its_stroke() {
    let file =
        svg("<marker id='m' orient='auto' overflow='visible' refX='1'><path d='M1 0h3'/></marker>
        <path d='M50 10v10' stroke-width='2' marker-end='url(#m)'/>");
    assert_bounds(&read(file), [50.0, 74.0, 50.0, 90.0]);
}

#[test]
fn text_is_lettered_upright_about_its_anchor() {
    let imported = read(svg(
        "<text x='50' y='20' font-size='10' text-anchor='end'> A\n &amp;  B<tspan x='50' dy='1em'>C</tspan></text>",
    ));
    let [Shape::Text(first), Shape::Text(second)] = shapes(&imported)[..] else {
        panic!("{imported:?}")
    };
    assert_eq!((&*first.text, &*second.text), ("A & B", "C"));
    assert_near(
        [first.position.x + first.width(), first.position.y, first.height, first.angle],
        [50.0, 80.0, 7.0, 0.0],
    );
    assert_near([second.position.x + second.width(), second.position.y], [50.0, 70.0]);
}

#[test]
fn inkscape_layers_are_layers_and_else_the_outermost_groups() {
    let layer = |label, body: &str| {
        format!("<g inkscape:groupmode='layer' inkscape:label='{label}'><line x2='1'/>{body}</g>")
    };
    let nested = layer("Art", &(layer("Detail", "") + &layer("3 green", "")));
    assert_eq!(
        layers(&read(svg(&(nested + "<g id='g9'><line x2='1'/></g>")))),
        ["Art", "Art", "3 green", ""]
    );
    let groups = "<g id='_x32__cut'><g id='inner'><line x2='1'/></g></g><g id='a' data-name='A b'><line x2='1'/></g>";
    assert_eq!(layers(&read(svg(groups))), ["2_cut", "A b"]);
}

#[test]
fn what_is_left_out_is_named_and_counted() {
    let file = svg("<linearGradient id='g'><stop stop-color='blue'/><stop/></linearGradient><image href='a.png'/><image href='b.png'/>
        <use href='other.svg#a'/><style>@import 'a.css';</style><circle cx='9' cy='9' r='5' stroke='url(#g)'/><path d='M0 0h5LNaN 3'/>
        <polyline points='0,0 5,5; 7,7'/>");
    let imported = read(file);
    assert_warns(
        &imported,
        &[
            "images (2)",
            "gradients (1)",
            "links to other files (1)",
            "style sheets in other files (1)",
            "cannot be read (2)",
        ],
    );
    assert_eq!(pens(&imported), [4, 1, 1]);
}

#[test]
fn styles_that_cannot_be_applied_are_counted() {
    for (body, words) in [
        (
            "<style>@media print{a{b:c}} line:not(.a){display:none}</style>",
            "selectors cannot be read (1)",
        ),
        ("<line x2='5' style='translate: 2px 2px'/>", "outside `transform` (1)"),
        ("<circle r='5' style='r: 9px'/>", "given as a style (1)"),
        ("<line x2='5' stroke='url(#none)'/>", "links to missing elements (1)"),
        ("<line x2='5' stroke-width='0'/>", "lines of no width (1)"),
    ] {
        assert_warns(&read(svg(body)), &[words]);
    }
}

#[test]
fn gzip_other_encodings_and_common_slips_are_read() {
    let plain =
        "<svg><g id='é'><path d='M0 0h96' stroke='red' xlink:title='undeclared'/></g></svg>";
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(plain.as_bytes()).unwrap();
    let latin = format!("\n<?xml version='1.0' encoding='ISO-8859-1'?>{plain}");
    let entities = format!("<!DOCTYPE svg [<!ENTITY w '96'>]>{}", plain.replace("96", "&w;"));
    for bytes in [
        gzip.finish().unwrap(),
        format!("\u{feff}{plain}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        latin.chars().map(|letter| letter as u8).collect(),
        entities.into_bytes(),
    ] {
        let imported = read(bytes);
        assert_length(&imported, 25.4);
        assert_eq!(layers(&imported), ["é"]);
    }
}

#[test]
fn faulty_xml_is_refused_with_its_line() {
    assert!(refusal("<svg>\n<g>\n</svg>").starts_with("file:3:1: "));
    assert!(refusal("<svg>\n<path d='M0 0h5'/>").contains("cut short"));
}
