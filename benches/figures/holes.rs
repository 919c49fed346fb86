//! Tables of variants of a 400 x 250 plate less its holes, from the file to DXF.

use std::time::Duration;

use anyhow::{Result, ensure};

use crate::bench::{Bench, PARACAD, compare, median, output, report_ratio, report_time};

/// Holes lie in rows. `size` is their diameter, as a share of their pitch along a row.
const PLATE: &str = "param size = 0.6
param columns = 40
param rows = 25
pitch = 0.75 * 400 / (columns - 1)
Plate = rectangle((0, 0), (400, 250))
Holes = for j from 1 to rows
  for i from 0 to columns - 1
    circle((50 + i * pitch, (j - 0.5) * 250 / rows), size * pitch / 2)
  end
end
Drilled = difference(Plate, Holes)
attribute left = area(Drilled)
";

const OPENSCAD: &str = "size = 0.6; columns = 40; rows = 25;
pitch = 0.75 * 400 / (columns - 1);
difference() {
  square([400, 250]);
  for (j = [1:rows], i = [0:columns - 1])
    translate([50 + i * pitch, (j - 0.5) * 250 / rows]) circle(size * pitch / 2);
}
";

pub fn plates(bench: &Bench) -> Result<()> {
    bench.write("plate.pcad", PLATE)?;
    bench.write("plate.scad", OPENSCAD)?;
    for (name, size) in [("holes apart", 0.7), ("holes that overlap in rows", 1.1)] {
        check_area(bench, size)?;
        let thousand = variant(bench, size, (40, 25), 400)?;
        report_time(&format!("1,000 {name}, a variant on all cores"), thousand);
        for (chords, setting) in [("32 chords a hole", "-D $fn=32 "), ("its default chords", "")] {
            let arguments = format!("{setting}-D size={size} -o plate.dxf plate.scad");
            compare(
                &format!("OpenSCAD, {chords}"),
                bench.time(5, "openscad", &arguments),
                thousand,
            );
        }
        let more = variant(bench, size, (125, 80), 40)?;
        report_ratio("10,000 holes", more, thousand);
    }
    Ok(())
}

/// The time for one of so many variants, whose holes are from `size` to a tenth more.
fn variant(bench: &Bench, size: f64, (columns, rows): (u32, u32), count: u32) -> Result<Duration> {
    let sizes = (0..count).map(|row| size * (1.0 + 0.1 * f64::from(row) / f64::from(count)));
    let table: String = sizes.map(|size| format!("{size},{columns},{rows}\n")).collect();
    bench.write("sizes.csv", format!("size,columns,rows\n{table}"))?;
    // Each run fills a folder of its own, as a first build does.
    let mut runs = 0..;
    let all = median(5, || {
        let folder = format!("out-{size}-{count}-{}", runs.next().unwrap_or(0));
        let arguments = format!("build plate.pcad --table sizes.csv -o {folder}/{{row}}.dxf");
        output(&mut bench.command(PARACAD, &arguments)).map(drop)
    })?;
    Ok(all / count)
}

/// The plate, less the holes, plus the lenses in which neighbours overlap.
fn check_area(bench: &Bench, size: f64) -> Result<()> {
    let arguments = format!("build plate.pcad --set size={size} --format json");
    let built: serde_json::Value =
        serde_json::from_str(&output(&mut bench.command(PARACAD, &arguments))?)?;
    let radius = size * 300.0 / 39.0 / 2.0;
    let angle = 2.0 * (1.0 / size).min(1.0).acos();
    let holes = 1000.0 * std::f64::consts::PI - 25.0 * 39.0 * (angle - angle.sin());
    let error =
        built["attributes"]["left"].as_f64().unwrap_or(0.0) - (1e5 - holes * radius * radius);
    ensure!(error.abs() < 1e-6, "the area is wrong by {error}");
    Ok(())
}
