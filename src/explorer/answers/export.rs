//! The text files that the page exports. The caption enters them only percent-encoded, inside the link.

use serde::{Deserialize, Serialize};

use super::scene::Scene;
use crate::error::{Error, Result};
use crate::explorer::BUDGET;
use crate::explorer::panels;
use crate::explorer::plot::Patch;
use crate::math::budget::{MAX_EXPORTED_NUMBERS, Meter, amount, index, product};
use crate::math::chambers::Formula;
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
}

fn admit(numbers: u64, advice: &str) -> Result<()> {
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
        }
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
    let size = |formula: &Formula| match formula {
        Formula::Waves(waves) => waves.iter().map(|wave| amount(wave.monomials.len()) * amount(wave.period)).sum(),
        Formula::Floors(_, corners) => amount(corners.len()),
    };
    let shared = chambers.list.first().map_or(0, |chamber| match &chamber.formula {
        Formula::Floors(floors, _) => {
            let pieces = floors.corners.iter().flat_map(|corner| &corner.pieces);
            pieces.map(|piece| amount((piece.rates.len() + 1) * (scene.point.len() + 3))).sum()
        }
        Formula::Waves(_) => 0,
    });
    admit(shared + chambers.list.iter().map(|chamber| size(&chamber.formula)).sum::<u64>(), "use the cayley command")?;
    Ok(FormulasDocument { matrix: scene.matrix().padded(), chambers, format, letters: None }.to_string())
}

/// The plotted layer over the window, laid out as `cayley table` does.
fn values(scene: &Scene<'_>, cells: (usize, usize), before_fractions: &str) -> Result<String> {
    let window = scene.state.shown_window();
    let (columns, rows) = if scene.state.is_scalar() { (index(&window.span), 1) } else { cells };
    let advice = "zoom in first";
    admit(product([amount(columns), amount(rows)]), advice)?;
    let patch = Patch { origin: window.origin, step: 1.into(), columns, rows };
    let bits = amount(scene.matrix().width() - 1) * patch.corner().bits().max(vector::bits(&scene.point));
    admit(product([amount(columns * rows), 1 + bits / 256]), advice)?;
    let mut values = scene.exact_values(&patch)?;
    values.iter_mut().filter(|value| value.contains('/')).for_each(|value| value.insert_str(0, before_fractions));
    let [across, up] = scene.plane.axes.map(|row| row + 1);
    let header: Vec<String> = (0..columns).map(|column| patch.cell(column, 0).s1.to_string()).collect();
    let lines = values
        .chunks(columns)
        .enumerate()
        .map(|(row, cells)| format!("{},{}\n", patch.cell(0, row).s2, cells.join(",")));
    Ok([format!("s{up}\\s{across},{}\n", header.join(","))].into_iter().chain(lines).collect())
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
