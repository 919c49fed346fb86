//! The default editor on a card of 1920 x 1080: hovering with snapping, and steps of a drag or a parameter.
//!
//! Each figure is the processor time that many steps add to `paracad replay`, divided by their number. A
//! replay drops no step, and runs each as far as the card's updated frame buffer.

use std::cmp::Reverse;
use std::time::Duration;

use anyhow::{Context, Result};
use paracad::{Datum, Drawing, Values};

use crate::bench::{Bench, PARACAD, output, report, report_time, scatter};
use crate::editor::{large_drawing, reports};

const STEPS: u32 = 100;

fn replay(bench: &Bench, drawing: &str, lines: &str) -> Result<Duration> {
    bench.write("session.capture", format!("paracad-capture 2\n0 screen 1920x1080\n{lines}"))?;
    bench.processor_time(&format!(
        "replay session.capture --open {drawing} --strict --screenshot screen.png"
    ))
}

pub fn hovering(bench: &Bench) -> Result<()> {
    const HOVERS: u32 = 10_000;
    let mut next = scatter();
    bench.write("large.pcad", large_drawing(&mut next))?;
    let moves = (0..HOVERS).map(|_| reports(0.2 + 0.6 * next(), 0.1 + 0.7 * next(), &[0]));
    let moves: String = moves.collect();
    let beside = (0..HOVERS)
        .map(|_| format!("0 hover {:.2},{:.2}\n", 410.0 + 30.0 * next(), 275.0 * next()));
    let beside: String = beside.collect();
    let line =
        "L = line from (400 * random(1, i), 275 * random(2, i)) polar 360 * random(3, i) by 3";
    bench.write("loop.pcad", format!("Lines = for i from 1 to 100000\n{line}\nend\n"))?;
    let in_line = "0 choose Line\n0 answer 0,0\n";
    for (what, drawing, before, moves) in [
        ("a hover with snapping, in Line", "large.pcad", in_line, &moves),
        ("the same, where one loop draws them all", "loop.pcad", in_line, &moves),
        ("the same beside the lines, which aligns", "large.pcad", in_line, &beside),
        ("a hover that lights what a press would select", "large.pcad", "", &moves),
    ] {
        let all = replay(bench, drawing, &format!("{before}{moves}"))?;
        report_time(what, all.saturating_sub(replay(bench, drawing, before)?) / HOVERS);
    }
    Ok(())
}

/// A step of each example's slowest parameter, and of a drag of the slowest that can be dragged.
pub fn steps(bench: &Bench) -> Result<()> {
    let listed = output(&mut bench.command(PARACAD, "example"))?;
    for name in listed.lines().filter_map(|line| line.split_whitespace().next()) {
        let text = output(&mut bench.command(PARACAD, &format!("example {name}")))?;
        let built = Drawing::parse(&text)?.build(&Values::new())?;
        bench.write("example.pcad", &text)?;
        let opening = replay(bench, "example.pcad", "")?;
        let mut turns = Vec::new();
        for (parameter, value) in &built.parameters {
            let Datum::Number(value) = value else { continue };
            let both_ways =
                format!("0 parameter {parameter} turn -1\n0 parameter {parameter} turn 1\n");
            // A sample that is a formula does not turn.
            if let Ok(all) = replay(bench, "example.pcad", &both_ways.repeat(STEPS as usize / 2)) {
                turns.push((all.saturating_sub(opening) / STEPS, parameter, *value));
            }
        }
        turns.sort_by_key(|turn| Reverse(turn.0));
        let drag = turns
            .iter()
            .find_map(|&(_, parameter, value)| drag(bench, &text, parameter, value).ok());
        let (&(turn, parameter, _), drag) =
            turns.first().zip(drag).context("nothing can be dragged")?;
        let drag = drag.saturating_sub(opening) / STEPS;
        report(
            &format!("{name}: a step of {parameter}, and of a drag"),
            format_args!("{turn:.1?}, {drag:.1?}"),
        );
    }
    Ok(())
}

/// A replay that drags a line which is added to the drawing, and whose length is `parameter`.
fn drag(bench: &Bench, drawing: &str, parameter: &str, value: f64) -> Result<Duration> {
    let line = format!("line from (0, -50) horizontal by {parameter}");
    bench.write("example.pcad", format!("{drawing}\n{line}\n"))?;
    let hovers = [value - 2.0, value - 1.0].map(|x| format!("0 hover {x},-57\n")).concat();
    let hovers = hovers.repeat(STEPS as usize / 2);
    replay(bench, "example.pcad", &format!("0 down {value},-50\n0 hover {value},-99\n{hovers}"))
}
