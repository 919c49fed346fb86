//! Settles the model and the paper between what the user says and what the plotter reports.

use hp_gl::{Interpreter, Model, Paper, Rect};
use paracad_drivers::plotter::Identity;

use super::{PlotJobError, Setup};
use crate::advice::{Remedy, Wording};
use crate::output::{self, Format, holders};

/// The standard unit of HP-GL, which nearly every plotter but the 7475A has.
const STANDARD_UNITS_PER_MM: f64 = 40.0;

/// The model that the user named, or else that the plotter called itself.
pub(super) fn settle_model(
    setup: &Setup,
    identity: &Identity,
    warnings: &mut Vec<String>,
) -> Model {
    let advice = setup.wording.advice([Remedy::NamedModel]);
    let Some(model) = setup.model.as_ref().or(identity.model()) else {
        let mut model = Model::hp7475a().clone();
        // A plotter that cannot answer may well be a 7475A. One that can would have said so.
        if *identity != Identity::default() {
            let name = identity.name.as_deref().unwrap_or("unnamed plotter");
            warnings.push(format!(
                "the {name} is not a known model; it is treated as the {}, but with the usual \
                 {STANDARD_UNITS_PER_MM} units a millimetre{advice}",
                model.description
            ));
            (model.description, model.units_per_mm) = (name.into(), STANDARD_UNITS_PER_MM);
        }
        return model;
    };
    if let Some(name) = &identity.name
        && name != model.identity()
        && identity.model() != Some(model)
    {
        let taken_for = &model.description;
        warnings.push(format!(
            "the plotter calls itself {name}, and is treated as the {taken_for}{advice}"
        ));
    }
    model.clone()
}

/// The paper that the user named, or else that the plotter reported; and the HP-GL that selects it,
/// which may be none.
pub(super) fn settle_paper(
    setup: &Setup,
    identity: &Identity,
    model: &Model,
    warnings: &mut Vec<String>,
) -> Result<(Paper, String), PlotJobError> {
    let reported = reported_paper(model, identity, warnings);
    match setup.named_paper(model)? {
        Some(named) if named.is_cut() => select_holder(model, setup, reported.as_ref()),
        Some(named) => select(model, &named, reported, setup.wording),
        None => Ok((reported.unwrap_or_else(|| model.papers[0].clone()), String::new())),
    }
}

/// Limits that match no paper of the model's are believed, on the paper that is nearest in size.
fn reported_paper(model: &Model, identity: &Identity, warnings: &mut Vec<String>) -> Option<Paper> {
    if let Some(paper) = identity.paper(model) {
        return Some(paper.clone());
    }
    let limits = identity.limits.filter(|limits| limits.width() > 0.0 && limits.height() > 0.0)?;
    let misfit = |paper: &&Paper| paper.limits.max.distance(limits.max) as u64;
    let mut paper = model.papers.iter().min_by_key(misfit)?.clone();
    let Rect { min, max } = limits;
    warnings.push(format!(
        "the plotter's pen reaches from {},{} to {},{}, as on no paper known for it; those limits \
         are used, and called {paper} paper",
        min.x, min.y, max.x, max.y
    ));
    (paper.limits, paper.ps) = (limits, None);
    Some(paper)
}

/// The sheet of `setup` in the place of the first paper that holds it and can be selected.
fn select_holder(
    model: &Model,
    setup: &Setup,
    reported: Option<&Paper>,
) -> Result<(Paper, String), PlotJobError> {
    let name = setup.paper.as_deref().unwrap_or_default();
    let sheet = output::paper(name, model, Format::Pdf)?;
    let in_place_of = |holder| {
        let (holder, selection) = select(model, holder, reported.cloned(), setup.wording).ok()?;
        Some((holder.cut_to(&sheet, model.units_per_mm)?, selection))
    };
    holders(model).into_iter().find_map(in_place_of).ok_or_else(|| {
        let advice = setup.wording.advice([Remedy::Other("setting it for larger paper")]);
        PlotJobError::Refused(format!("the plotter as it is set takes no {name} paper{advice}"))
    })
}

/// `PS` chooses between large and small, but only the switches choose between metric and US.
fn select(
    model: &Model,
    named: &Paper,
    reported: Option<Paper>,
    wording: Wording,
) -> Result<(Paper, String), PlotJobError> {
    let selection = |paper: &Paper| {
        let size = paper.ps.filter(|_| model.has("PS"));
        size.map_or_else(String::new, |size| format!("IN;PS{size};"))
    };
    let Some(reported) = reported else { return Ok((named.clone(), selection(named))) };
    let selected = |paper: &Paper| {
        let mut interpreter = Interpreter::strict(model, &reported);
        interpreter.feed(selection(paper).as_bytes(), &mut |_| ());
        interpreter.paper().filter(|selected| selected.name == paper.name).cloned()
    };
    if let Some(paper) = selected(named) {
        return Ok((paper, selection(named)));
    }
    // The size that is reported may be an earlier plot's choice, so it says nothing of the switches.
    let family: Vec<_> =
        model.papers.iter().filter_map(selected).map(|it| it.to_string()).collect();
    let (cause, change) = match family.len() {
        2.. => (
            format!("the plotter's switches are set for {} paper", family.join(" or ")),
            "changing MET/US and switching it off and on",
        ),
        _ => (
            format!("the plotter reports {reported} paper"),
            "changing the paper on the plotter itself",
        ),
    };
    let advice = wording.advice([Remedy::Other(change), Remedy::ReportedPaper]);
    Err(PlotJobError::Refused(format!("{cause}, not {named}{advice}")))
}
