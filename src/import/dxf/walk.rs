//! Goes through model space and the blocks that it inserts, and draws each visible entity.

use super::document::DxfFile;
use super::layers::{DEFPOINTS, DxfLayer, LayerTable};
use super::pairs::excerpt;
use super::projection::{Projection, Vec3};
use super::record::DxfRecord;
use crate::geometry::Point;
use crate::import::vector::{Graphic, Path, Result, SourceStyle, VectorCanvas};
use crate::kernel::deeper;

/// A block's flag.
const EXTERNAL: i64 = 4;
/// An attribute's flag.
pub(super) const CONSTANT: i64 = 2;

/// Where an entity is and how it looks, which is also what the contents of an insert inherit.
#[derive(Debug, Clone)]
pub(super) struct EntityContext {
    /// The co-ordinates of the block or the model that it is in.
    pub(super) frame: Projection,
    pub(super) source_style: SourceStyle,
    layer: DxfLayer,
    /// How many blocks it is in.
    depth: usize,
}

impl EntityContext {
    /// The OCS of an entity that is placed so.
    pub(super) fn object_frame(&self, entity: DxfRecord) -> Projection {
        self.frame.object(normal(entity))
    }
}

/// An entity's extrusion direction.
pub(super) fn normal(entity: DxfRecord) -> Vec3 {
    entity.vector(210).and_then(Vec3::unit).unwrap_or(Vec3::Z)
}

fn is_definition_point(point: DxfRecord) -> bool {
    point.text(8).is_some_and(|layer| layer.trim_ascii().eq_ignore_ascii_case(DEFPOINTS))
}

pub(super) struct DxfWalk<'a> {
    pub(super) document: &'a DxfFile<'a>,
    pub(super) canvas: &'a mut VectorCanvas,
    layers: LayerTable<'a>,
    /// POINT entities, which mark places and are not meant for the pen, unless there is nothing else.
    points: Vec<(Point, SourceStyle)>,
}

impl<'a> DxfWalk<'a> {
    pub(super) fn new(document: &'a DxfFile<'a>, canvas: &'a mut VectorCanvas) -> Self {
        Self { document, canvas, layers: LayerTable::new(document), points: Vec::new() }
    }

    pub(super) fn model_space(mut self, unit_mm: f64) -> Result<()> {
        let (frame, source_style, layer) =
            (Projection::world(unit_mm), SourceStyle::default(), DxfLayer::default());
        let world = EntityContext { frame, source_style, layer, depth: 0 };
        if let Some(block) =
            self.document.block(b"*Model_Space").filter(|_| self.document.entities.is_empty())
        {
            self.entities(&block.entities, &world)?;
        }
        self.entities(&self.document.entities, &world)?;
        let has_only_points = self.canvas.is_blank();
        for (point, source_style) in self.points {
            if has_only_points {
                self.canvas.draw(
                    Graphic::Outline(Path::polyline(&[point])),
                    &source_style,
                    None,
                )?;
            } else {
                self.canvas.leave_out("points");
            }
        }
        for _ in 0..self.document.clipped_inserts {
            self.canvas.leave_out("clip boundaries of blocks");
        }
        Ok(())
    }

    fn entities(&mut self, records: &'a [DxfRecord<'a>], outer: &EntityContext) -> Result<()> {
        let belongs =
            |_: &DxfRecord, next: &DxfRecord| matches!(next.kind(), "VERTEX" | "ATTRIB" | "SEQEND");
        for group in records.chunk_by(belongs) {
            let (entity, followers) = (group[0], &group[1..]);
            self.entity(entity, followers, outer).map_err(|error| entity.0[0].locate(error))?;
        }
        Ok(())
    }

    /// `None` if the entity is invisible or frozen.
    fn place(
        &mut self,
        entity: DxfRecord<'a>,
        outer: &EntityContext,
    ) -> Result<Option<EntityContext>> {
        self.canvas.budget.visit(outer.depth, "its blocks")?;
        self.canvas.budget.charge(entity.0.iter().map(|pair| 2 + pair.text().len() / 4).sum());
        let layer = self.layers.layer(entity, (outer.depth > 0).then_some(&outer.layer));
        if layer.is_frozen || entity.integer(60) == 1 {
            return Ok(None);
        }
        entity.check()?;
        let source_style = self.layers.source_style(entity, &layer, &outer.source_style);
        Ok(Some(EntityContext { source_style, layer, ..*outer }))
    }

    fn entity(
        &mut self,
        entity: DxfRecord<'a>,
        followers: &'a [DxfRecord<'a>],
        outer: &EntityContext,
    ) -> Result<()> {
        let Some(place) = self.place(entity, outer)? else { return Ok(()) };
        self.canvas.budget.charge(followers.iter().map(|it| 2 * it.0.len()).sum());
        followers.iter().try_for_each(|it| it.check())?;
        match entity.kind() {
            "VIEWPORT" | "SEQEND" => {}
            _ if outer.depth == 0 && entity.integer(67) == 1 => {
                self.canvas.leave_out("entities in paper space")
            }
            "INSERT" => self.insert(entity, followers, &place)?,
            _ if place.layer.is_off => {}
            // The points of a dimension are not worth a warning.
            "POINT" if is_definition_point(entity) => {}
            _ if self.is_unplotted(&place) => {
                let layer = place.source_style.layer.as_deref().unwrap_or("0");
                self.canvas.leave_out(&format!(
                    "entities on layer {layer:.40}, which is not to be plotted"
                ));
            }
            "ACAD_TABLE" => {
                let direction =
                    entity.vector(11).and_then(Vec3::unit).unwrap_or(Vec3([1.0, 0.0, 0.0]));
                let frame = place.frame.at(entity.vector(10).unwrap_or_default());
                self.block(
                    entity.text(2).unwrap_or_default(),
                    frame.with_axes(direction, Vec3::Z),
                    &place,
                )?;
            }
            "POINT" => self.point(entity, &place)?,
            "TEXT" | "ATTRIB" => self.text(entity, &place)?,
            // In a block, each insert brings its own value.
            "ATTDEF" if outer.depth > 0 && !entity.has_flag(70, CONSTANT) => {}
            "ATTDEF" => self.text(entity, &place)?,
            "MTEXT" => self.mtext(entity, &place)?,
            "HATCH" => self.hatch(entity, &place)?,
            "DIMENSION" | "ARC_DIMENSION" | "LARGE_RADIAL_DIMENSION" => {
                self.dimension(entity, &place)?
            }
            "LEADER" => self.leader(entity, &place)?,
            "MULTILEADER" | "MLEADER" => self.multileader(entity, &place)?,
            _ => self.outline(entity, followers, &place)?,
        }
        Ok(())
    }

    /// A layer that the user names is plotted whatever the file says.
    fn is_unplotted(&self, EntityContext { layer, source_style, .. }: &EntityContext) -> bool {
        layer.is_unplotted && !self.canvas.options.names_layer(source_style.layer.as_deref())
    }

    pub(super) fn draw(&mut self, path: Path, place: &EntityContext) -> Result<()> {
        self.canvas.draw(Graphic::Outline(path), &place.source_style, None)
    }

    pub(super) fn leave_out(&mut self, entity: DxfRecord) {
        let kind = match entity.kind() {
            "IMAGE" | "OLEFRAME" | "OLE2FRAME" => "images",
            "XLINE" | "RAY" => "lines without ends",
            "3DSOLID" | "BODY" | "REGION" | "MESH" | "POLYLINE" | "3DFACE" => {
                "3D solids, faces and meshes"
            }
            kind if kind.ends_with("SURFACE") => "3D solids, faces and meshes",
            kind if kind.ends_with("UNDERLAY") => "links to other files",
            kind => &format!("{} entities", excerpt(kind.as_bytes())),
        };
        self.canvas.leave_out(kind);
    }

    fn point(&mut self, entity: DxfRecord, place: &EntityContext) -> Result<()> {
        let point = place.frame.point(entity.vector(10).unwrap_or_default());
        // One with a pen is a dot that Paracad wrote.
        if place.source_style.pen.is_some() {
            return self.draw(Path::polyline(&[point]), place);
        }
        self.points.push((point, place.source_style.clone()));
        Ok(())
    }

    fn insert(
        &mut self,
        insert: DxfRecord<'a>,
        attributes: &'a [DxfRecord<'a>],
        place: &EntityContext,
    ) -> Result<()> {
        let origin = insert.vector(10).unwrap_or_default();
        let frame = place.object_frame(insert).at(origin).turned(insert.real(50));
        let factors =
            [41, 42, 43].map(|code| insert.number(code).filter(|&it| it != 0.0).unwrap_or(1.0));
        let steps = [44, 45].map(|code| insert.real(code));
        let [columns, rows] = [0, 1]
            .map(|it| if steps[it] == 0.0 { 1 } else { insert.integer(70 + it as u16).max(1) });
        for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)))
        {
            let step = Vec3([steps[0] * column as f64, steps[1] * row as f64, 0.0]);
            self.block(insert.text(2).unwrap_or_default(), frame.at(step).scaled(factors), place)?;
            // An attribute is where the first copy shows it, in the co-ordinates around the insert.
            let frame = place.frame.shifted(frame.vector(step));
            self.entities(
                attributes,
                &EntityContext { frame, depth: place.depth + 1, ..place.clone() },
            )?;
        }
        Ok(())
    }

    /// Draws a block with its base point at the origin of `frame`.
    pub(super) fn block(
        &mut self,
        name: &[u8],
        frame: Projection,
        place: &EntityContext,
    ) -> Result<()> {
        self.canvas.budget.visit(place.depth, "its blocks")?;
        self.canvas.budget.charge(name.len());
        match self.document.block(name) {
            None => self.canvas.leave_out("inserts of blocks that it does not define"),
            Some(block) if block.header.has_flag(70, EXTERNAL) && block.entities.is_empty() => {
                self.canvas.leave_out("links to other files");
            }
            Some(block) => {
                self.canvas.budget.charge(block.header.0.len());
                block.header.check()?;
                let base = block.header.vector(10).unwrap_or_default();
                let frame = frame.at(Vec3(base.0.map(|part| -part)));
                let inside = EntityContext { frame, depth: place.depth + 1, ..place.clone() };
                deeper(|| self.entities(&block.entities, &inside))?;
            }
        }
        Ok(())
    }
}
