//! The steps from a column's partial fraction to its term.
//!
//! For the column `(b, β)`: `term = (1/β) Σ_ζ ζ^−s2 [z^L] Π_j 1/(1 − ζ^β_j z^d_j)`, over the roots `ζ^β = 1`.

use super::series::{coefficient, geometric};
use crate::explorer::blocks::{Block, Choice, Table};
use crate::explorer::panels::shared::level_definition;
use crate::explorer::scene::Scene;
use crate::explorer::{Edit, Panel};
use crate::matrix::Column;
use crate::notation::terms::{Writer, scalar};
use crate::notation::{Expr, Operator, Relation, names};
use crate::reduction::{Kind, Row, Term};

type Step = (&'static str, Vec<Block>);

pub struct Derivation<'a> {
    pub scene: &'a Scene<'a>,
    pub column: usize,
    pub term: &'a Term,
}

/// `t(c_i)`.
pub fn name(column: usize) -> Expr {
    Expr::letter('t').call(vec![vec![Expr::symbol('c', column + 1)]])
}

/// `G_i(x, y)`.
pub fn fraction(column: usize, arguments: [Expr; 2]) -> Expr {
    Expr::symbol('G', column + 1).call(vec![arguments.into()])
}

fn z(exponent: Expr) -> Expr {
    Expr::letter('z').power(exponent)
}

impl Derivation<'_> {
    pub fn steps(&self) -> Vec<Step> {
        let last = if self.term.kind == Kind::General { self.weights() } else { self.coprime() };
        vec![self.roots(), self.coefficients(), last, self.flips(), self.result()]
    }

    /// The variable that is kept, then the one that is eliminated.
    pub fn letters(&self) -> [char; 2] {
        if self.scene.state.options.eliminated == Row::First { ['y', 'x'] } else { ['x', 'y'] }
    }

    /// The coordinate that is kept and the one that is eliminated, as text.
    fn coordinates(&self) -> [String; 2] {
        let letter = if self.scene.reduction.families.is_empty() { 's' } else { 'r' };
        self.letters().map(|variable| names::indexed(letter, usize::from(variable == 'y')))
    }

    fn writer(&self) -> Writer<'_> {
        Writer(self.scene.reduction)
    }

    fn level(&self) -> Expr {
        Expr::symbol('L', self.column + 1)
    }

    fn determinants(&self) -> impl Iterator<Item = i64> {
        self.term.others.iter().map(|&other| self.term.pivot.determinant(other))
    }

    /// `ζ^exponent`, which is left out where 1 is the only root.
    fn root(&self, exponent: Expr) -> Expr {
        if self.term.pivot.beta == 1 { Expr::integer(1) } else { Expr::letter('ζ').power(exponent) }
    }

    /// `(1/β) Σ_ζ body`.
    fn mean(&self, body: Expr) -> Expr {
        let (beta, one) = (self.term.pivot.beta, || Expr::integer(1));
        if beta == 1 {
            return body;
        }
        let sum = body.ranging(Operator::Sum, self.root(Expr::integer(beta)).equals(one()), None);
        Expr::product([one().over(Expr::integer(beta)), sum])
    }

    /// Each other column's monomial at a root: `ζ^β_j z^d_j`.
    fn monomials(&self) -> impl Iterator<Item = Expr> {
        let at_root =
            |(other, d): (&Column, i64)| Expr::product([self.root(Expr::integer(other.beta)), z(Expr::integer(d))]);
        self.term.others.iter().zip(self.determinants()).map(at_root)
    }

    fn other_factors(&self) -> Expr {
        Expr::product(self.monomials().map(geometric))
    }

    /// The column's fraction, with `z^β` for the kept variable.
    fn own_fraction(&self) -> Expr {
        let [kept, eliminated] = self.letters();
        let (power, other) = (z(Expr::integer(self.term.pivot.beta)), Expr::letter(eliminated));
        fraction(self.column, if kept == 'x' { [power, other] } else { [other, power] })
    }

    fn roots(&self) -> Step {
        let (Column { b, beta }, [kept, eliminated]) = (self.term.pivot, self.letters());
        let raised = |exponent: i64| match exponent {
            0 => "1".to_owned(),
            1 => "z".to_owned(),
            _ => format!("z{}", names::superscript(exponent)),
        };
        let place = match (beta, b) {
            (1, _) => raised(-b),
            (_, 0) => format!("ζ, for each of the {beta} roots of unity ζ with ζ{} = 1", names::superscript(beta)),
            _ => format!(
                "ζ{}, for each of the {beta} roots of unity ζ with ζ{} = 1",
                raised(-b),
                names::superscript(beta)
            ),
        };
        let mut blocks = vec![Block::Text(format!(
            "Put {kept} = {}. The factor of {} has a pole at {eliminated} = {place}.",
            raised(beta),
            self.scene.column_name(self.column)
        ))];
        if !self.term.others.is_empty() {
            let times = if beta == 1 { "" } else { "a power of ζ times " };
            let text = format!(
                "There another column’s monomial is {times}z to the power d, its determinant with this column."
            );
            blocks.extend([Block::Text(text), Block::Table(self.determinant_table())]);
        }
        let pole =
            geometric(Expr::product([self.root(Expr::integer(-1)), z(Expr::integer(b)), Expr::letter(eliminated)]));
        blocks.push(Block::Formula(self.own_fraction().equals(self.mean(Expr::product([pole, self.other_factors()])))));
        ("This column’s fraction", blocks)
    }

    fn determinant_table(&self) -> Table {
        let (Column { b, beta }, scene) = (self.term.pivot, self.scene);
        let row = |((&position, other), d): ((&usize, &Column), i64)| {
            let name = Choice::plain(scene.column_name(position)).of_wall(scene.partition.fan.wall_of(position));
            vec![
                name,
                Choice::plain(format!("{}·{beta} − {b}·{}", other.b, other.beta)),
                Choice::plain(names::number(d)),
            ]
        };
        Table {
            name: "determinants".into(),
            head: ["Other column", "Determinant", "d"].map(Choice::plain).into(),
            rows: self.term.other_positions.iter().zip(&self.term.others).zip(self.determinants()).map(row).collect(),
            ..Table::default()
        }
    }

    fn coefficients(&self) -> Step {
        let ([kept, eliminated], [kept_sum, eliminated_sum]) = (self.letters(), self.coordinates());
        let [_, height] = self.writer().oriented();
        let phase = || self.root(height.clone().negated());
        let shift = z(Expr::linear([(self.term.pivot.b, height.clone())], 0));
        let taken = coefficient(Expr::letter(eliminated).power(height.clone()), self.own_fraction());
        let summand = Expr::product([phase(), coefficient(z(self.level()), self.other_factors())]);
        let blocks = vec![
            Block::Text(format!(
                "Only the first factor holds {eliminated}, and it is a geometric series. Take the coefficient of \
                 {eliminated} to the power {eliminated_sum}."
            )),
            Block::Formula(taken.equals(self.mean(Expr::product([phase(), shift, self.other_factors()])))),
            Block::Text(format!(
                "Then take that of {kept} to the power {kept_sum}, expanding in rising powers of z. The power of z that \
                 the other factors must supply is {}, the determinant of the point with this column.",
                names::indexed('L', self.column)
            )),
            Block::Formula(level_definition(self.scene, self.column, self.term)),
            Block::Formula(name(self.column).equals(self.mean(summand))),
        ];
        ("Two coefficients", blocks)
    }

    fn coprime(&self) -> Step {
        let (Column { b, beta }, level) = (self.term.pivot, names::indexed('L', self.column));
        let reason = if beta == 1 {
            "There is one pole, so no root of unity appears.".to_owned()
        } else {
            format!(
                "Because {b} and {beta} are coprime, each ζ is ω{} for one root ω with ω{} = 1. Putting ωz for z in the \
                 summand with ζ = 1 shows that it equals the summand of that ζ. So the {beta} summands are equal. No \
                 other step needs coprime entries.",
                names::superscript(-b),
                names::superscript(beta)
            )
        };
        let plain =
            coefficient(z(self.level()), Expr::product(self.determinants().map(|d| geometric(z(Expr::integer(d))))));
        let blocks = vec![
            Block::Text(format!(
                "{reason} What is left is the scalar partition of {level}, with the determinants as generators."
            )),
            Block::Formula(name(self.column).equals(plain).equals(scalar(self.level(), self.determinants()))),
        ];
        ("Cayley’s form", blocks)
    }

    fn weights(&self) -> Step {
        let (Column { b, beta }, writer) = (self.term.pivot, self.writer());
        let (k, jx, jy) = (|| Expr::letter('k'), || Expr::symbol('j', 'x'), || Expr::symbol('j', 'y'));
        let below_beta = |body: Expr, index: Expr| {
            body.ranging(Operator::Sum, index.equals(Expr::integer(0)), Some(Expr::integer(beta - 1)))
        };
        let weighted = |body: Expr| {
            Expr::product([Expr::letter('a').entry(vec![jx(), jy()]), body]).ranging(Operator::Sum, jx(), None)
        };
        let numerator = Expr::product(self.monomials().map(|u| Expr::Tuple(vec![below_beta(u.power(k()), k())])));
        let expanded = weighted(Expr::product([self.root(jy()), z(Expr::linear([(beta, jx()), (-b, jy())], 0))]));
        let argument = Expr::sum([self.level(), Expr::linear([(-beta, jx()), (b, jy())], 0)]).over(Expr::integer(beta));
        let [_, height] = self.coordinates();
        let blocks = vec![
            Block::Text(format!(
                "{} For each other column’s monomial u, write 1/(1 − u) as the sum of the powers of u below {beta}, over \
                 1 − u{}. These denominators hold no root of unity. Multiplying out the numerators gives the weights a, which form a table with two indices j.",
                self.why_general(),
                names::superscript(beta)
            )),
            Block::Formula(numerator.equals(below_beta(expanded, jy()))),
            Block::Text(format!(
                "The mean over the roots keeps the one row of weights that the remainder of {height} picks. Each weight \
                 multiplies a scalar partition, with the determinants as generators."
            )),
            Block::Formula(
                name(self.column)
                    .equals(weighted(scalar(argument, self.determinants())))
                    .related(Relation::And, writer.table_row(self.term)),
            ),
            Block::actions([Choice::new(
                "Show the table",
                [Edit::Panel(Panel::Tables), Edit::Column(self.column)],
                false,
            )]),
        ];
        ("The weights", blocks)
    }

    fn why_general(&self) -> String {
        let (scene, gcd) = (self.scene, self.term.pivot.gcd());
        if gcd == 1 {
            return "Cayley’s form holds for this column, but the general one is asked for.".into();
        }
        let point = scene.state.options.eliminated.orient(&scene.point);
        let is_plain = scene.reduction.families.is_empty() && point.in_quadrant();
        let term = scene.term_value(self.column).filter(|_| is_plain);
        let both = term.and_then(|term| Some((self.term.scalar.value(&self.term.pivot.level(&point)).ok()?, term)));
        let example = both.filter(|(alone, term)| alone != term).map(|(alone, term)| {
            let [alone, term] = [alone, term].map(|value| names::abridged(value, 41));
            format!(" At {} that would give {alone}, and the mean is {term}.", names::point(&scene.point))
        });
        format!(
            "The entries share the factor {gcd}, so the summands can differ, and Cayley’s form, which keeps only ζ = 1, \
             does not apply.{}",
            example.unwrap_or_default()
        )
    }

    fn flips(&self) -> Step {
        let (title, flipped) = ("Sign flips", &self.term.scalar);
        let Some(d) = self.determinants().find(|&d| d < 0) else {
            return (title, vec![Block::text("No determinant is negative, so nothing flips.")]);
        };
        let power = || z(Expr::integer(-d));
        let rule = geometric(z(Expr::integer(d))).equals(Expr::product([power(), geometric(power())]).negated());
        let after = scalar(Expr::linear([(1, Expr::letter('n'))], flipped.shift), &flipped.generators);
        let text = format!(
            "In rising powers of z, each negative determinant changes the sign and lowers the argument n by its size. \
             Negative here: {} of {}.",
            flipped.flips,
            self.term.others.len()
        );
        let effect = scalar(Expr::letter('n'), self.determinants()).equals(after.negated_if(flipped.is_negated()));
        (title, vec![Block::Text(text), Block::Formula(rule), Block::Formula(effect)])
    }

    fn result(&self) -> Step {
        let (scene, writer) = (self.scene, self.writer());
        let mut equation = name(self.column).equals(writer.term(self.term));
        if self.term.kind == Kind::General {
            equation = equation.related(Relation::And, writer.table_row(self.term));
        }
        let mut text = format!("It is zero wherever {} is negative.", names::indexed('L', self.column));
        let summed = if scene.reduction.families.is_empty() { "" } else { ", summed over the convolution," };
        if let Some(value) = scene.term_value(self.column).filter(|_| scene.point.in_quadrant()) {
            text.extend([format!(" At {}{summed} it gives {}.", names::point(&scene.point), names::number(value))]);
        }
        ("The term", vec![Block::Formula(equation), Block::Text(text)])
    }
}
