//! The text files that the page exports. The caption enters them only percent-encoded, inside the link.

use serde::{Deserialize, Serialize};

use super::panels;
use super::scene::Scene;
use crate::budget::{MAX_EXPORTED_NUMBERS, amount, index, product};
use crate::chambers::Patch;
use crate::error::{Error, Result};
use crate::notation::{Format, formulas_document, reduction_document};
use crate::reduction::Kind;
use crate::series::count_bits;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Export {
    Latex,
    Python,
    Values,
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
            Self::Values => ("cayley-values.csv", "text/csv"),
            Self::Tables => ("cayley-tables.csv", "text/csv"),
        }
    }

    pub(super) fn write(self, scene: &Scene<'_>, address: &str, cells: (usize, usize)) -> Result<String> {
        let link = format!("{address}#{}", scene.state.link());
        match self {
            Self::Latex => {
                let tables = scene.reduction.terms.iter().filter(|term| term.kind == Kind::General);
                admit(
                    tables.map(|term| term.table_cost().bytes / 48).fold(0, u64::saturating_add),
                    "use the cayley command",
                )?;
                let reduction = reduction_document(&scene.state.matrix, scene.reduction, Format::Latex)?;
                let formulas =
                    formulas(scene, Format::Latex).unwrap_or_else(|refusal| format!("% Left out: {refusal}.\n"));
                Ok(format!("% {link}\n% Needs \\usepackage{{amsmath}}.\n{reduction}\n{formulas}"))
            }
            Self::Python => Ok(format!("# {link}\n{}", formulas(scene, Format::Python)?)),
            Self::Values => values(scene, cells),
            Self::Tables => tables(scene),
        }
    }
}

fn formulas(scene: &Scene<'_>, format: Format) -> Result<String> {
    let regions = scene.partition.all_regions()?;
    admit(regions.iter().map(|region| region.formula.size()).sum(), "use the cayley command")?;
    Ok(formulas_document(&scene.state.matrix, &regions, format))
}

/// The plotted layer over the window, laid out as `cayley table` does.
fn values(scene: &Scene<'_>, cells: (usize, usize)) -> Result<String> {
    let window = scene.state.shown_window();
    let (columns, rows) = if scene.state.matrix.is_scalar() { (index(&window.span), 1) } else { cells };
    let advice = "zoom in first";
    admit(product([amount(columns), amount(rows)]), advice)?;
    let patch = Patch { origin: window.origin, step: 1.into(), columns, rows };
    admit(product([amount(columns * rows), 1 + count_bits(&scene.partition.columns, &patch.corner()) / 128]), advice)?;
    let values = scene.exact_values(&patch)?;
    let header: Vec<String> = (0..columns).map(|column| patch.cell(column, 0).s1.to_string()).collect();
    let lines = values
        .chunks(columns)
        .enumerate()
        .map(|(row, cells)| format!("{},{}\n", patch.cell(0, row).s2, cells.join(",")));
    Ok([format!("s2\\s1,{}\n", header.join(","))].into_iter().chain(lines).collect())
}

/// The tables that the panel shows, one entry a line.
fn tables(scene: &Scene<'_>) -> Result<String> {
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
