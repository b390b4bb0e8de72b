//! What every format says of a chamber.

use crate::complex::{Chamber, Chambers, Floors, Formula};
use crate::matrix::{Column, Matrix};
use crate::notation::{Expr, Format, Relation, Tables, inequalities, numerals};

pub struct FormulasDocument {
    /// With at least two rows.
    pub matrix: Matrix,
    pub chambers: Chambers,
    pub format: Format,
}

impl FormulasDocument {
    pub(super) fn variables(&self) -> Vec<Expr> {
        Expr::variables('s', self.matrix.height())
    }

    /// `W(s1, s2, …)`.
    pub(super) fn function(&self) -> Expr {
        Expr::letter('W').call(vec![self.variables()])
    }

    /// Whether chambers are written as the paper has them: by their steeper and flatter edges in the quadrant.
    pub(super) fn is_planar(&self) -> bool {
        self.matrix.height() == 2 && self.matrix.planar().is_ok()
    }

    pub(super) fn edges(&self, chamber: &Chamber) -> Option<[Column; 2]> {
        let edge = |ray: &[crate::number::Int]| Some(Column::new(ray[0].small()?, ray[1].small()?));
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
        let facets = chamber.facets.iter().map(|form| zero().related(Relation::AtMost, Expr::form(form, &variables)));
        let equations = self.chambers.equations.iter().map(|form| Expr::form(form, &variables).equals(zero()));
        facets.chain(equations).reduce(|all, next| all.related(Relation::And, next)).unwrap_or_else(zero)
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
