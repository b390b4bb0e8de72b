//! What every format says of a chamber.

use crate::math::budget::{Budget, amount};
use crate::math::chambers::{Chamber, Chambers, Floors, Formula};
use crate::math::matrix::{Column, IntMatrix};
use crate::math::number::{Int, vector};
use crate::write::{Expr, Format, Relation, Tables, inequalities, numerals};

#[derive(Clone, Debug)]
pub struct FormulasDocument {
    /// With at least two rows, unless it is a problem's.
    pub(super) matrix: IntMatrix,
    pub chambers: Chambers,
    pub(super) format: Format,
    /// A problem's letters. `None` for a matrix, whose coordinates are `s1, s2, …`.
    pub(super) letters: Option<Vec<String>>,
    /// The one letter numbers the terms of a series, from 0 on.
    pub(super) is_series: bool,
}

impl FormulasDocument {
    pub fn new(matrix: &IntMatrix, letters: Option<Vec<&str>>, chambers: Chambers, format: Format) -> Self {
        let letters: Option<Vec<String>> = letters.map(|names| names.into_iter().map(String::from).collect());
        let matrix = if letters.is_some() { matrix.clone() } else { matrix.padded() };
        Self { matrix, chambers, format, letters, is_series: false }
    }

    /// The same formulas, in tables or in floors as they were derived.
    pub fn in_format(&self, format: Format) -> Self {
        Self { format, ..self.clone() }
    }

    /// A problem's letters.
    pub fn names(&self) -> Option<&[String]> {
        self.letters.as_deref()
    }

    /// The chambers, with a report of progress before each.
    pub(super) fn in_turn<'a>(&'a self, budget: Budget<'a>) -> impl Iterator<Item = &'a Chamber> {
        let list = &self.chambers.list;
        list.iter().enumerate().map(move |(done, chamber)| {
            budget.report(amount(done), amount(list.len()));
            chamber
        })
    }

    /// The chambers' coordinates.
    pub fn variables(&self) -> Vec<Expr> {
        let symbol = |name: &String| {
            let name = if self.format == Format::Python { super::python::parameter(name) } else { name.clone() };
            Expr::named(&name)
        };
        self.names()
            .map_or_else(|| Expr::variables('s', self.matrix.height()), |names| names.iter().map(symbol).collect())
    }

    /// `W(s1, s2, …)`.
    pub fn function(&self) -> Expr {
        Expr::letter('W').call(vec![self.variables()])
    }

    /// A problem with a single row leaves out the row of zeros that its chambers have.
    pub(super) fn equations(&self) -> &[Vec<Int>] {
        if self.matrix.height() == 1 { &[] } else { &self.chambers.equations }
    }

    /// Whether chambers are written as the paper has them: by their steeper and flatter edges in the quadrant.
    pub(super) fn has_paper_wording(&self) -> bool {
        self.letters.is_none() && self.matrix.check_two_rows().is_ok()
    }

    pub(super) fn edges(&self, chamber: &Chamber) -> Option<[Column; 2]> {
        let edge = |ray: &[Int]| Some(Column::new(ray[0].small()?, ray[1].small()?));
        self.has_paper_wording().then_some(())?;
        Some([edge(chamber.rays.first()?)?, edge(chamber.rays.last()?)?])
    }

    pub(super) fn name(chamber: &Chamber) -> String {
        chamber.number.map_or_else(|| "of the point".into(), numerals::chamber)
    }

    /// The inequalities of the facets, then the equations.
    pub fn conditions(&self, chamber: &Chamber) -> Expr {
        if let Some([steep, flat]) = self.edges(chamber) {
            return inequalities(steep, flat);
        }
        let variables = self.variables();
        if let ([n], [least, most]) = (&variables[..], &chamber.facets[..]) {
            let [least, most] = [-&least[1], most[1].clone()].map(Expr::integer);
            let from = least.clone().related(Relation::AtMost, n.clone());
            return if least == most { n.clone().equals(most) } else { from.related(Relation::AtMost, most) };
        }
        if self.chambers.is_affine && variables.len() > 1 {
            return in_letters(&chamber.facets, &variables);
        }
        let facets = chamber.facets.iter().map(|form| Expr::compared(form, &variables, Relation::AtMost));
        let equations = self.equations().iter().map(|form| Expr::compared(form, &variables, Relation::Equal));
        Expr::all(facets.chain(equations))
    }

    /// The formula, with `corner` for the share of each corner that it has.
    pub(super) fn formula(&self, chamber: &Chamber, tables: &mut Tables, corner: impl Fn(Expr) -> Expr) -> Expr {
        match &chamber.formula {
            Formula::Waves(waves) => tables.sum(waves, &self.variables()),
            Formula::Floors(_, corners) => {
                Expr::sum(corners.iter().map(|&number| corner(Expr::symbol('C', number + 1))))
            }
        }
    }

    /// The formula as a product, if it is a polynomial in one of a problem's letters and has a rational root.
    pub(super) fn factored(&self, chamber: &Chamber) -> Option<Expr> {
        let Formula::Waves(waves) = &chamber.formula else { return None };
        super::factored(waves, &self.variables()).filter(|_| self.chambers.is_affine)
    }

    /// The corners that all formulas share, if they are in floors.
    pub(super) fn floors(&self) -> Option<&Floors> {
        match &self.chambers.list.first()?.formula {
            Formula::Floors(floors, _) => Some(floors),
            Formula::Waves(_) => None,
        }
    }
}

/// That all `forms` are nonnegative, as a person writes it. Two opposite forms make an equation, a letter by itself is
/// compared with a number, and two inequalities that share a side are chained.
fn in_letters(forms: &[Vec<Int>], letters: &[Expr]) -> Expr {
    let mut statements: Vec<Expr> = Vec::new();
    for form in forms {
        let is_equation = forms.contains(&vector::negated(form));
        let relation = if is_equation { Relation::Equal } else { Relation::AtMost };
        let (coefficients, constant) = (&form[..letters.len()], &form[letters.len()]);
        let is_alone = coefficients.iter().filter(|entry| !entry.is_zero()).count() == 1;
        let statement = match (vector::leads_negative(form), is_equation) {
            (true, true) => continue,
            (false, true) if is_alone => Expr::form(coefficients, letters).equals(Expr::integer(-constant)),
            (false, false) if is_alone => Expr::integer(-constant).related(relation, Expr::form(coefficients, letters)),
            (true, false) if is_alone => {
                Expr::form(&vector::negated(coefficients), letters).related(relation, Expr::integer(constant))
            }
            _ => Expr::compared(form, letters, relation),
        };
        let Expr::Chain(first, links) = &statement else { continue };
        let continued = statements.iter_mut().find_map(|earlier| match earlier {
            Expr::Chain(_, own) if !is_equation && own.last() == Some(&(relation, (**first).clone())) => Some(own),
            _ => None,
        });
        match continued {
            Some(own) => own.extend(links.iter().cloned()),
            None => statements.push(statement),
        }
    }
    Expr::all(statements)
}
