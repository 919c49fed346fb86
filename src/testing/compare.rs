//! Compares an expectation with the actual file by what each means, and not by its bytes. Each function
//! gives the difference, in words that follow the expectation's name.

use std::collections::BTreeSet;
use std::io::Cursor;
use std::time::Duration;

use anyhow::{Result, ensure};
use hp_gl::{Interpreter, Model, Paper, Plot, Point, Stroke};
use similar::TextDiff;

use crate::display::counted;
use crate::files;
use crate::plot::{Feeding, SheetFeeder};

/// The most lines of a diff that are shown.
const DIFF_LIMIT: usize = 200;
/// The most lines of ink that are listed as missing, and as added.
const INK_LIMIT: usize = 5;

/// Line endings and encodings may differ, as a checkout on Windows changes them.
pub(super) fn text(expected: Vec<u8>, actual: &[u8]) -> Result<Option<String>> {
    let (expected, actual) = (files::decode(expected)?, files::decode(actual.into())?);
    if expected == actual {
        return Ok(None);
    }
    let diff = TextDiff::configure().timeout(Duration::from_secs(2)).diff_lines(&expected, &actual);
    let diff = diff.unified_diff().header("expected", "actual").to_string();
    let mut lines: Vec<_> = diff.lines().take(DIFF_LIMIT).map(String::from).collect();
    let rest = diff.lines().count() - lines.len();
    lines.extend((rest > 0).then(|| format!("and {}", counted(rest, "more line", "more lines"))));
    Ok(Some(format!("differs:\n{}", lines.join("\n"))))
}

pub(super) fn pixels(expected: &[u8], actual: &[u8]) -> Result<Option<String>> {
    let ((size, expected), ((width, height), actual)) = (decode(expected)?, decode(actual)?);
    if size != (width, height) {
        return Ok(Some(format!(
            "is {} x {} pixels, and the actual picture {width} x {height}",
            size.0, size.1
        )));
    }
    let differing = (0..).zip(expected.iter().zip(&actual)).filter(|(_, (a, b))| a != b);
    let places: Vec<_> =
        differing.map(|(at, _)| Point::new(at % width as i32, at / width as i32)).collect();
    Ok(hp_gl::Rect::around(places.iter().copied()).map(|area| {
        let (count, min, max) = (counted(places.len(), "pixel", "pixels"), area.min, area.max);
        format!(
            "differs in {count}, from {},{} to {},{}, counted from the top left",
            min.x, min.y, max.x, max.y
        )
    }))
}

type Picture = ((u32, u32), Vec<[u8; 3]>);

/// An optimiser may have given it a palette, or an editor an alpha channel.
fn decode(png: &[u8]) -> Result<Picture> {
    let mut decoder = png::Decoder::new(Cursor::new(png));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info()?;
    let size = reader.output_buffer_size().unwrap_or(usize::MAX);
    ensure!(size as u64 <= files::FILE_LIMIT, "it has too many pixels");
    let mut samples = vec![0; size];
    let frame = reader.next_frame(&mut samples)?;
    let pixels = samples.chunks_exact(frame.color_type.samples()).map(|pixel| match *pixel {
        [red, green, blue, ..] => [red, green, blue],
        _ => [pixel[0]; 3],
    });
    Ok(((frame.width, frame.height), pixels.collect()))
}

/// A straight line on the paper, or a dot: its sheet, its pen, and its ends in order.
type InkLine = (usize, u8, [(i32, i32); 2]);

/// What counts is the ink on each sheet, in whatever order and direction it was drawn.
pub(super) fn ink(
    expected: &[u8],
    actual: &[u8],
    plotter: (&Model, &Paper),
) -> Result<Option<String>> {
    let (expected, actual) = (ink_lines(expected, plotter)?, ink_lines(actual, plotter)?);
    if expected == actual {
        return Ok(None);
    }
    let (missing, added) = (expected.difference(&actual), actual.difference(&expected));
    let mut lines = vec![format!(
        "is another sheet: {} missing and {} added",
        counted(missing.clone().count(), "line is", "lines are"),
        added.clone().count()
    )];
    for (sign, ink_lines) in [('-', missing), ('+', added)] {
        lines.extend(ink_lines.take(INK_LIMIT).map(|(sheet, pen, [(x, y), (to_x, to_y)])| {
            format!("{sign}sheet {sheet}, pen {pen}: {x},{y} to {to_x},{to_y}")
        }));
    }
    Ok(Some(lines.join("\n")))
}

fn ink_lines(hpgl: &[u8], (model, paper): (&Model, &Paper)) -> Result<BTreeSet<InkLine>> {
    let mut interpreter = Interpreter::strict(model, paper);
    // It stops at the limits on work, as `feed` does not.
    Plot::read(hpgl, Interpreter::strict(model, paper))?;
    let mut feeder = SheetFeeder::new(Feeding::Automatic);
    interpreter.feed(hpgl, &mut |event| feeder.follow(&event));
    interpreter.finish(&mut |event| feeder.follow(&event));
    let mut ink_lines = BTreeSet::new();
    for (sheet, strokes) in (1..).zip(feeder.into_sheets()) {
        for Stroke { pen, mut points } in strokes {
            points.dedup();
            if let [dot] = points[..] {
                points.push(dot);
            }
            ink_lines.extend(points.windows(2).map(|pair| {
                let mut ends = [pair[0], pair[1]].map(|end| (end.x, end.y));
                ends.sort_unstable();
                (sheet, pen, ends)
            }));
        }
    }
    Ok(ink_lines)
}
