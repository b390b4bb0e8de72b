//! The text files that the page exports. The caption enters them only percent-encoded, inside the link.

use serde::{Deserialize, Serialize};

use super::scene::Scene;
use crate::error::{Error, Result};
use crate::explorer::panels;
use crate::explorer::plot::Patch;
use crate::explorer::{BUDGET, LayerKind, Stage, State};
use crate::math::budget::{MAX_EXPORTED_NUMBERS, Meter, amount, index, product};
use crate::math::chambers::{Chambers, Formula};
use crate::math::count::Style;
use crate::math::number::{Int, vector};
use crate::math::reduction::Kind;
use crate::write::reduction::Writer;
use crate::write::{Dialect, Format, FormulasDocument, reduction_document};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Export {
    Latex,
    Python,
    /// For a spreadsheet, which would take `7/8` for a date, and so gets `=7/8`.
    Values,
    PlainValues,
    Tables,
    /// A problem's solutions.
    Solutions,
}

pub fn admit(numbers: u64, advice: &str) -> Result<()> {
    if numbers > MAX_EXPORTED_NUMBERS {
        return Err(Error::budget(format!(
            "the file would pass the limit of {MAX_EXPORTED_NUMBERS} numbers; {advice}"
        )));
    }
    Ok(())
}

impl Export {
    /// The file's name and media type.
    pub fn file(self) -> (&'static str, &'static str) {
        match self {
            Self::Latex => ("cayley-formulas.tex", "application/x-tex"),
            Self::Python => ("cayley_formulas.py", "text/x-python"),
            Self::Values | Self::PlainValues => ("cayley-values.csv", "text/csv"),
            Self::Tables => ("cayley-tables.csv", "text/csv"),
            Self::Solutions => ("cayley-solutions.csv", "text/csv"),
        }
    }

    /// The files that a view offers, each with its title and what it holds.
    pub fn menu(state: &State) -> Vec<(Self, &'static str, &'static str)> {
        let (is_asked, has_formula) = (state.asked().is_some(), state.coordinates() > 0);
        let pick = |of_problem, of_matrix| if is_asked { of_problem } else { of_matrix };
        let latex =
            pick("The formulas in your letters, with a link back", "The reduction and the chambers, with a link back");
        let values = match state.stage() {
            Stage::Heatmap => "The plotted layer over the window, for a spreadsheet",
            _ => pick("The counts over the slider’s range", "The counts from zero"),
        };
        let has_fractions = matches!(state.layer, LayerKind::Polynomial | LayerKind::Periodic);
        let all = [
            (has_formula, (Self::Latex, "Formulas as LaTeX", latex)),
            (has_formula, (Self::Python, "Formulas as Python", pick("Defines W of your letters", "Defines W(s1, s2)"))),
            (has_formula, (Self::Values, "Values as CSV", values)),
            (has_fractions, (Self::PlainValues, "Plain fractions as CSV", "The same for a program: 7/8, and not =7/8")),
            (!is_asked, (Self::Tables, "Coefficient tables as CSV", "The tables that their panel shows")),
            (is_asked, (Self::Solutions, "Solutions as CSV", "One line for each, in your unknowns")),
        ];
        all.into_iter().filter_map(|(is_offered, entry)| is_offered.then_some(entry)).collect()
    }

    pub(super) fn write(self, scene: &Scene<'_>, address: &str, cells: (usize, usize)) -> Result<String> {
        let link = format!("{address}#{}", scene.state.link());
        match self {
            Self::Latex => {
                let reduction = reduction(scene)?;
                let formulas =
                    formulas(scene, Format::Latex).unwrap_or_else(|refusal| format!("% Left out: {refusal}.\n"));
                Ok(format!("% {link}\n% Needs \\usepackage{{amsmath}}.\n{reduction}\n{formulas}"))
            }
            Self::Python => Ok(format!("# {link}\n{}", formulas(scene, Format::Python)?)),
            Self::Values | Self::PlainValues if scene.state.quiz => {
                Err(Error::input("the values are hidden until you press Reveal"))
            }
            Self::Values => values(scene, cells, "="),
            Self::PlainValues => values(scene, cells, ""),
            Self::Tables => tables(scene),
            Self::Solutions => Err(Error::input("only a problem has that file")),
        }
    }
}

fn reduction(scene: &Scene<'_>) -> Result<String> {
    // A table's cost counts three copies of each entry, at 16 bytes each.
    const BYTES_FOR_AN_ENTRY: u64 = 48;
    let tables = scene.reduction()?.terms.iter().filter(|term| term.kind == Kind::General);
    let entries = tables.map(|term| term.table_cost().bytes / BYTES_FOR_AN_ENTRY);
    admit(entries.fold(0, u64::saturating_add), "use the cayley command")?;
    reduction_document(scene.reduction()?, Format::Latex, BUDGET)
}

fn formulas(scene: &Scene<'_>, format: Format) -> Result<String> {
    let chambers = scene.system.chambers(None, Style::Shorter, BUDGET)?;
    admit_formulas(&chambers, scene.point.len())?;
    Ok(FormulasDocument::new(scene.matrix(), None, chambers, format).to_string())
}

/// Refuses formulas in so many `coordinates` if they would make too long a file.
pub fn admit_formulas(chambers: &Chambers, coordinates: usize) -> Result<()> {
    let size = |formula: &Formula| match formula {
        Formula::Waves(waves) => waves.entries(),
        Formula::Floors(_, corners) => amount(corners.len()),
    };
    let shared = chambers.list.first().map_or(0, |chamber| match &chamber.formula {
        Formula::Floors(floors, _) => {
            let pieces = floors.corners.iter().flat_map(|corner| &corner.pieces);
            pieces.map(|piece| amount((piece.rates.len() + 1) * (coordinates + 3))).sum()
        }
        Formula::Waves(_) => 0,
    });
    admit(shared + chambers.list.iter().map(|chamber| size(&chamber.formula)).sum::<u64>(), "use the cayley command")
}

fn values(scene: &Scene<'_>, cells: (usize, usize), before_fractions: &str) -> Result<String> {
    let exact = |patch: &Patch| {
        let mut values = scene.exact_values(patch)?;
        values.iter_mut().filter(|value| value.contains('/')).for_each(|value| value.insert_str(0, before_fractions));
        Ok(values)
    };
    let names = scene.plane.axes.map(|row| format!("s{}", row + 1));
    window_values(scene.state, cells, scene.matrix().width() - 1, &exact, &names)
}

/// A function of this `degree` at most, over the `cells` of the window, laid out as `cayley table` does.
pub fn window_values(
    state: &State,
    cells: (usize, usize),
    degree: usize,
    exact: &dyn Fn(&Patch) -> Result<Vec<String>>,
    [across, up]: &[String; 2],
) -> Result<String> {
    let window = state.shown_window();
    let (columns, rows) = if state.is_scalar() { (index(&window.span), 1) } else { cells };
    let advice = "zoom in first";
    admit(product([amount(columns), amount(rows)]), advice)?;
    let patch = Patch { origin: window.origin, step: 1.into(), columns, rows };
    let bits = amount(degree) * patch.corner().bits().max(vector::bits(&state.ints()));
    admit(product([amount(columns * rows), 1 + bits / 256]), advice)?;
    let values = exact(&patch)?;
    let header: Vec<String> = (0..columns).map(|column| patch.cell(column, 0).s1.to_string()).collect();
    let lines = values
        .chunks(columns)
        .enumerate()
        .map(|(row, cells)| format!("{},{}\n", patch.cell(0, row).s2, cells.join(",")));
    Ok([format!("{up}\\{across},{}\n", header.join(","))].into_iter().chain(lines).collect())
}

/// The tables that the panel shows, one entry a line. With two rows the zeros are listed too.
fn tables(scene: &Scene<'_>) -> Result<String> {
    let (terms, meter) = (panels::tabled_terms(scene)?, &mut Meter::default());
    if terms.is_empty() {
        return Err(Error::input("this reduction has no coefficient table"));
    }
    let joined = |cells: &mut dyn Iterator<Item = String>| cells.collect::<Vec<_>>().join(",");
    let indices = joined(&mut Writer(scene.reduction()?).jx().iter().map(|index| Dialect::Text.write(index)));
    let mut lines = vec![format!("column,{indices},jy,coefficient\n")];
    for (column, term) in terms {
        let table = panels::table_of(term, meter)?;
        let (height, span) = (term.pivot.beta.small().unwrap_or(i64::MAX), table.span());
        let length = span.clone().map_or_else(
            || amount(table.entries().count()),
            |span| product([span.end() - span.start() + 1, height].map(amount)),
        );
        admit(amount(lines.len()).saturating_add(length), "use the cayley command")?;
        let mut line = |jx: &[Int], jy: Int, a: &Int| {
            lines.push(format!("{},{},{jy},{a}\n", column + 1, joined(&mut jx.iter().map(Int::to_string))));
        };
        let Some(span) = span else {
            table.entries().for_each(|(jx, jy, a)| line(&jx, jy, a));
            continue;
        };
        for jy in 0..height {
            span.clone().for_each(|jx| line(&[jx.into()], jy.into(), table.entry(&[jx.into()], jy)));
        }
    }
    Ok(lines.concat())
}
