//! Replay, beside a constraint solver and at great size.

use std::hint::black_box;
use std::time::Duration;

use anyhow::{Result, ensure};
use paracad::geometry::Shape;
use paracad::{Drawing, Values};

use crate::bench::{Bench, PARACAD, compare, median, output, report, report_ratio, report_time};

/// The same chain with a group for each line, which is SolveSpace's faster way. Only solving is timed.
const SOLVESPACE: &str = "
import slvs, statistics, time
times = []
for run in range(9):
    slvs.clear_sketch()
    plane = slvs.add_base_2d(1)
    line = slvs.add_line_2d(1, slvs.add_point_2d(1, 0, 0, plane), slvs.add_point_2d(1, 100, 0, plane), plane)
    for n in range(2, 1001):
        start, end = slvs.add_point_2d(1, n, n % 7 * 10, plane), slvs.add_point_2d(n, 0, 0, plane)
        slvs.midpoint(n, end, line, plane)
        line = slvs.add_line_2d(n, start, end, plane)
    began = time.perf_counter()
    for n in range(2, 1001):
        slvs.solve_sketch(n, False)
    times.append(time.perf_counter() - began)
print(statistics.median(times), slvs.get_param_value(end['param'][0]))
";

/// 1,000 lines, each ending on the middle of the last.
pub fn chain(bench: &Bench) -> Result<()> {
    let links = (2..=1000)
        .map(|n: u32| format!("L{n} = line from ({n}, {}) to L{}.mid\n", n % 7 * 10, n - 1));
    let drawing = Drawing::parse(
        &links.fold("L1 = line from (0, 0) horizontal by 100\n".to_owned(), |text, link| {
            text + &link
        }),
    )?;
    let ours = median(2001, || {
        Ok(drawing.build(black_box(&Values::new())).map(|built| drop(black_box(built)))?)
    })?;
    report_time("replay of 1,000 lines to a particular drawing", ours);

    let last = drawing.build(&Values::new())?.entities.pop().map(|entity| entity.shape);
    let solved = output(bench.command("python3", "-c").arg(SOLVESPACE)).and_then(|printed| {
        let numbers =
            printed.split_whitespace().map(str::parse).collect::<Result<Vec<f64>, _>>()?;
        ensure!(
            matches!(last, Some(Shape::Line(line)) if (line.end.x - numbers[1]).abs() < 1e-6),
            "it found another solution"
        );
        Ok(Duration::from_secs_f64(numbers[0]))
    });
    compare("SolveSpace's solver, a group for each line", solved, ours);
    Ok(())
}

/// The thesis's test (section 7.1.1): a chain of floating lines hangs from each of two, which then meet.
fn two_chains(lines: u32) -> String {
    let mut text =
        "V0 = line from (500, 0) vertical floating\nH0 = line from (0, 300) horizontal floating\n"
            .to_owned();
    for chain in ['V', 'H'] {
        for n in 1..lines / 2 {
            text += &format!(
                "{chain}{n} = line from ({}, {}) floating\nconnect {chain}{n} to {chain}{}.mid\n",
                n % 500,
                n % 301,
                n - 1
            );
        }
    }
    text + "connect H0 to V0.end\n"
}

pub fn float_connect(bench: &Bench) -> Result<()> {
    const BUILD: &str = "build chains.pcad -o chains.svg";
    let time = |lines: u32| {
        bench.write("chains.pcad", two_chains(lines)).and_then(|()| bench.time(5, PARACAD, BUILD))
    };
    report_time("100 lines, file to SVG", time(100)?);
    let (small, large) = (time(100_000)?, time(1_000_000)?);
    report_time("100,000 lines", small);
    report_ratio("1,000,000 lines", large, small);
    report(
        "its peak memory",
        bench
            .peak_memory(PARACAD, BUILD)?
            .map_or_else(|| "not known on this system".into(), |peak| format!("{peak:.0} MB")),
    );
    Ok(())
}
