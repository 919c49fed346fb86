//! AutoCAD 2007 DXF (AC1021), the first version whose text is UTF-8. It is in drawing units about
//! the drawing's own origin, since it is a model and not a page.

mod entities;
mod skeleton;

use std::collections::{BTreeSet, HashMap, HashSet};
use std::io::{self, Write};

use super::job::{DEFAULT_LAYER, layer};
use super::mapping::Mapping;
use super::text_buffer::TextBuffer;
use super::{OutputError, RenderJob, Rendering, Scale};
use crate::geometry::{Bounds, Point};

/// The name under which an entity's extended data gives its pen.
pub(crate) const DXF_APPLICATION: &str = "PARACAD";

/// The most letters in a layer's name.
const LAYER_NAME_LIMIT: usize = 255;
/// The letters that a number may add to it.
const NUMBER_ROOM: usize = 11;

pub(super) fn render(job: RenderJob<'_>) -> Result<Rendering<'_>, OutputError> {
    let factor = match (job.options.scale, &job.options.paper) {
        (Scale::Factor(factor), None) => factor,
        _ => job.page()?.factor(job.drawing.units),
    };
    let mapping = Mapping::new(Point::ORIGIN, Point::ORIGIN, factor, job.options.rotation);
    let bounds = job.drawing.bounds().unwrap_or(Bounds::between(Point::ORIGIN, Point::ORIGIN));
    let (min, max) = (mapping.point(bounds.min), mapping.point(bounds.max));
    if !((max - min) * 2.0).to_point().is_finite() {
        return Err(OutputError::Limit("the drawing is too large to measure".into()));
    }
    Ok(Rendering::streamed(move |out| write(job, mapping, Bounds::between(min, max), out)))
}

fn write(job: RenderJob, mapping: Mapping, extents: Bounds, out: &mut dyn Write) -> io::Result<()> {
    let layers = Layers::of(job);
    let mut dxf =
        Dxf { text_buffer: TextBuffer::new(out), next_handle: skeleton::FIRST_FREE_HANDLE };
    let states_pens = job.entities().any(|entity| entities::states_pen(entity, job.options));
    let applications = &["ACAD", DXF_APPLICATION][..1 + usize::from(states_pens)];
    dxf.opening(job.drawing.units, extents, &layers, applications);
    dxf.section("ENTITIES");
    for entity in job.entities() {
        entities::write(&mut dxf, entity, layers.name(layer(entity)), mapping, job);
        dxf.text_buffer.pass_batch()?;
    }
    dxf.end_section();
    dxf.closing();
    dxf.text_buffer.pass_all()
}

/// The drawing's layers in order, each with the name that DXF allows it.
struct Layers<'a>(Vec<(&'a str, String)>);

impl<'a> Layers<'a> {
    fn of(job: RenderJob<'a>) -> Self {
        let mut own = BTreeSet::from([DEFAULT_LAYER]);
        own.extend(job.entities().filter_map(|entity| entity.layer.as_deref()));
        let mut layers: Vec<_> =
            own.into_iter().map(|name| (name, allowed_layer_name(name))).collect();
        // A name that DXF allows is kept. One that was changed is numbered if it would meet another.
        let kept = layers.iter().filter(|(own, name)| own == name);
        let mut taken: HashSet<_> = kept.map(|(_, name)| name.to_lowercase()).collect();
        let mut numbers = HashMap::new();
        for (_, name) in layers.iter_mut().filter(|(own, name)| own != name && !own.is_empty()) {
            let stem: String = name.chars().take(LAYER_NAME_LIMIT - NUMBER_ROOM).collect();
            let number = numbers.entry(stem.to_lowercase()).or_insert(1_u32);
            while !taken.insert(name.to_lowercase()) {
                *number += 1;
                *name = format!("{stem}_{number}");
            }
        }
        Self(layers)
    }

    fn name(&self, own: &str) -> &str {
        let index = self.0.binary_search_by_key(&own, |(own, _)| own);
        index.map_or(DEFAULT_LAYER, |index| &self.0[index].1)
    }

    /// DXF's names ignore letter case, as the drawing's do.
    fn distinct_names(&self) -> Vec<&str> {
        let mut seen = HashSet::new();
        self.0
            .iter()
            .map(|(_, name)| &**name)
            .filter(|name| seen.insert(name.to_lowercase()))
            .collect()
    }
}

fn allowed_layer_name(name: &str) -> String {
    let is_forbidden =
        |character: char| character.is_control() || "<>/\\\":;?*|=,`^".contains(character);
    match name.trim().replace(is_forbidden, "_") {
        name if name.is_empty() => DEFAULT_LAYER.into(),
        name => name.chars().take(LAYER_NAME_LIMIT).collect(),
    }
}

/// Writes DXF's pairs of a group code and a value.
struct Dxf<'a> {
    text_buffer: TextBuffer<'a>,
    next_handle: u32,
}

impl Dxf<'_> {
    fn section(&mut self, name: &str) -> &mut Self {
        self.pair(0, "SECTION").pair(2, name)
    }

    fn end_section(&mut self) -> &mut Self {
        self.pair(0, "ENDSEC")
    }

    /// Starts a record that nothing else refers to.
    fn record(&mut self, kind: &str, owner: u32) -> &mut Self {
        self.next_handle += 1;
        self.known_record(kind, self.next_handle - 1, owner)
    }

    fn known_record(&mut self, kind: &str, handle: u32, owner: u32) -> &mut Self {
        self.pair(0, kind).handle(5, handle).handle(330, owner)
    }

    fn class(&mut self, name: &str) -> &mut Self {
        self.pair(100, name)
    }

    /// With x under `code`, and y ten codes on.
    fn point(&mut self, code: u16, point: Point) -> &mut Self {
        self.number(code, point.x).number(code + 10, point.y)
    }

    /// To nine decimals, which hides the rounding errors of arithmetic.
    fn number(&mut self, code: u16, number: f64) -> &mut Self {
        self.value(code, |text_buffer| _ = text_buffer.rounded::<9>(number))
    }

    fn integer(&mut self, code: u16, integer: impl itoa::Integer) -> &mut Self {
        self.value(code, |text_buffer| _ = text_buffer.integer(integer))
    }

    fn handle(&mut self, code: u16, handle: u32) -> &mut Self {
        self.value(code, |text_buffer| _ = text_buffer.hexadecimal(handle))
    }

    fn pair(&mut self, code: u16, text: &str) -> &mut Self {
        self.value(code, |text_buffer| _ = text_buffer.text(text))
    }

    /// Inlined so that each code, being a constant, is spelt when the program is compiled.
    #[inline(always)]
    fn value(&mut self, code: u16, write: impl FnOnce(&mut TextBuffer)) -> &mut Self {
        self.text_buffer.integer(code).text("\n");
        write(&mut self.text_buffer);
        self.text_buffer.text("\n");
        self
    }
}
