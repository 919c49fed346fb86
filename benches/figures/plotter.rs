//! Converting and ordering HP-GL.

use std::f64::consts::TAU;

use anyhow::Result;
use hp_gl::{Interpreter, Plot};

use crate::bench::{
    Bench, PARACAD, compare, median, output, report, report_ratio, report_time, scatter,
};

/// 20 MB of wandering polylines, written in the two common ways.
pub fn convert(bench: &Bench) -> Result<()> {
    for (style, opening, between) in
        [("long PD lists", "PD", ","), ("a PA for each point", "PD;PA", ";PA")]
    {
        let (mut next, mut program) = (scatter(), "IN;SP1;".to_owned());
        while program.len() < 20_000_000 {
            let (mut x, mut y) = (1000.0 + 9000.0 * next(), 1000.0 + 6000.0 * next());
            program += &format!("PU{x:.0},{y:.0};{opening}");
            for point in 0..20 {
                (x, y) = (x + 80.0 * (next() - 0.5), y + 80.0 * (next() - 0.5));
                program += &format!("{x:.0},{y:.0}{}", if point < 19 { between } else { ";\n" });
            }
        }
        bench.write("large.hpgl", program)?;
        let ours = bench.time(5, PARACAD, "convert large.hpgl -o ours.svg")?;
        report_time(&format!("20 MB of HP-GL to SVG, {style}"), ours);
        compare("hp2xx", bench.time(3, "hp2xx", "-q -t -m svg -f theirs.svg large.hpgl"), ours);
    }
    Ok(())
}

/// Strokes of 1 to 5 mm scattered on A4, as their ends in plotter units of 0.025 mm.
fn strokes(count: usize) -> Vec<[f64; 4]> {
    let mut next = scatter();
    let stroke = |_| {
        let (x, y, length, (sin, cos)) = (
            200.0 + 10_600.0 * next(),
            200.0 + 7300.0 * next(),
            40.0 + 160.0 * next(),
            (TAU * next()).sin_cos(),
        );
        [x, y, x + length * cos, y + length * sin].map(f64::round)
    };
    (0..count).map(stroke).collect()
}

pub fn ordering(bench: &Bench) -> Result<()> {
    let order = |count: usize| {
        let program =
            strokes(count).into_iter().map(|[a, b, c, d]| format!("PU{a},{b};PD{c},{d};\n"));
        bench.write(
            "scattered.hpgl",
            program.fold("IN;SP1;".to_owned(), |all, stroke| all + &stroke),
        )?;
        bench.time(5, PARACAD, "convert scattered.hpgl --optimize -o ours.hpgl")
    };
    let (large, small) = (order(100_000)?, order(10_000)?);
    let ours = travel(bench, "ours.hpgl", 40.0)?;
    report_time("10,000 strokes, file to ordered file", small);
    report_ratio("100,000 strokes", large, small);
    report("pen-up travel between the 10,000", format_args!("{ours:.2} m"));

    let lines = strokes(10_000)
        .into_iter()
        .map(|[a, b, c, d]| format!("<line x1='{a}' y1='{b}' x2='{c}' y2='{d}'/>\n"));
    let lines: String = lines.collect();
    bench.write("scattered.svg", format!("<svg xmlns='http://www.w3.org/2000/svg' width='297mm' height='210mm' viewBox='-400 -400 11880 8400'>\n{lines}</svg>"))?;
    let theirs = bench.time(1, "vpype", "read scattered.svg linemerge linesort --two-opt write --device hp7475a --page-size a4 --landscape --absolute theirs.hpgl");
    let ran = theirs.is_ok();
    compare("vpype linemerge linesort --two-opt", theirs, small);
    if ran {
        let theirs = travel(bench, "theirs.hpgl", 40.2)?;
        report(
            "its pen-up travel",
            format_args!("{theirs:.2} m, of which ours is {:.3}", ours / theirs),
        );
    }
    Ok(())
}

/// The pen-up travel between a file's strokes, in metres.
fn travel(bench: &Bench, name: &str, units_a_millimetre: f64) -> Result<f64> {
    let strokes = Plot::read(&std::fs::read(bench.path(name))?, Interpreter::lenient())?.strokes;
    let hops = strokes
        .windows(2)
        .filter_map(|pair| Some((*pair[0].points.last()?, *pair[1].points.first()?)));
    Ok(hops.map(|(from, to)| f64::from(to.x - from.x).hypot(f64::from(to.y - from.y))).sum::<f64>()
        / units_a_millimetre
        / 1000.0)
}

/// 300 strokes, beside the near-optimal tour of LKH.
pub fn small_plot(bench: &Bench) -> Result<()> {
    let lines = strokes(300).into_iter().map(|[a, b, c, d]| format!("{a} {b} {c} {d}\n"));
    bench.write("strokes.txt", lines.collect::<String>())?;
    let stroke = |ends: [f64; 4]| {
        let [a, b, c, d] = ends.map(|it| it as i32);
        hp_gl::Stroke::new(1, [[a, b], [c, d]])
    };
    let (strokes, mut ours) = (strokes(300).into_iter().map(stroke).collect::<Vec<_>>(), 0.0);
    let time = median(5, || {
        ours = hp_gl::travel(&hp_gl::order(strokes.clone()));
        Ok(())
    })?;
    report_time("ordering 300 strokes", time);
    bench.write("lkh.py", include_str!("lkh.py"))?;
    match output(&mut bench.command("python3", "lkh.py strokes.txt")) {
        Ok(theirs) => {
            let ratio = ours / theirs.trim().parse::<f64>()?;
            report("pen-up travel, as a multiple of LKH's", format_args!("{ratio:.3}"));
        }
        Err(cause) => report("LKH", format_args!("left out: {cause}")),
    }
    Ok(())
}
