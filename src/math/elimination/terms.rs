//! The terms and the families of parallel columns.

use crate::error::{Error, Result};
use crate::math::count::System;
use crate::math::number::{Int, Order, add_multiple, vector};
use crate::math::reduction::Kind;

/// Two or more columns `u_k · direction`.
#[derive(Debug)]
pub struct Family {
    pub columns: Vec<usize>,
    /// Primitive, in the matrix's own coordinates.
    pub direction: Vec<Int>,
    /// The `u_k`, ascending.
    pub multiples: Vec<Int>,
}

/// `± W(L + shift; generators)`, or `± Σ_jx a[jx, jy] W((L + b jy)/β − jx + shift; generators)` with `jy = ρ mod β`.
#[derive(Debug)]
pub struct Term {
    pub kind: Kind,
    /// An axis term has none. It is `W(s'; generators)` where `ρ = 0`.
    pub column: Option<usize>,
    pub b: Vec<Int>,
    pub beta: Int,
    /// The other columns outside every family, each as `b_j` and `β_j`.
    pub others: Vec<(Vec<Int>, Int)>,
    /// `L`: one form in `s` for each row that is kept.
    pub level: Vec<Vec<Int>>,
    /// Lexicographically positive and ascending.
    pub generators: Vec<Vec<Int>>,
    /// The sum of the generators that were flipped, as they were before.
    pub shift: Vec<Int>,
    pub is_negated: bool,
}

/// `W(s) = Σ_l Π_families W(l; u) · Σ_terms term(s − Σ l · direction)`, where a term is zero unless every form of
/// `rows` is nonnegative.
#[derive(Debug)]
pub struct Elimination {
    /// The change of rows, as forms in `s`. There are at least two.
    pub rows: Vec<Vec<Int>>,
    /// The one of them that is `ρ`.
    pub eliminated: usize,
    pub families: Vec<Family>,
    /// Never empty.
    pub terms: Vec<Term>,
}

impl Elimination {
    /// Eliminates the row `eliminated`, counted from 0, or else the last. A single row has a row of zeros put under it.
    pub fn new(system: &System, eliminated: Option<usize>, is_general: bool) -> Result<Self> {
        let matrix = system.matrix.padded();
        let height = matrix.height();
        let eliminated = eliminated.unwrap_or(height - 1);
        if eliminated >= height {
            let rows = system.matrix.height();
            return Err(Error::input(format!(
                "there is no row {}; the matrix has {rows}",
                eliminated.saturating_add(1)
            )));
        }
        let mut rows: Vec<Vec<Int>> = (0..height).map(|i| vector::unit(height, i)).collect();
        for (row, changed) in rows.iter_mut().zip(system.positive.change.iter().flatten()) {
            row[..changed.len()].clone_from_slice(changed);
        }
        let columns = matrix.columns();
        let (families, lone) = families(&columns);
        let split = |j: usize| {
            let mut b: Vec<Int> = rows.iter().map(|row| vector::dot(row, &columns[j])).collect();
            let beta = b.remove(eliminated);
            (b, beta)
        };
        let term = |kind: Kind, column: Option<usize>, (b, beta): (Vec<Int>, Int)| {
            let others: Vec<_> = lone.iter().filter(|&&j| Some(j) != column).map(|&j| split(j)).collect();
            let kept = rows.iter().enumerate().filter(|&(i, _)| i != eliminated);
            let level =
                kept.zip(&b).map(|((_, row), b)| vector::combination(&beta, row, b, &rows[eliminated])).collect();
            let (mut shift, mut is_negated) = (vec![Int::ZERO; height - 1], false);
            let mut generators: Vec<Vec<Int>> =
                others.iter().map(|other| vector::combination(&beta, &other.0, &other.1, &b)).collect();
            for generator in generators.iter_mut().filter(|generator| vector::leads_negative(generator)) {
                add_multiple(&mut shift, &Int::ONE, generator);
                (*generator, is_negated) = (vector::negated(generator), !is_negated);
            }
            generators.order();
            Term { kind, column, b, beta, others, level, generators, shift, is_negated }
        };
        let kind = |j: usize| {
            if is_general || vector::content(&columns[j]) > Int::ONE { Kind::General } else { Kind::Classic }
        };
        let pivots = lone.iter().map(|&j| (j, split(j))).filter(|(_, (_, beta))| beta.is_positive());
        let mut terms: Vec<Term> = pivots.map(|(j, pivot)| term(kind(j), Some(j), pivot)).collect();
        if terms.is_empty() {
            terms.push(term(Kind::Axis, None, (vec![Int::ZERO; height - 1], Int::ONE)));
        }
        Ok(Self { rows, eliminated, families, terms })
    }
}

/// The families, and the columns that are in none.
fn families(columns: &[Vec<Int>]) -> (Vec<Family>, Vec<usize>) {
    let mut rays: Vec<Family> = Vec::new();
    for (j, column) in columns.iter().enumerate() {
        let direction = vector::primitive(column.clone());
        let position = rays.iter().position(|ray| ray.direction == direction).unwrap_or(rays.len());
        if position == rays.len() {
            rays.push(Family { columns: Vec::new(), direction, multiples: Vec::new() });
        }
        rays[position].columns.push(j);
        rays[position].multiples.push(vector::content(column));
    }
    let lone = rays.extract_if(.., |ray| ray.columns.len() == 1).map(|ray| ray.columns[0]).collect();
    for family in &mut rays {
        family.multiples.order();
    }
    (rays, lone)
}
