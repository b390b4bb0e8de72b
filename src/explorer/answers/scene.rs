//! What every answer is worked out from.

use std::cell::OnceCell;
use std::ops::Deref;
use std::rc::Rc;

use crate::error::{Error, Result};
use crate::explorer::plot::Plane;
use crate::explorer::plot::rays::Rays;
use crate::explorer::state::State;
use crate::math::budget::{amount, product};
use crate::math::chambers::{Atlas, Cone};
use crate::math::count::System;
use crate::math::elimination::Elimination;
use crate::math::matrix::{IntMatrix, Point};
use crate::math::number::{Int, vector};
use crate::math::reduction::Reduction;
use crate::math::two_rows::{Partition, Place};
use crate::write::names;

/// All that has been worked out about one matrix.
pub struct Model {
    pub system: System,
    atlas: Atlas,
    rays: Rays,
    /// The eliminated row and whether the form is general, for the two reductions.
    options: (usize, bool),
    reduction: OnceCell<Reduction>,
    elimination: OnceCell<Result<Elimination>>,
}

impl Model {
    pub fn new(state: &State) -> Result<Self> {
        let (system, atlas) = (System::new(state.matrix.clone())?, Atlas::new(state.matrix.clone()));
        let (options, reduction, elimination) = Default::default();
        Ok(Self { system, atlas, rays: state.rays(), options, reduction, elimination })
    }

    /// For a state with this matrix.
    pub fn scene<'a>(&'a mut self, state: &'a State) -> Scene<'a> {
        if std::mem::replace(&mut self.options, (state.eliminated(), state.general)) != self.options {
            (self.reduction, self.elimination) = Default::default();
        }
        let Self { system, atlas, rays, .. } = &*self;
        Scene { state, point: state.ints(), plane: state.plane(), system, atlas, rays, model: self }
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
    model: &'a Model,
}

/// A scene whose matrix is of the paper's kind, which has faster routes and more to show.
pub struct Double<'a> {
    scene: &'a Scene<'a>,
    pub point: Point,
    pub partition: &'a Partition,
    pub reduction: &'a Reduction,
}

impl<'a> Deref for Double<'a> {
    type Target = Scene<'a>;

    fn deref(&self) -> &Scene<'a> {
        self.scene
    }
}

impl Scene<'_> {
    pub fn double(&self) -> Option<Double<'_>> {
        let partition = self.system.in_quadrant()?;
        let reduction =
            self.model.reduction.get_or_init(|| Reduction::of_columns(&partition.columns, self.state.options()));
        Some(Double { scene: self, point: self.state.cell(), partition, reduction })
    }

    pub fn elimination(&self) -> Result<&Elimination> {
        // As many as two rows of the most columns have.
        const MOST_ENTRIES: u64 = 1 << 16;
        let (matrix, state) = (self.matrix(), self.state);
        let new = || {
            let terms = amount(self.term_columns().len());
            if product([terms, amount(matrix.width()), amount(matrix.height() - 1)]) > MOST_ENTRIES {
                return Err(Error::budget("the terms are too long to show; `cayley reduce` writes them"));
            }
            Elimination::new(self.system, Some(state.eliminated()), state.general)
        };
        self.model.elimination.get_or_init(new).as_ref().map_err(Clone::clone)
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
        format!("{} = {}", names::indexed('c', position), names::tuple(self.matrix().padded().column(position)))
    }

    /// The selected chamber, or else the point's, or else the first. There is none if they cannot be listed and the
    /// point is outside.
    pub fn shown_cone(&self) -> Result<Option<Cone>> {
        let listed = |number: usize| self.atlas.all()?.get(number).cloned();
        match self.state.chamber.and_then(listed) {
            Some(chosen) => Ok(Some(chosen)),
            None => Ok(self.atlas.locate(&self.point)?.or_else(|| listed(0))),
        }
    }

    /// Where a point lies, in words. It is empty if that would take long to find.
    pub fn place(&self, point: &[Int]) -> String {
        if self.state.has_one_row() {
            return "a scalar partition".into();
        }
        let Some(fan) = self.system.in_quadrant().map(|partition| &partition.fan) else {
            return self.place_in_atlas(point).unwrap_or_default();
        };
        match fan.place(&Point::new(point[0].to_big(), point[1].to_big())) {
            Place::Outside => "outside the cone".into(),
            Place::Origin => "at the origin".into(),
            Place::Wall(_) if fan.chambers() == 0 => "on the ray".into(),
            Place::Wall(wall) => format!("on the wall of {}", names::wall(&fan.rays[wall])),
            Place::Chamber(chamber) => format!("in chamber {}", names::chamber(chamber)),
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

    /// A wall goes by the columns that lie in it, unless they are too many to tell it by.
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
