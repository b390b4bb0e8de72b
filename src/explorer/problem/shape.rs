//! A problem's shape as a panel: the whole of it, or with too many dimensions a cut through one solution.

use super::Study;
use super::picture::Subject;
use super::region::{Region, problem_at};
use crate::error::Result;
use crate::explorer::panels::Listing;
use crate::explorer::panels::blocks::{Block, Choice};
use crate::explorer::shape::{MOST_DIMENSIONS, Shape};
use crate::explorer::state::posed::fixed_at;
use crate::explorer::{Edit, View};
use crate::math::number::{Int, vector};
use crate::math::problem::{Conditions, Domain, Problem};
use crate::write::names;

/// The shape with dots that cannot be chosen, since they are not those of the list of solutions.
fn inert(mut shape: Shape) -> Shape {
    shape.dots.iter_mut().for_each(|dot| dot.rank = None);
    shape
}

impl Study<'_> {
    fn conditions(&self) -> &Conditions {
        &self.inquiry.problem.conditions
    }

    pub fn shape_panel(&self) -> Result<Vec<Block>> {
        if self.conditions().dimension() <= MOST_DIMENSIONS {
            return Ok(vec![Block::Shape(self.shape()?)]);
        }
        let unknowns = self.fixed()?.unknowns().count();
        let is_valid = |free: &Vec<usize>| {
            free.last().is_some_and(|&last| last < unknowns)
                && self.holding_all_but(free).dimension() <= MOST_DIMENSIONS
        };
        let Some(free) = self.state.cut.clone().filter(is_valid) else {
            let corners = Region::new(self.conditions(), &self.values).corners;
            let known = corners.map(|all| format!(" It has {}.", names::counted(all.len(), "corner")));
            let text = format!("With {} free directions the shape is not drawn.", self.conditions().dimension());
            let firsts = (2..=unknowns).map(|count| (0..count).collect::<Vec<usize>>());
            let first = firsts.into_iter().find(|free| self.holding_all_but(free).dimension() == 2);
            let offer = Choice::new("Show a cut", [Edit::Cut(first)], false);
            return Ok(vec![Block::Text(text + &known.unwrap_or_default()), Block::actions([offer])]);
        };
        let choice = |(unknown, name): (usize, &str)| {
            let toggled: Vec<usize> =
                (0..unknowns).filter(|other| free.contains(other) != (*other == unknown)).collect();
            let edit = is_valid(&toggled).then_some(Edit::Cut(Some(toggled)));
            Choice::new(names::pretty(name), edit, free.contains(&unknown))
        };
        let mut blocks = Block::or_refusal(self.cut(&free));
        blocks.push(Block::Choices("Free to vary".into(), self.fixed()?.unknowns().enumerate().map(choice).collect()));
        blocks.push(Block::actions([Choice::new("Hide the cut", [Edit::Cut(None)], false)]));
        Ok(blocks)
    }

    /// At a negative dilation, it is the shape whose interior points the formula counts.
    fn shape(&self) -> Result<Shape> {
        let Some(opposite) = self.opposite() else {
            let mut shape = self.shape_at(&self.values, self.fixed()?)?;
            shape.dots.iter_mut().for_each(|dot| dot.is_chosen = dot.rank == self.state.solution);
            return Ok(shape);
        };
        let lead = format!("At {} = {}: ", self.state.coordinate_name(0), names::abridged(&opposite, 21));
        let values = [opposite];
        let shape = inert(self.shape_at(&values, &fixed_at(&self.inquiry.problem, &values)?)?);
        Ok(Shape { caption: lead + &shape.caption, ..shape })
    }

    fn shape_at(&self, values: &[Int], fixed: &Problem) -> Result<Shape> {
        // Longer coordinates would be shortened when a drag writes the hull anew.
        const LONGEST_BITS: u64 = 20;
        let conditions = self.conditions();
        // The rulers are those of a somewhat larger value, so that the shape is seen to grow with its letter.
        let frame = match values {
            [value] => {
                let doubled = std::iter::successors(Some(Int::from(8)), |own| Some(own + own));
                let rounds = doubled.flat_map(|own| [own.clone(), (&own * &3.into()).exact_div(&2.into())]);
                [2.into(), 4.into()].into_iter().chain(rounds).find(|own| own >= value)
            }
            _ => None,
        };
        let frame = frame.and_then(|value| Region::new(conditions, &[value]).corners).unwrap_or_default();
        let is_short = conditions
            .vertices
            .iter()
            .all(|at| vector::bits(at.numerators.iter().chain([&at.denominator])) <= LONGEST_BITS);
        let is_draggable = self.state.view == View::Problem && conditions.names.len() == 2 && is_short;
        let mut subject = Subject::new(conditions, values, fixed)?;
        subject.is_relative = values != self.values;
        Ok(subject.shape(&frame, if is_draggable { &conditions.vertices } else { &[] }))
    }

    /// The conditions with each unknown that is not `free` made a letter.
    fn holding_all_but(&self, free: &[usize]) -> Conditions {
        let mut held = self.conditions().clone();
        let unknowns = held.domains.iter_mut().filter(|domain| **domain != Domain::Letter);
        unknowns.enumerate().filter(|(unknown, _)| !free.contains(unknown)).for_each(|(_, own)| *own = Domain::Letter);
        held
    }

    fn cut(&self, free: &[usize]) -> Result<Vec<Block>> {
        let rank = self.state.solution.clone().unwrap_or_default();
        let Some(solution) = Listing::of_problem(self.fixed()?).page(&rank, 1)?.0.pop() else {
            return Ok(vec![Block::text("A cut passes through the chosen solution, and there is none.")]);
        };
        let (held, mut letters, mut unknowns) = (self.holding_all_but(free), self.values.iter(), solution.iter());
        let value = |name: usize| {
            let value = if self.conditions().is_letter(name) { letters.next() } else { unknowns.next() };
            value.filter(|_| held.is_letter(name)).cloned()
        };
        let values: Vec<Int> = (0..held.names.len()).filter_map(value).collect();
        let shape = inert(Subject::new(&held, &values, &problem_at(&held, &values)?)?.shape(&[], &[]));
        let number = names::abridged(rank + 1u8, 21);
        Ok(vec![
            Block::Shape(Shape { name: "cut".into(), caption: format!("The cut: {}", shape.caption), ..shape }),
            Block::Text(format!("Only the chosen unknowns vary. The others are held as in solution {number}.")),
        ])
    }
}
