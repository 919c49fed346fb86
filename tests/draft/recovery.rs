//! Unsaved work, after a kill.

use crate::common::Desk;
use crate::seat::Seat;
use crate::{FIRST_LINE, SECOND_LINE};

const OFFER: &str = "Take it up?";

fn killed_after(desk: &Desk, args: &[&str], line: (&str, &str)) {
    let seat = Seat::at(desk, args);
    seat.draws(line).types("la5,").sees("5,_");
    seat.kill();
}

#[track_caller]
fn offers_nothing(desk: &Desk, args: &[&str]) {
    Seat::at(desk, args).sees("Main menu");
}

#[test]
fn work_outlives_two_kills_and_a_clean_quit_removes_it() {
    let desk = Desk::new();
    killed_after(&desk, &[], FIRST_LINE);
    let seat = Seat::at(&desk, &[]);
    seat.sees(OFFER).types("y").draws(SECOND_LINE);
    seat.kill();
    let mut seat = Seat::at(&desk, &[]);
    seat.sees(OFFER).clicks_on("Yes").sees("Recovered");
    seat.ends("qykept\r", 0);
    assert_eq!(desk.read("kept.pcad"), format!("paracad 1\n{}\n{}\n", FIRST_LINE.1, SECOND_LINE.1));
    offers_nothing(&desk, &[]);
}

#[test]
fn esc_and_quitting_keep_the_work_and_no_throws_it_away() {
    let desk = Desk::new();
    killed_after(&desk, &["a.pcad"], FIRST_LINE);
    Seat::at(&desk, &["a.pcad"]).ends("\x03", 0);
    let mut seat = Seat::at(&desk, &["a.pcad"]);
    seat.sees(OFFER).types("\x1b").sees("kept for the next start");
    seat.ends("la0,0\rva7\rqy", 0);
    let mut seat = Seat::at(&desk, &["a.pcad"]);
    seat.sees(OFFER).sees(FIRST_LINE.1).types("n").sees("vertical by 7");
    seat.ends("q", 0);
    offers_nothing(&desk, &["a.pcad"]);
}

#[test]
fn after_save_as_the_work_belongs_to_the_new_name() {
    let desk = Desk::new();
    let seat = Seat::at(&desk, &["old.pcad"]);
    seat.draws(FIRST_LINE).types("wnew\r").sees("Saved new.pcad").draws(SECOND_LINE);
    seat.kill();
    offers_nothing(&desk, &["old.pcad"]);
    Seat::at(&desk, &["./new.pcad"]).sees(OFFER);
    Seat::at(&desk, &[]).ends("yqy", 0);
    assert!(desk.read("new.pcad").contains(SECOND_LINE.1));
}

#[test]
fn a_file_that_changed_meanwhile_is_not_replaced_unawares() {
    let desk = Desk::new();
    desk.write("folder/a.pcad", "paracad 1\n# mine\n");
    killed_after(&desk, &["folder/a.pcad"], FIRST_LINE);
    // Nothing is kept beside the drawing, so its folder may be read-only.
    assert_eq!(desk.path("folder").read_dir().unwrap().count(), 1);
    desk.write("folder/a.pcad", "paracad 1\n\n\n# theirs\n");
    let mut seat = Seat::at(&desk, &["folder/a.pcad"]);
    seat.sees("changed that file since").types("yqy").sees("Not saved:");
    seat.ends("y", 0);
    assert_eq!(desk.read("folder/a.pcad"), format!("paracad 1\n# mine\n{}\n", FIRST_LINE.1));
}

#[test]
fn two_editors_keep_their_work_apart() {
    let desk = Desk::new();
    let first = Seat::at(&desk, &["a.pcad"]);
    first.draws(FIRST_LINE);
    let second = Seat::at(&desk, &["a.pcad"]);
    second.sees("Main menu").types("la0,0\rva7\r").sees("vertical by 7");
    first.kill();
    second.kill();
    let seats = [(); 2].map(|()| {
        let seat = Seat::at(&desk, &["a.pcad"]);
        seat.sees(OFFER).types("y").sees("Recovered").sees("L1 =");
        seat
    });
    assert_eq!(seats.iter().filter(|seat| seat.text().contains(FIRST_LINE.1)).count(), 1);
}

#[test]
fn with_nowhere_to_keep_work_it_says_so_and_still_draws() {
    let desk = Desk::new();
    desk.write(".home", "a file, not a folder");
    let mut seat = Seat::at(&desk, &["a.pcad"]);
    seat.sees("Save often").draws(FIRST_LINE);
    seat.ends("qy", 0);
    assert!(desk.read("a.pcad").contains(FIRST_LINE.1));
}
