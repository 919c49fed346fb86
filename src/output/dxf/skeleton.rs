//! The header, tables, blocks and objects that a reader expects round the entities.

use super::{Dxf, Layers};
use crate::geometry::{Bounds, Point};
use crate::output::style::{colour, pattern};
use crate::{LineStyle, Units};

// The handles of the records that others refer to.
const NO_OWNER: u32 = 0;
const ROOT: u32 = 1;
const GROUPS: u32 = 2;
const PLOT_STYLES: u32 = 3;
const NORMAL_PLOT_STYLE: u32 = 4;
pub(super) const MODEL_SPACE: u32 = 5;
const PAPER_SPACE: u32 = 6;
pub(super) const FIRST_FREE_HANDLE: u32 = 0x10;
/// Above any handle used. The header comes first, before the entities have been counted.
const HANDLE_SEED: u32 = 0x4000_0000;

const SPACES: [(&str, u32); 2] = [("*Model_Space", MODEL_SPACE), ("*Paper_Space", PAPER_SPACE)];

/// The name that CAD programs know a line style by.
pub(super) fn line_type(style: LineStyle) -> &'static str {
    match style {
        LineStyle::Solid => "Continuous",
        LineStyle::Dashed => "DASHED",
        LineStyle::Dotted => "DOT",
        LineStyle::Chain => "CENTER",
    }
}

impl Dxf<'_> {
    /// All that comes before the entities.
    pub(super) fn opening(
        &mut self,
        units: Units,
        extents: Bounds,
        layers: &Layers,
        applications: &[&str],
    ) {
        self.header(units, extents);
        self.section("CLASSES").end_section();
        self.section("TABLES");
        self.table("VPORT", 1, |dxf, table| dxf.viewport(table, extents));
        self.table("LTYPE", 2 + LineStyle::ALL.len(), |dxf, table| dxf.line_types(table, units));
        let layers = layers.distinct_names();
        self.table("LAYER", layers.len(), |dxf, table| dxf.layers(table, &layers));
        self.table("STYLE", 1, |dxf, table| {
            dxf.entry("STYLE", table, "AcDbTextStyleTableRecord", "Standard");
            dxf.number(40, 0.0)
                .number(41, 1.0)
                .number(50, 0.0)
                .integer(71, 0)
                .pair(3, "simplex.shx");
        });
        self.table("VIEW", 0, |_, _| {});
        self.table("UCS", 0, |_, _| {});
        self.table("APPID", applications.len(), |dxf, table| {
            for name in applications {
                dxf.entry("APPID", table, "AcDbRegAppTableRecord", name);
            }
        });
        self.table("DIMSTYLE", 0, |dxf, _| _ = dxf.class("AcDbDimStyleTable"));
        self.table("BLOCK_RECORD", SPACES.len(), |dxf, table| {
            for (name, handle) in SPACES {
                dxf.known_record("BLOCK_RECORD", handle, table).class("AcDbSymbolTableRecord");
                dxf.class("AcDbBlockTableRecord").pair(2, name);
            }
        });
        self.end_section();
        self.blocks();
    }

    /// All that comes after the entities.
    pub(super) fn closing(&mut self) {
        self.section("OBJECTS");
        self.known_record("DICTIONARY", ROOT, NO_OWNER).class("AcDbDictionary");
        self.pair(3, "ACAD_GROUP").handle(350, GROUPS);
        self.pair(3, "ACAD_PLOTSTYLENAME").handle(350, PLOT_STYLES);
        self.known_record("DICTIONARY", GROUPS, ROOT).class("AcDbDictionary");
        self.known_record("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT).class("AcDbDictionary");
        self.pair(3, "Normal").handle(350, NORMAL_PLOT_STYLE);
        self.class("AcDbDictionaryWithDefault").handle(340, NORMAL_PLOT_STYLE);
        self.known_record("ACDBPLACEHOLDER", NORMAL_PLOT_STYLE, PLOT_STYLES);
        self.end_section().pair(0, "EOF");
    }

    fn header(&mut self, units: Units, extents: Bounds) {
        let (unit_code, metric) = match units {
            Units::Millimetres => (4, 1),
            Units::Inches => (1, 0),
        };
        self.section("HEADER");
        self.pair(9, "$ACADVER").pair(1, "AC1021");
        self.pair(9, "$DWGCODEPAGE").pair(3, "ANSI_1252");
        self.pair(9, "$HANDSEED").handle(5, HANDLE_SEED);
        self.pair(9, "$INSUNITS").integer(70, unit_code);
        self.pair(9, "$MEASUREMENT").integer(70, metric);
        self.pair(9, "$EXTMIN").point(10, extents.min).number(30, 0.0);
        self.pair(9, "$EXTMAX").point(10, extents.max).number(30, 0.0);
        self.end_section();
    }

    /// `fill` is given the table's handle, which owns its entries.
    fn table(&mut self, name: &str, entries: usize, fill: impl FnOnce(&mut Self, u32)) {
        let handle = self.next_handle;
        self.next_handle += 1;
        self.pair(0, "TABLE").pair(2, name).handle(5, handle).handle(330, NO_OWNER);
        self.class("AcDbSymbolTable").integer(70, entries.min(i16::MAX as usize));
        fill(self, handle);
        self.pair(0, "ENDTAB");
    }

    fn entry(&mut self, kind: &str, table: u32, class: &str, name: &str) {
        self.record(kind, table).class("AcDbSymbolTableRecord").class(class);
        self.pair(2, name).integer(70, 0);
    }

    /// The file opens showing the whole drawing.
    fn viewport(&mut self, table: u32, extents: Bounds) {
        const ASPECT: f64 = 1.5;
        let size = extents.size();
        let height = Some(size.y.max(size.x / ASPECT) * 1.1).filter(|&it| it > 0.0).unwrap_or(1.0);
        self.entry("VPORT", table, "AcDbViewportTableRecord", "*Active");
        self.point(10, Point::ORIGIN).point(11, Point::new(1.0, 1.0)).point(12, extents.center());
        self.number(40, height).number(41, ASPECT);
    }

    fn line_types(&mut self, table: u32, units: Units) {
        let own = LineStyle::ALL.map(|style| (line_type(style), pattern(style)));
        for (name, pattern) in [("ByBlock", &[][..]), ("ByLayer", &[])].into_iter().chain(own) {
            self.entry("LTYPE", table, "AcDbLinetypeTableRecord", name);
            self.pair(3, "").integer(72, b'A').integer(73, pattern.len());
            self.number(40, pattern.iter().sum::<f64>() / units.millimetres());
            // A gap is a negative length.
            for (length, sign) in pattern.iter().zip([1.0, -1.0].into_iter().cycle()) {
                self.number(49, sign * length / units.millimetres()).integer(74, 0);
            }
        }
    }

    fn layers(&mut self, table: u32, names: &[&str]) {
        for name in names {
            self.entry("LAYER", table, "AcDbLayerTableRecord", name);
            self.integer(62, colour(1).index).pair(6, line_type(LineStyle::Solid));
            self.handle(390, NORMAL_PLOT_STYLE);
        }
    }

    fn blocks(&mut self) {
        self.section("BLOCKS");
        for (name, owner) in SPACES {
            self.record("BLOCK", owner).class("AcDbEntity").pair(8, "0").class("AcDbBlockBegin");
            self.pair(2, name).integer(70, 0).point(10, Point::ORIGIN).pair(3, name).pair(1, "");
            self.record("ENDBLK", owner).class("AcDbEntity").pair(8, "0").class("AcDbBlockEnd");
        }
        self.end_section();
    }
}
