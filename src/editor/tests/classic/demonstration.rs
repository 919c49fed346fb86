//! Loops, decisions, parts and visiting.

use super::*;

const POST: &str = "L1 = line from (0, 0) vertical by 50\n";

#[test]
fn a_pick_from_the_first_turn_makes_a_recurrence_and_other_picks_are_refused() {
    let mut drafter = Drafter::classic(&format!("{POST}Other = circle((200, 200), 9)"));
    drafter.choose("Blocks > Loop").choose("Line > Connect").answer("L1");
    drafter.choose("End > Relative > Actual").answer("20").choose("Actual").answer("10");
    drafter.choose("Blocks > End").shows("Turn 2, L2, start: L1.end").choose("Keep").shows("L1");
    drafter.press(209, 200).was_refused("Other is not an entity of the first turn").pick(10, 55);
    drafter.choose("Keep > Count").answer("3");
    drafter.wrote(&[
        POST.trim(),
        "Other = circle((200, 200), 9)",
        "Loop1 = for i from 1 to 3",
        "  L2 = line from [L1, prev(L2)].end by (20, 10)",
        "end",
    ]);
}

#[test]
fn a_loop_that_stops_on_a_condition_keeps_its_counter() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Blocks > Loop");
    drafter.choose("Shape > Circle > Radius > Absolute").answer("30i,0").answer("5");
    drafter.choose("Blocks > End > Rest > Until > Insert > Measure > Distance > Connect");
    drafter.answer("C1").choose("Absolute").answer("0,0").answer(">100");
    assert_eq!(drafter.built(&Values::new()).entities.len(), 4);
    assert!(drafter.text().contains("  i = [1, prev(i) + 1]\n"));
}

#[test]
fn while_looks_at_the_turn_before() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Blocks > Loop");
    drafter.choose("Shape > Circle > Radius > Absolute").answer("99,99").answer("64");
    drafter.choose("Blocks > End > Keep > Change > Insert > Measure > Radius of").pick(163, 99);
    drafter.answer("/2").choose("While > Insert > Measure > Radius of").pick(163, 99).answer(">10");
    drafter.wrote(&[
        "Loop1 = while [true, radius(prev(C1)) > 10]",
        "  C1 = circle((99, 99), [64, radius(prev(C1)) / 2])",
        "end",
    ]);
}

#[test]
fn a_loop_that_never_ends_is_refused_and_can_be_given_another_rule() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Blocks > Loop").choose("Shape > Circle > Radius > Absolute").answer("0,0");
    drafter.answer("5").choose("Blocks > End > Rest > Until").answer("1>2").was_refused("limit");
    drafter.choose("Count").answer("2").added("end");
}

#[test]
fn a_set_loop_repeats_for_each_fenced_entity() {
    let mut drafter =
        Drafter::classic("A = line from (0, 0) by (50, 50)\nB = line from (90, 0) by (0, 70)");
    drafter.choose("Blocks > Set loop > Fence").press(-9, -9).press(200, 200).key("enter");
    drafter.choose("Shape > Circle > Radius > Connect").pick(25, 25).choose("End").answer("4");
    drafter.choose("Blocks > End");
    assert!(
        drafter
            .text()
            .ends_with("Loop1 = for member in group(A, B)\n  C1 = circle(member.end, 4)\nend\n")
    );
}

#[test]
fn copies_each_transform_the_one_before() {
    let mut drafter = Drafter::classic(POST);
    drafter.choose("Blocks > Copies > Rotate").answer("L1").key("enter");
    drafter.choose("Absolute").answer("0,0").answer("-90").answer("n").answer("3");
    let ends: Vec<_> = drafter
        .built(&Values::new())
        .entities
        .iter()
        .map(|entity| entity.shape.ends().unwrap()[1].to_string())
        .collect();
    assert_eq!(ends, ["(0, 50)", "(50, 0)", "(0, -50)", "(-50, 0)"]);
}

const DECISION: [&str; 6] = [
    "param w = 70",
    "Choice1 = if w > 50",
    "  C1 = circle((50, 50), 20)",
    "else",
    "  C2 = circle((150, 50), 5)",
    "end",
];

#[test]
fn the_other_branch_can_be_drawn_at_once_and_cannot_pick_from_the_first() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Blocks > Decision").answer("w>50").answer("70");
    drafter.choose("Shape > Circle > Radius > Absolute").answer("50,50").answer("20");
    drafter.choose("Blocks > Other branch").shows("false case");
    drafter.choose("Shape > Circle > Radius > Connect").press(70, 50).was_refused("other branch");
    drafter.answer("C1").was_refused("Nothing here is called C1").key("esc");
    drafter.choose("Shape > Circle > Radius > Absolute").answer("150,50").answer("5");
    drafter.choose("Blocks > End").wrote(&DECISION).looks_as_if_redrawn();
}

#[test]
fn the_other_branch_can_be_drawn_after_changing_the_values() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Blocks > Decision").answer("w>50").answer("70");
    drafter.choose("Shape > Circle > Radius > Absolute").answer("50,50").answer("20");
    drafter.choose("Blocks > End").choose("Parameters > Change").answer("w").answer("20");
    drafter.choose("Blocks > Other branch").choose("Shape > Circle > Radius > Absolute");
    drafter.answer("150,50").answer("5").choose("Blocks > End");
    drafter.choose("Parameters > Change").answer("w").answer("70").wrote(&DECISION);
}

#[test]
fn a_part_declared_beforehand_appears_in_the_menus_with_its_attributes() {
    let mut drafter = Drafter::classic(POST);
    drafter.choose("My parts > New").answer("ring").choose("Parameters > New").answer("c");
    drafter.choose("Point > Absolute").answer("100,100").key("enter");
    drafter.choose("Line > Connect").answer("L1").was_refused("Nothing here is called L1");
    drafter.key("esc").choose("Shape > Circle > Radius > Connect").pick(100, 100).answer("r");
    drafter.answer("9").choose("My parts > Attribute > Number > Insert > Measure > Radius of");
    drafter.answer("C1").answer("*2").answer("size").choose("My parts > End");
    drafter.choose("Shape").tap("1 ring").choose("Connect").answer("L1");
    drafter.choose("End > Insert > Measure > Length of").answer("L1").answer("/10");
    drafter.choose("Shape > 1 ring > Sample").answer("7");
    drafter.choose("Line > Connect").answer("L1").choose("Start > Horizontal");
    drafter.choose("Parametric > Insert > Measure").tap("1 size of").pick(107, 100).key("enter");
    drafter.wrote(&[
        POST.trim(),
        "part ring",
        "  param c = (100, 100)",
        "  param r = 9",
        "  C1 = circle(c, r)",
        "  attribute size = radius(C1) * 2",
        "end",
        "Ring1 = ring(L1.end, length(L1) / 10)",
        "Ring2 = ring(r = 7)",
        "L2 = line from L1.start horizontal by Ring2.size",
    ]);
}

/// The drawing from its first part on, without the word `part`.
fn part(drafter: &mut Drafter) -> String {
    drafter.text().split_once("part ").unwrap().1.into()
}

#[test]
fn make_part_takes_what_the_root_depends_on_and_stops_at_parameters() {
    // TexAO figure 8: what only led to a parameter stays out, and so does a bystander.
    let text = "param gap = 2\nparam unused = 1\nO0 = line from (0, 0) by (40, 30)\nO2 = O0.end\nk = 1.5\nRim = circle(O2, 10)\n\
        Bystander = circle(O2, 1)\nTyre = circle(Rim.center, k * radius(Rim) + gap)";
    let mut drafter = Drafter::classic(text);
    drafter.choose("My parts > Make part").answer("Tyre").key("enter");
    drafter.choose("Entity").answer("O2").answer("centre");
    drafter.choose("Constant").answer("2").answer("r").choose("Finish").answer("wheel");
    assert_eq!(
        part(&mut drafter),
        "wheel\n  param centre = (40, 30)\n  param r = 10\n  param gap = 2\n  k = 1.5\n  Rim = circle(centre, r)\n  \
         Tyre = circle(Rim.center, k * radius(Rim) + gap)\nend\n"
    );
}

#[test]
fn make_part_takes_the_connects_that_shape_its_lines_and_no_others() {
    let text = "A = line from (0, 0) horizontal floating\nB = line from (9, 9) vertical floating\nconnect B to A.end\n\
        C = line from (5, 5) floating\nconnect C to A.mid";
    let mut drafter = Drafter::classic(text);
    drafter.choose("My parts > Make part").answer("A").key("enter").choose("Finish").answer("arm");
    let part = part(&mut drafter);
    assert!(
        part.ends_with("vertical floating\n  connect B to A.end\nend\n") && !part.contains("C = "),
        "{part}"
    );
}

#[test]
fn a_line_can_be_a_parameter() {
    let mut drafter = Drafter::classic(&format!("{POST}C = circle(L1.mid, 3)"));
    drafter.choose("My parts > Make part").answer("C").key("enter");
    drafter.choose("Entity").answer("L1").answer("edge").choose("Finish").answer("bead");
    assert_eq!(
        part(&mut drafter),
        "bead\n  param edge = segment((0, 0), (0, 50))\n  C = circle(edge.mid, 3)\nend\n"
    );
}

#[test]
fn a_part_that_calls_itself_can_be_shown_saved_and_loaded() {
    let folder = tempfile::tempdir().unwrap();
    let drawing =
        |name: &str| open("paracad 1", Some(folder.path().join(name).display().to_string()));
    let mut drafter = Drafter::of(drawing("a.pcad"));
    drafter.choose("My parts > New").answer("nest").choose("Shape > Circle > Radius > Absolute");
    drafter.answer("0,0").answer("r").answer("8").choose("Blocks > Decision").answer("r>1");
    drafter.choose("Shape > 1 nest").answer("r/2").choose("Blocks > End").choose("My parts > End");
    drafter.choose("My parts > Save").key("enter").key("enter").shows("Saved");
    let mut other = Drafter::of(drawing("b.pcad"));
    let text =
        other.choose("My parts > Load").answer("nest").choose("Shape > 1 nest").answer("32").text();
    assert_eq!(text, "use \"nest.pcad\"\nNest1 = nest(32)\n");
    std::fs::write(folder.path().join("b.pcad"), text).unwrap();
    assert_eq!(
        Drawing::load(folder.path().join("b.pcad"))
            .unwrap()
            .build(&Values::new())
            .unwrap()
            .entities
            .len(),
        6
    );
}

const CHAIN: &str = "L1 = line from (0, 0) horizontal by 100\n# up\nL2 = line from L1.end vertical by 50\nC1 = circle(L2.end, length(L2) / 5)\n";

#[test]
fn stepping_shows_the_drawing_and_the_text_as_far_as_the_cursor() {
    let mut drafter = Drafter::classic(CHAIN);
    drafter.choose("Inspect > Restart > Forward").shows("next: L2 =");
    assert_eq!(drafter.colour(100, 25), [0; 3]);
    let listing = drafter.station.editor.listing(10);
    assert_eq!((listing.before.len(), listing.after.len()), (2, 3));
    assert_eq!(drafter.choose("Forward").colour(100, 25), [255; 3]);
    assert_eq!(drafter.choose("Back").looks_as_if_redrawn().colour(100, 25), [0; 3]);
}

#[test]
fn what_is_drawn_during_a_visit_is_inserted_there() {
    let mut drafter = Drafter::classic(CHAIN);
    drafter.choose("Inspect > Until").press(50, 0).choose("Quit").shows("before L2");
    drafter.choose("Line > Connect").answer("L1").choose("Middle > Vertical > Actual").answer("5");
    drafter.choose("Inspect > Go on > Quit");
    let text = drafter.text();
    assert_eq!(text.lines().nth(1), Some("L3 = line from L1.mid vertical by 5"));
}

#[test]
fn a_later_entry_that_lost_its_reference_asks_for_a_replacement() {
    let mut drafter = Drafter::classic(CHAIN);
    drafter.choose("Inspect > Back > Back > Delete > Quit").choose("Line > Connect").answer("L1");
    drafter.choose("Start > Vertical > Actual").answer("80").choose("Inspect > Go on");
    drafter.shows("C1 has lost L2").choose("Replace > Entity").pick(0, 40).choose("Quit");
    drafter.added("C1 = circle(L3.end, length(L3) / 5)");
}

#[test]
fn an_entry_is_changed_one_operand_at_a_time() {
    let mut drafter = Drafter::classic(CHAIN);
    drafter.choose("Inspect > Back > Back > Change > Keep > Keep > Change").answer("75");
    drafter.choose("Go on > Quit");
    let text = drafter.text();
    assert!(text.contains("L2 = line from L1.end vertical by 75\n"), "{text}");
}

#[test]
fn a_visit_can_stop_inside_a_later_turn() {
    let mut drafter = Drafter::classic(
        "Row = for i from 1 to 9\n  A = circle((30i, 50), 5)\n  B = circle((30i, 100), 5)\nend",
    );
    drafter.choose("Inspect > Until").press(125, 50).shows("next: B =");
    assert_eq!(
        [(125, 50), (95, 100), (125, 100)].map(|(x, y)| drafter.colour(x, y)[0]),
        [255, 255, 0]
    );
    assert_eq!(drafter.station.editor.listing(9).before.len(), 3);
    assert_eq!(drafter.choose("Delete > Go on > Quit").built(&Values::new()).entities.len(), 9);
}

#[test]
fn a_drawing_with_a_fault_opens_before_it_and_loses_nothing() {
    let text = "L1 = line from (0, 0) horizontal by 9\nC = circle(Gone.end, 2)\nL2 = line from L1.end vertical by 9\n";
    let mut drafter = Drafter::of(open(text, None));
    assert_eq!(drafter.shows("before C").shows("Gone").text(), text);
    drafter.choose("Inspect > Go on > Replace > Entity").answer("L1").choose("Quit");
    assert_eq!(drafter.text(), text.replace("Gone", "L1"));
}
