//! What every answer is worked out from.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use super::congruences::{Congruence, congruences};
use crate::error::{Error, Result};
use crate::explorer::BUDGET;
use crate::explorer::plot::Plane;
use crate::explorer::plot::rays::Rays;
use crate::explorer::state::State;
use crate::math::budget::{Meter, QUICK_STEPS, amount, product};
use crate::math::chambers::{Atlas, Cone, Detail};
use crate::math::count::System;
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, vector};
use crate::math::quasi::QuasiPolynomial;
use crate::math::reduction::Reduction;
use crate::math::two_rows::Partition;
use crate::write::names;

/// All that has been worked out about one matrix.
pub struct Model {
    pub system: System,
    atlas: Atlas,
    rays: Rays,
    /// The eliminated row and whether the form is general. The reduction is for these.
    options: (usize, bool),
    reduction: OnceCell<Result<Reduction>>,
    congruences: OnceCell<Vec<Congruence>>,
}

impl Model {
    pub fn new(state: &State) -> Result<Self> {
        let (system, matrix) = (System::new(state.matrix.clone(), BUDGET)?, state.matrix.clone());
        let atlas = match system.fan_routes() {
            Some(routes) => Atlas::of_fan(matrix, &routes.fan, BUDGET),
            None => Atlas::new(matrix, BUDGET),
        };
        Ok(Self {
            system,
            atlas,
            rays: state.rays(),
            options: (0, false),
            reduction: OnceCell::new(),
            congruences: OnceCell::new(),
        })
    }

    /// For a state with this matrix.
    pub fn scene<'a>(&'a mut self, state: &'a State) -> Scene<'a> {
        if std::mem::replace(&mut self.options, (state.eliminated(), state.general)) != self.options {
            self.reduction.take();
        }
        let Self { system, atlas, rays, .. } = &*self;
        Scene {
            state,
            point: state.ints(),
            plane: state.plane(),
            system,
            atlas,
            rays,
            named_tables: Cell::new(0),
            model: self,
        }
    }
}

/// A state with the mathematics of its matrix at hand.
pub struct Scene<'a> {
    pub state: &'a State,
    pub point: Vec<Int>,
    pub plane: Rc<Plane>,
    pub system: &'a System,
    pub atlas: &'a Atlas,
    pub rays: &'a Rays,
    /// How many periodic tables `T` this answer has named so far.
    pub named_tables: Cell<usize>,
    model: &'a Model,
}

impl Scene<'_> {
    /// The tuned routes, if the matrix has two nonnegative rows and so its walls fan out in the quadrant.
    pub fn fan_routes(&self) -> Option<&Partition> {
        self.system.fan_routes()
    }

    /// Whether each term is a scalar partition, so that its `L` is one number and its column lies along a wall.
    pub fn has_scalar_terms(&self) -> bool {
        self.matrix().height() <= 2
    }

    /// A fan's terms layer plots its walls' jumps, and those differ from the terms if some columns are parallel.
    pub fn plots_jumps_for_terms(&self) -> bool {
        self.state.has_fan() && self.has_parallel_columns()
    }

    pub fn reduction(&self) -> Result<&Reduction> {
        // The generators of the widest two-row matrix have this many entries in all.
        const MOST_ENTRIES: u64 = 1 << 16;
        let (matrix, state) = (self.matrix(), self.state);
        let new = || {
            let terms = amount(self.term_columns().len());
            if product([terms, amount(matrix.width()), amount(matrix.height() - 1)]) > MOST_ENTRIES {
                return Err(Error::budget("the terms are too long to show; `cayley reduce` writes them"));
            }
            Ok(Reduction::new(self.system, state.eliminated(), state.general))
        };
        self.model.reduction.get_or_init(new).as_ref().map_err(Clone::clone)
    }

    pub fn matrix(&self) -> &IntMatrix {
        &self.system.matrix
    }

    /// The columns that have a term of their own.
    pub fn term_columns(&self) -> Vec<usize> {
        let row = self.system.positive.matrix.rows().get(self.state.eliminated()).into_iter().flatten().enumerate();
        row.filter(|&(column, entry)| entry.is_positive() && self.rays.is_lone(column))
            .map(|(column, _)| column)
            .collect()
    }

    /// "c₂ = (1, 2)".
    pub fn column_name(&self, position: usize) -> String {
        format!("{} = {}", names::indexed('c', position), names::tuple(self.matrix().column(position)))
    }

    /// The selected chamber, or else the point's, or else the first. There is none if the chambers are too many to
    /// list and the point is outside them all.
    pub fn shown_cone(&self) -> Result<Option<Cone>> {
        let listed = |number: usize| self.atlas.all()?.get(number).cloned();
        let in_fan = self.fan_routes().map(|partition| self.state.shown_chamber(&partition.fan));
        match in_fan.or(self.state.chamber).and_then(listed) {
            Some(chosen) => Ok(Some(chosen)),
            None => Ok(self.atlas.locate(&self.point)?.or_else(|| listed(0))),
        }
    }

    /// A chamber's formula in all coordinates, under the budget of one result.
    pub fn formula(&self, cone: &Cone) -> Result<Rc<QuasiPolynomial>> {
        match self.fan_routes().zip(cone.number) {
            Some((partition, number)) => Ok(Rc::new(partition.region(number, BUDGET)?.formula)),
            None => self.atlas.formula(cone),
        }
    }

    /// The same, if it can be derived while the point is dragged.
    pub fn quick_formula(&self, cone: &Cone) -> Option<Rc<QuasiPolynomial>> {
        let rows: Vec<usize> = (0..self.point.len()).collect();
        match self.fan_routes() {
            Some(partition) => partition.formulas(BUDGET).ok()?.cost.is_quick().then(|| self.formula(cone).ok())?,
            None => self.atlas.formula_in(cone, &rows, Detail::Exact, QUICK_STEPS, &mut Meter::default()).ok(),
        }
    }

    /// Where a point lies, in words, with a condition for the columns' lattice that it breaks. It is empty if that
    /// would take long to find.
    pub fn place(&self, point: &[Int]) -> String {
        let place =
            if self.state.has_one_row() { Some("a scalar partition".into()) } else { self.place_in_atlas(point) };
        let conditions = self.model.congruences.get_or_init(|| congruences(self.matrix()));
        match (place, conditions.iter().find(|condition| !condition.holds(point))) {
            (Some(place), Some(broken)) if !place.starts_with("outside") => {
                format!("{place}, but off the lattice: {broken}")
            }
            (None, Some(broken)) => format!("off the lattice: {broken}"),
            (place, _) => place.unwrap_or_default(),
        }
    }

    fn place_in_atlas(&self, point: &[Int]) -> Option<String> {
        let is_zero = |form: &&Vec<Int>| vector::dot(*form, point).is_zero();
        if let Some(broken) = self.atlas.relations().ok()?.iter().find(|form| !is_zero(form)) {
            return Some(format!("outside the cone, which has {}", names::equation(broken)));
        }
        self.atlas.all()?;
        let Some(cone) = self.atlas.locate(point).ok()? else { return Some("outside the cone".into()) };
        let walls: Vec<&Vec<Int>> = cone.facets.iter().filter(is_zero).collect();
        Some(match (&walls[..], self.atlas.rank().ok()?) {
            _ if point.iter().all(Int::is_zero) => "at the origin".into(),
            (_, 1) => "on the ray".into(),
            ([], _) => format!("in chamber {}", names::chamber(cone.number?)),
            ([wall], _) => format!(
                "on the wall {}",
                self.wall_name(wall).map_or_else(|| names::equation(wall), |name| format!("of {name}"))
            ),
            _ => "where walls meet".into(),
        })
    }

    /// The ray that a wall lies along, if the cone has two dimensions.
    pub fn wall_ray(&self, form: &[Int]) -> Option<usize> {
        let first = *self.atlas.columns_on(form).first()?;
        (self.atlas.rank().ok()? == 2).then(|| self.rays.of_column(first))
    }

    /// A wall is named after the columns that lie in it. It has no name if they are too many.
    pub fn wall_name(&self, form: &[Int]) -> Option<String> {
        let columns = self.atlas.columns_on(form);
        let spanned =
            || (columns.len() <= 4).then(|| columns.iter().map(|&column| names::indexed('c', column)).collect());
        if self.wall_ray(form).is_some() { Some(names::columns(&columns)) } else { spanned() }
    }

    /// "c₁c₄: s₃ = s₂", or the equation alone.
    pub fn wall_title(&self, form: &[Int]) -> String {
        self.wall_name(form).map(|name| name + ": ").unwrap_or_default() + &names::equation(form)
    }
}
