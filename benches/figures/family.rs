//! A table of 1,000 variants of a plate with 1,000 holes, to DXF.

use anyhow::Result;

use crate::bench::{Bench, PARACAD, compare, median, output, report_time};

const PLATE: &str = "param pitch = 10
param radius = 3
Plate = rectangle((0, 0), (41pitch, 26pitch))
Holes = for i from 1 to 40
  for j from 1 to 25
    circle((i * pitch, j * pitch), radius)
  end
end
";

const OPENSCAD: &str = "pitch = 10; radius = 3;
difference() {
  square([41 * pitch, 26 * pitch]);
  for (i = [1:40], j = [1:25]) translate([i * pitch, j * pitch]) circle(radius);
}
";

pub fn plates(bench: &Bench) -> Result<()> {
    const VARIANTS: u32 = 1000;
    let rows = (0..VARIANTS).map(|row| {
        format!("{},{}\n", f64::from(1000 + row) / 100.0, f64::from(2000 + row) / 1000.0)
    });
    bench.write("sizes.csv", rows.fold("pitch,radius\n".to_owned(), |table, row| table + &row))?;
    bench.write("plate.pcad", PLATE)?;
    // Each run fills a folder of its own, as a first build does.
    let mut folders = 0..;
    let all = median(5, || {
        let arguments = format!(
            "build plate.pcad --table sizes.csv -o out{}/{{row}}.dxf",
            folders.next().unwrap_or(0)
        );
        output(&mut bench.command(PARACAD, &arguments)).map(drop)
    })?;
    report_time("1,000 variants, on all cores", all);
    report_time("a variant", all / VARIANTS);
    bench.write("plate.scad", OPENSCAD)?;
    compare(
        "OpenSCAD, a variant",
        bench.time(9, "openscad", "-D pitch=15 -D radius=2.5 -o plate.dxf plate.scad"),
        all / VARIANTS,
    );
    Ok(())
}
