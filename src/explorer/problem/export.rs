//! A problem's text files, in its own letters and unknowns.

use super::Study;
use super::picture::all_solutions;
use crate::error::{Error, Result};
use crate::explorer::BUDGET;
use crate::explorer::Export;
use crate::explorer::answers::export::{admit, admit_formulas, window_values};
use crate::math::budget::{amount, index, product};
use crate::math::number::Int;
use crate::write::{Dialect, Format, SeriesDocument};

impl Study<'_> {
    pub fn export(&self, export: Export, address: &str, cells: (usize, usize)) -> Result<String> {
        let (problem, link) = (&self.inquiry.problem, format!("{address}#{}", self.state.link()));
        let formulas = |format: Format| {
            let document = self.inquiry.formulas()?.in_format(format);
            admit_formulas(&document.chambers, self.values.len())?;
            Ok::<_, Error>(document.to_string())
        };
        let line = |cells: &[Int]| cells.iter().map(Int::to_string).collect::<Vec<_>>().join(",") + "\n";
        match export {
            _ if self.state.quiz => Err(Error::input("the answers are hidden until you press Reveal")),
            Export::Latex => {
                let series = || {
                    let (series, letter) = (self.inquiry.series().ok()?.clone(), &problem.letters[0].name);
                    admit(amount(series.numerator.len()), "").ok()?;
                    Some(SeriesDocument::new(series, problem.matrix(), letter, Format::Latex).head(Dialect::Latex).text)
                };
                let series = (self.values.len() == 1).then(series).flatten().unwrap_or_default();
                let head = format!("% {link}\n% {}\n% Needs \\usepackage{{amsmath}}.\n", problem.conditions);
                Ok(format!("{head}{}\n{series}", formulas(Format::Latex)?))
            }
            Export::Python => Ok(format!("# {link}\n# {}\n{}", problem.conditions, formulas(Format::Python)?)),
            Export::Values | Export::PlainValues if self.values.len() > 1 => {
                let names = self.state.plane().axes.map(|axis| problem.letters[axis].name.clone());
                window_values(
                    self.state,
                    cells,
                    problem.conditions.dimension(),
                    &|patch| self.exact_values(patch),
                    &names,
                )
            }
            Export::Values | Export::PlainValues if self.values.len() == 1 => {
                let lines = self.counts()?.into_iter().map(|(value, count)| line(&[value, count]));
                Ok([format!("{},count\n", problem.letters[0].name)].into_iter().chain(lines).collect())
            }
            Export::Solutions => {
                let fixed = self.fixed()?;
                let (count, names): (_, Vec<&str>) = (fixed.count(&[], BUDGET)?.to_big(), fixed.unknowns().collect());
                admit(product([amount(&count), amount(names.len())]), "use `cayley solutions`")?;
                let all = all_solutions(fixed, index(&count))
                    .ok_or_else(|| Error::budget("the solutions take too long to list here; use `cayley solutions`"))?;
                Ok([names.join(",") + "\n"].into_iter().chain(all.iter().map(|own| line(own))).collect())
            }
            _ => Err(Error::input("this problem has no such file")),
        }
    }
}
