//! Strokes to the plainest HP-GL: absolute co-ordinates, and nothing but `IN`, `PS`, `SP`, `VS`,
//! `PA`, `PU`, `PD` and the pen settings that are asked for, within the model's own sequences.

use std::collections::BTreeMap;

use crate::{Mnemonic, Model, Paper, PenSettings, Point, Speeds, Stroke};

/// The most points in one `PD`, so that a plotter which buffers whole instructions copes too.
const POINTS_PER_INSTRUCTION: usize = 64;

/// HP-GL, and where its strokes end.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Program {
    /// The instructions, in ASCII.
    pub bytes: Vec<u8>,
    /// For each stroke given to the writer, how many bytes a plotter has to obey to have drawn it.
    /// Writing the strokes from any index on gives a program that finishes the plot.
    pub stroke_ends: Vec<usize>,
}

/// Writes strokes for a model. It neither clips nor checks pen numbers.
///
/// ```
/// use hp_gl::{Model, Stroke, Writer};
///
/// let strokes = [Stroke::new(2, [[0, 0], [400, 0]]), Stroke::new(2, [[400, 0], [400, 300]])];
/// let program = Writer::new(Model::hp7475a()).write(&strokes);
/// assert_eq!(program.bytes, b"IN;PA;\nPU;SP2;\nPU0,0;PD400,0;\nPD400,300;\nPU;SP0;\n");
/// assert_eq!(program.stroke_ends, [29, 40]);
/// ```
#[derive(Debug, Clone)]
pub struct Writer<'a> {
    model: &'a Model,
    paper: Option<&'a Paper>,
    speeds: Speeds,
    settings: PenSettings,
}

impl<'a> Writer<'a> {
    /// A writer that uses only instructions that `model` has.
    pub fn new(model: &'a Model) -> Self {
        Self { model, paper: None, speeds: Speeds::default(), settings: PenSettings::default() }
    }

    /// Selects this size of sheet at the start, where the model can.
    #[must_use]
    pub fn paper(self, paper: &'a Paper) -> Self {
        Self { paper: Some(paper), ..self }
    }

    /// Sets each pen's speed as it is taken.
    #[must_use]
    pub fn speeds(self, speeds: Speeds) -> Self {
        Self { speeds, ..self }
    }

    /// Gives each pen, as it is taken, those of its settings that the model has.
    #[must_use]
    pub fn pen_settings(self, settings: PenSettings) -> Self {
        Self { settings, ..self }
    }

    /// A whole plot, which ends with the pen back in its stall. The pen stays down where a stroke
    /// starts at the end of the one before.
    pub fn write(&self, strokes: &[Stroke]) -> Program {
        let mut out = self.preamble();
        let mut stroke_ends = Vec::with_capacity(strokes.len());
        let (mut pen, mut speed, mut down_at) = (None, None, None);
        let mut settings = BTreeMap::new();
        for stroke in strokes {
            if let [start, rest @ ..] = &stroke.points[..] {
                if pen.replace(stroke.pen) != Some(stroke.pen) {
                    self.take_pen(&mut out, stroke.pen, &mut speed);
                    self.set_up_pen(&mut out, stroke.pen, &mut settings);
                    down_at = None;
                }
                out.push(b'\n');
                if down_at != Some(*start) {
                    instruction(&mut out, b"PU", &[*start]);
                }
                if rest.is_empty() {
                    instruction(&mut out, b"PD", &[*start]);
                }
                for points in rest.chunks(POINTS_PER_INSTRUCTION) {
                    instruction(&mut out, b"PD", points);
                }
                down_at = stroke.points.last().copied();
            }
            stroke_ends.push(out.len());
        }
        out.extend(if self.model.has("SP") { &b"\nPU;SP0;\n"[..] } else { b"\nPU;\n" });
        out.extend(self.model.end.as_deref().unwrap_or_default().bytes());
        Program { bytes: out, stroke_ends }
    }

    fn preamble(&self) -> Vec<u8> {
        let usual = if self.model.has("IN") { "IN;" } else { "" };
        let mut text = String::from(self.model.start.as_deref().unwrap_or(usual));
        if let Some(size) = self.paper.and_then(|paper| paper.ps).filter(|_| self.model.has("PS")) {
            text += &format!("PS{size};");
        }
        (text + "PA;").into_bytes()
    }

    fn take_pen(&self, out: &mut Vec<u8>, pen: u8, speed: &mut Option<f64>) {
        // After a change the plotter restores the up or down state, which would leave a dot.
        out.extend(b"\nPU;");
        if self.model.has("SP") {
            out.extend(format!("SP{pen};").bytes());
        }
        // `VS` is sent only when needed: with any number, it cuts a 7475A's acceleration.
        let wanted = self.speeds.of(pen).filter(|_| self.model.has("VS"));
        if std::mem::replace(speed, wanted) != wanted {
            let fastest = self.model.motion.pen_down_speed;
            let number = wanted.map(|speed| (speed.clamp(0.0, fastest) * 100.0).round() / 100.0);
            out.extend(number.map_or("VS;".into(), |number| format!("VS{number};")).bytes());
        }
    }

    fn set_up_pen(&self, out: &mut Vec<u8>, pen: u8, sent: &mut BTreeMap<Mnemonic, Option<f64>>) {
        for mnemonic in self.settings.given().filter(|&mnemonic| self.model.obeys(mnemonic)) {
            let wanted = self.settings.of(pen, mnemonic);
            if sent.insert(mnemonic, wanted) != Some(wanted) {
                let value = wanted.map_or_else(String::new, |value| value.to_string());
                out.extend(format!("{mnemonic}{value};").bytes());
            }
        }
    }
}

fn instruction(out: &mut Vec<u8>, mnemonic: &[u8; 2], points: &[Point]) {
    let mut digits = itoa::Buffer::new();
    out.extend(mnemonic);
    for number in points.iter().flat_map(|point| [point.x, point.y]) {
        out.extend(digits.format(number).as_bytes());
        out.push(b',');
    }
    out.pop();
    out.push(b';');
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(writer: &Writer, strokes: &[Stroke]) -> String {
        String::from_utf8(writer.write(strokes).bytes).unwrap().replace('\n', "")
    }

    #[test]
    fn the_pen_lifts_before_a_change_and_takes_its_own_speed() {
        let mut speeds = Speeds::default();
        speeds.set(1, 10.0);
        let strokes = [Stroke::new(1, [[0, 0], [5, -5]]), Stroke::new(2, [[5, -5]])];
        assert_eq!(
            text(&Writer::new(Model::hp7475a()).speeds(speeds), &strokes),
            "IN;PA;PU;SP1;VS10;PU0,0;PD5,-5;PU;SP2;VS;PU5,-5;PD5,-5;PU;SP0;"
        );
    }

    #[test]
    fn the_paper_is_selected_only_where_the_model_can() {
        let a3 = Model::hp7475a().paper("a3").unwrap();
        assert_eq!(text(&Writer::new(Model::hp7475a()).paper(a3), &[]), "IN;PS0;PA;PU;SP0;");
        let older = Model::named("7470A").unwrap();
        assert_eq!(text(&Writer::new(older).paper(a3), &[]), "IN;PA;PU;SP0;");
    }
}
