//! What is opened, and what is saved over.

use crate::FIRST_LINE;
use crate::common::Desk;
use crate::seat::Seat;

#[test]
fn a_new_drawing_takes_its_units_and_is_not_written_until_it_is_saved() {
    let desk = Desk::new();
    Seat::at(&desk, &["new.pcad", "--units", "inch"]).ends("q", 0);
    assert!(!desk.path("new.pcad").exists());
    Seat::at(&desk, &["new.pcad", "--units", "inch"]).ends("\x13q", 0);
    assert_eq!(desk.read("new.pcad"), "paracad 1\nunits inch\n");
}

#[test]
fn a_step_file_is_saved_beside_itself_and_never_over_itself() {
    let desk = Desk::new();
    desk.write("source.pcad", format!("paracad 1\n{}\n", FIRST_LINE.1));
    desk.run(&["export", "source.pcad", "--to", "step", "-o", "part.stp"]).succeeded();
    let step = desk.read("part.stp");
    let mut seat = Seat::at(&desk, &["part.stp"]);
    seat.sees("saved as part.pcad").types("w./part.stp\ry").sees("is a STEP file");
    seat.ends("\x1a\x13q", 0);
    assert_eq!(desk.read("part.stp"), step);
    assert_eq!(desk.read("part.pcad"), desk.read("source.pcad"));
}

#[test]
fn saving_over_what_something_else_wrote_takes_a_second_try() {
    let desk = Desk::new();
    desk.write("a.pcad", "paracad 1\n");
    let mut seat = Seat::at(&desk, &["a.pcad"]);
    desk.write("a.pcad", "paracad 1\n# theirs\n");
    seat.draws(FIRST_LINE).types("\x13").sees("something else has written a.pcad");
    assert!(desk.read("a.pcad").contains("theirs"));
    seat.ends("\x13q", 0);
    assert!(desk.read("a.pcad").contains(FIRST_LINE.1));
}

#[test]
fn what_cannot_be_opened_is_refused_before_the_editor_starts() {
    let desk = Desk::new();
    desk.write("bad.pcad", "paracad 1\nline from\n").write("good.pcad", "paracad 1\n");
    desk.run(&["draft", "bad.pcad"]).refused(&["bad.pcad:2"]);
    desk.run(&["draft", "--tablet", "no-such-port"]).refused(&["no-such-port"]);
    assert_eq!(desk.run(&["draft", "good.pcad", "--record", "./good.pcad"]).status, Some(2));
}
