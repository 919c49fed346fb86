//! From SVG to ordered SVG.

use std::f64::consts::TAU;
use std::fmt::Write;

use anyhow::Result;
use paracad::geometry::Point;
use paracad::import::{ImportOptions, Imported};

use crate::bench::{Bench, PARACAD, compare, report, report_ratio, report_time, scatter};

const OURS: &str = "convert paths.svg --optimize -o ours.svg";
const THEIRS: &str = "paths.svg --no-show --linesort true --write theirs.svg";

/// Wandering paths of 40 points, scattered on A4.
fn paths(count: usize) -> Result<String> {
    let mut next = scatter();
    let mut svg = String::from(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"297mm\" height=\"210mm\" \
         viewBox=\"0 0 297 210\" fill=\"none\" stroke=\"black\">\n",
    );
    for _ in 0..count {
        let (mut x, mut y, mut heading) =
            (20.0 + 257.0 * next(), 20.0 + 170.0 * next(), TAU * next());
        write!(svg, "<path d=\"M{x:.3},{y:.3}")?;
        for _ in 1..40 {
            heading += next() - 0.5;
            (x, y) = (x + 0.4 * heading.cos(), y + 0.4 * heading.sin());
            write!(svg, " L{x:.3},{y:.3}")?;
        }
        svg += "\"/>\n";
    }
    Ok(svg + "</svg>\n")
}

pub fn ordering(bench: &Bench) -> Result<()> {
    let order = |count| {
        bench.write("paths.svg", paths(count)?)?;
        bench.time(5, PARACAD, OURS)
    };
    let (large, small) = (order(100_000)?, order(10_000)?);
    let ours = travel(bench, "ours.svg")?;
    report_time("10,000 paths of 40 points, SVG to ordered SVG", small);
    report_ratio("100,000 paths", large, small);
    report("pen-up travel between the 10,000", format_args!("{ours:.2} m"));
    if let Some(memory) = bench.peak_memory(PARACAD, OURS)? {
        report("memory", format_args!("{memory:.0} MB"));
    }

    let theirs = bench.time(5, "vsvg", THEIRS);
    let ran = theirs.is_ok();
    compare("vsvg --linesort true", theirs, small);
    if ran {
        let theirs = travel(bench, "theirs.svg")?;
        report(
            "its pen-up travel",
            format_args!("{theirs:.2} m, of which ours is {:.3}", ours / theirs),
        );
        if let Some(memory) = bench.peak_memory("vsvg", THEIRS)? {
            report("its memory", format_args!("{memory:.0} MB"));
        }
    }
    Ok(())
}

/// The pen-up travel between a file's paths, in metres.
fn travel(bench: &Bench, name: &str) -> Result<f64> {
    let (mut pen, mut travel) = (None::<Point>, 0.0);
    for entity in Imported::open(bench.path(name), &ImportOptions::default())?.drawing.entities {
        entity.shape.strokes(1.0, &mut |points| {
            travel += pen.map_or(0.0, |pen| pen.distance(points[0]));
            pen = points.last().copied();
        });
    }
    Ok(travel / 1000.0)
}
