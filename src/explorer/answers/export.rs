//! The text files that the page exports. The caption enters them only percent-encoded, inside the link.

use serde::{Deserialize, Serialize};

use super::scene::{Double, Scene};
use crate::error::{Error, Result};
use crate::explorer::panels;
use crate::explorer::plot::Patch;
use crate::math::budget::{MAX_EXPORTED_NUMBERS, amount, index, product};
use crate::math::chambers::Formula;
use crate::math::count::Style;
use crate::math::reduction::Kind;
use crate::write::{Format, FormulasDocument, elimination_document, reduction_document};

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
            Self::Values => values(scene, cells, "="),
            Self::PlainValues => values(scene, cells, ""),
            Self::Tables => scene.double().map_or_else(|| weights(scene), |double| tables(&double)),
        }
    }
}

fn reduction(scene: &Scene<'_>) -> Result<String> {
    let Some((double, matrix)) = scene.double().zip(scene.matrix().two_rows().ok()) else {
        return elimination_document(scene.matrix(), scene.elimination()?, Format::Latex);
    };
    let tables = double.reduction.terms.iter().filter(|term| term.kind == Kind::General);
    admit(tables.map(|term| term.table_cost().bytes / 48).fold(0, u64::saturating_add), "use the cayley command")?;
    reduction_document(&matrix, double.reduction, Format::Latex)
}

fn formulas(scene: &Scene<'_>, format: Format) -> Result<String> {
    let chambers = scene.system.chambers(None, Style::Shorter)?;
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
    let bits =
        amount(scene.matrix().width() - 1) * patch.corner().bits().max(crate::math::number::vector::bits(&scene.point));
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

/// The tables that the panel shows, one entry a line.
fn tables(scene: &Double<'_>) -> Result<String> {
    let terms = panels::tabled_terms(scene);
    if terms.is_empty() {
        return Err(Error::input("this reduction has no coefficient table"));
    }
    let mut lines = vec!["column,jx,jy,coefficient\n".to_owned()];
    for (column, term) in terms {
        let table = term.table()?;
        admit(amount(lines.len() + table.width() * table.rows.len()), "use the cayley command")?;
        for (jy, row) in table.rows.iter().enumerate() {
            lines
                .extend(row.iter().zip(table.first..).map(|(entry, jx)| format!("{},{jx},{jy},{entry}\n", column + 1)));
        }
    }
    Ok(lines.concat())
}

/// The same for any matrix: its nonzero entries, with one `j` for each row that is kept.
fn weights(scene: &Scene<'_>) -> Result<String> {
    let tables = panels::weighted_terms(scene)?;
    if tables.is_empty() {
        return Err(Error::input("this reduction has no coefficient table"));
    }
    admit(tables.iter().map(|(_, table)| amount(table.len())).sum(), "use the cayley command")?;
    let kept = scene.matrix().height() - 1;
    let indices = if kept == 1 {
        "jx,".into()
    } else {
        (1..=kept).flat_map(|k| ["j".into(), k.to_string(), ",".into()]).collect::<String>()
    };
    let mut lines = vec![format!("column,{indices}jy,coefficient\n")];
    for (column, table) in tables {
        for ((jy, jx), entry) in table {
            let jx: Vec<String> = jx.iter().map(ToString::to_string).collect();
            lines.push(format!("{},{},{jy},{entry}\n", column + 1, jx.join(",")));
        }
    }
    Ok(lines.concat())
}
