//! Layers, colours and line types, and how an entity takes them from its layer or its block.

use std::sync::Arc;

use foldhash::HashMap;

use super::document::DxfFile;
use super::record::DxfRecord;
use crate::LineStyle;
use crate::import::vector::{BLACK, Rgb, SourceStyle, nearest_line_style};
use crate::output::DXF_APPLICATION;

/// Colour numbers.
const BY_BLOCK: i64 = 0;
const BY_LAYER: i64 = 256;

/// A layer's flag.
const FROZEN: i64 = 1;

/// AutoCAD keeps dimensional constraints on this layer, and never plots it.
const CONSTRAINTS: &[u8] = b"ADSK_CONSTRAINTS";

/// AutoCAD keeps the points of dimensions on this layer, and never plots it whatever its flag says.
pub(super) const DEFPOINTS: &[u8] = b"defpoints";

#[derive(Debug, Clone, Default)]
pub(super) struct DxfLayer {
    /// Layer 0 has none, as in our own drawings.
    name: Option<Arc<str>>,
    colour: Rgb,
    line_style: LineStyle,
    /// What an insert holds on other layers still shows.
    pub(super) is_off: bool,
    pub(super) is_frozen: bool,
    /// Shown on the screen, but set not to plot.
    pub(super) is_unplotted: bool,
}

/// The layers and line types that have been asked for, by their names as entities spell them.
pub(super) struct LayerTable<'a> {
    document: &'a DxfFile<'a>,
    layers: HashMap<&'a [u8], DxfLayer>,
    line_styles: HashMap<&'a [u8], LineStyle>,
}

impl<'a> LayerTable<'a> {
    pub(super) fn new(document: &'a DxfFile<'a>) -> Self {
        Self { document, layers: HashMap::default(), line_styles: HashMap::default() }
    }

    /// What a block has on layer 0 is on the layer of the `insert`.
    pub(super) fn layer(&mut self, entity: DxfRecord<'a>, insert: Option<&DxfLayer>) -> DxfLayer {
        let name =
            entity.text(8).map(<[u8]>::trim_ascii).filter(|it| !it.is_empty()).unwrap_or(b"0");
        if let Some(layer) = insert.filter(|_| name == b"0").or_else(|| self.layers.get(name)) {
            return layer.clone();
        }
        let entry = self.document.entry("LAYER", name).unwrap_or_default();
        let layer = DxfLayer {
            name: (name != b"0").then(|| self.document.name(entry.text(2).unwrap_or(name)).into()),
            colour: true_colour(entry).unwrap_or(indexed_colour(entry.integer(62))),
            line_style: entry.text(6).map(|name| self.line_style(name)).unwrap_or_default(),
            is_off: entry.integer(62) < 0 || name.ends_with(CONSTRAINTS),
            is_frozen: entry.has_flag(70, FROZEN),
            is_unplotted: entry.number(290) == Some(0.0) || name.eq_ignore_ascii_case(DEFPOINTS),
        };
        self.layers.insert(name, layer.clone());
        layer
    }

    pub(super) fn source_style(
        &mut self,
        entity: DxfRecord<'a>,
        layer: &DxfLayer,
        block: &SourceStyle,
    ) -> SourceStyle {
        let colour = true_colour(entity).unwrap_or(match entity.number(62).map(|it| it as i64) {
            None | Some(BY_LAYER) => layer.colour,
            Some(BY_BLOCK) => block.colour,
            Some(index) => indexed_colour(index),
        });
        let line_style = match entity.text(6).unwrap_or_default().trim_ascii() {
            name if name.is_empty() || name.eq_ignore_ascii_case(b"bylayer") => layer.line_style,
            name if name.eq_ignore_ascii_case(b"byblock") => block.line_style,
            name => self.line_style(name),
        };
        let pen =
            u8::try_from(entity.data_of(DXF_APPLICATION).integer(1070)).ok().filter(|&pen| pen > 0);
        SourceStyle { layer: layer.name.clone(), colour, line_style, pen }
    }

    fn line_style(&mut self, name: &'a [u8]) -> LineStyle {
        *self.line_styles.entry(name).or_insert_with(|| match self.document.entry("LTYPE", name) {
            Some(entry) if entry.number(49).is_some() => style_of_lengths(entry.numbers(49)),
            _ => style_named(&self.document.name(name).to_lowercase()),
        })
    }
}

/// A gap is a negative length, and a dot is 0.
fn style_of_lengths(lengths: impl Iterator<Item = f64>) -> LineStyle {
    let mut pattern: Vec<f64> = Vec::new();
    for length in lengths {
        match pattern.last_mut() {
            _ if length >= 0.0 => pattern.extend([length, 0.0]),
            Some(gap) => *gap -= length,
            None => {}
        }
    }
    nearest_line_style(&pattern, 0.0)
}

/// For a file that uses AutoCAD's standard line types without defining them.
fn style_named(name: &str) -> LineStyle {
    let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
    if has(&["center", "dashdot", "phantom", "divide", "border"]) {
        LineStyle::Chain
    } else if has(&["dash", "hidden"]) {
        LineStyle::Dashed
    } else if has(&["dot"]) {
        LineStyle::Dotted
    } else {
        LineStyle::Solid
    }
}

fn true_colour(record: DxfRecord) -> Option<Rgb> {
    let [_, red, green, blue] = (record.number(420)? as i64 as u32).to_be_bytes();
    Some([red, green, blue])
}

/// The AutoCAD Color Index, on white paper. From 10 to 249 it has 24 hues, each in five shades that
/// come full and pale, alternating.
fn indexed_colour(index: i64) -> Rgb {
    let shade = |hue: u64, most: f64, least: f64| {
        [0.0, 120.0, 240.0].map(|own: f64| {
            let away = ((hue as f64 - own + 180.0).rem_euclid(360.0) - 180.0).abs();
            (least + (most - least) * (2.0 - away / 60.0).clamp(0.0, 1.0)) as u8
        })
    };
    match index.unsigned_abs() {
        index @ 1..=6 => shade(60 * (index - 1), 255.0, 0.0),
        8 => [128; 3],
        9 => [192; 3],
        index @ 10..=249 => {
            let most = [255.0, 204.0, 153.0, 127.0, 76.0][index as usize % 10 / 2];
            shade(15 * (index / 10 - 1), most, if index % 2 == 0 { 0.0 } else { most / 2.0 })
        }
        index @ 250..=255 => [[51, 91, 132, 173, 214, 255][index as usize - 250]; 3],
        _ => BLACK,
    }
}
