//! What every format says of a chamber.

use crate::math::budget::{amount, progress};
use crate::math::chambers::{Chamber, Chambers, Floors, Formula};
use crate::math::matrix::{Column, IntMatrix};
use crate::math::number::Int;
use crate::math::problem::{InLetters, Shifted};
use crate::write::{Expr, Format, Relation, Tables, inequalities, numerals};

pub struct FormulasDocument {
    /// With at least two rows, unless it is a problem's.
    pub matrix: IntMatrix,
    pub chambers: Chambers,
    pub format: Format,
    /// For a problem.
    pub letters: Option<InLetters>,
}

impl FormulasDocument {
    /// The chambers, with a report of progress before each.
    pub(super) fn in_turn(&self) -> impl Iterator<Item = &Chamber> {
        let list = &self.chambers.list;
        list.iter().enumerate().map(|(done, chamber)| {
            progress::report(amount(done), amount(list.len()));
            chamber
        })
    }

    /// The chambers' coordinates.
    pub(super) fn variables(&self) -> Vec<Expr> {
        match &self.letters {
            Some(InLetters { terms: None, .. }) => self.letters(),
            _ => Expr::variables('s', self.matrix.height()),
        }
    }

    pub(super) fn letters(&self) -> Vec<Expr> {
        let symbol = |name: &String| {
            let name = if self.format == Format::Python { super::python::parameter(name) } else { name.clone() };
            let mut characters = name.chars();
            Expr::symbol(characters.next().unwrap_or('n'), characters.as_str())
        };
        self.letters.iter().flat_map(|letters| &letters.names).map(symbol).collect()
    }

    /// A problem's count as a sum of values of `V`, if the chambers are not in its letters.
    pub(super) fn sum_of_values(&self) -> Option<Expr> {
        let letters = self.letters();
        let term = |Shifted { weight, point }: &Shifted| {
            let value = Expr::letter('V').call(vec![point.iter().map(|form| affine(form, &letters)).collect()]);
            Expr::product([Expr::integer(weight), value])
        };
        Some(Expr::sum(self.letters.as_ref()?.terms.as_ref()?.iter().map(term)))
    }

    /// The name of what the chambers' formulas give.
    pub(super) fn function_name(&self) -> char {
        if self.letters.as_ref().is_some_and(|letters| letters.terms.is_some()) { 'V' } else { 'W' }
    }

    /// `W(s1, s2, …)`.
    pub(super) fn function(&self) -> Expr {
        Expr::letter(self.function_name()).call(vec![self.variables()])
    }

    /// A problem with a single row leaves out the row of zeros that its chambers have.
    pub(super) fn equations(&self) -> &[Vec<Int>] {
        if self.matrix.height() == 1 { &[] } else { &self.chambers.equations }
    }

    /// Whether chambers are written as the paper has them: by their steeper and flatter edges in the quadrant.
    pub(super) fn is_planar(&self) -> bool {
        self.letters.is_none() && self.matrix.height() == 2 && self.matrix.two_rows().is_ok()
    }

    pub(super) fn edges(&self, chamber: &Chamber) -> Option<[Column; 2]> {
        let edge = |ray: &[Int]| Some(Column::new(ray[0].small()?, ray[1].small()?));
        self.is_planar().then_some(())?;
        Some([edge(chamber.rays.first()?)?, edge(chamber.rays.last()?)?])
    }

    pub(super) fn name(chamber: &Chamber) -> String {
        chamber.number.map_or_else(|| "of the point".into(), numerals::chamber)
    }

    /// The inequalities of the facets, then the equations.
    pub(super) fn conditions(&self, chamber: &Chamber) -> Expr {
        if let Some([steep, flat]) = self.edges(chamber) {
            return inequalities(steep, flat);
        }
        let (variables, zero) = (self.variables(), || Expr::integer(0));
        if let ([n], [least, most]) = (&variables[..], &chamber.facets[..]) {
            let [least, most] = [-&least[1], most[1].clone()].map(Expr::integer);
            let from = least.clone().related(Relation::AtMost, n.clone());
            return if least == most { n.clone().equals(most) } else { from.related(Relation::AtMost, most) };
        }
        // Each term goes to the side where it is positive.
        let compared = |form: &Vec<Int>, relation: Relation| {
            let side = |sign: i64| form.iter().map(|entry| (entry * &sign.into()).max(Int::ZERO)).collect::<Vec<_>>();
            let sign = if relation == Relation::Equal { 1 } else { -1 };
            affine(&side(sign), &variables).related(relation, affine(&side(-sign), &variables))
        };
        let facets = chamber.facets.iter().map(|form| compared(form, Relation::AtMost));
        let equations = self.equations().iter().map(|form| compared(form, Relation::Equal));
        facets
            .chain(equations)
            .reduce(|all, next| all.related(Relation::And, next))
            .unwrap_or_else(|| zero().equals(zero()))
    }

    /// The formula, with `corner` for the share of each corner that it has.
    pub(super) fn formula(&self, chamber: &Chamber, tables: &mut Tables, corner: impl Fn(Expr) -> Expr) -> Expr {
        match &chamber.formula {
            Formula::Waves(waves) => tables.sum(waves.iter().cloned(), &self.variables()),
            Formula::Floors(_, corners) => {
                Expr::sum(corners.iter().map(|&number| corner(Expr::symbol('C', number + 1))))
            }
        }
    }

    /// The corners that all formulas share, if they are in floors.
    pub(super) fn floors(&self) -> Option<&Floors> {
        match &self.chambers.list.first()?.formula {
            Formula::Floors(floors, _) => Some(floors),
            Formula::Waves(_) => None,
        }
    }
}

/// A form in the variables. An entry past them is its constant.
fn affine(form: &[Int], variables: &[Expr]) -> Expr {
    Expr::linear(form.iter().zip(variables.iter().cloned()), form.get(variables.len()).unwrap_or(&Int::ZERO))
}
