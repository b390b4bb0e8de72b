//! The steps from a column's partial fraction to its term.
//!
//! For the column `(b, β)`: `term = (1/β) Σ_ζ ζ^−ρ [z^L] Π_j 1/(1 − ζ^β_j z^d_j)`, over the roots `ζ^β = 1`. Here `ρ`
//! is the eliminated coordinate. With more than two rows, `b`, `z`, `L` and `d_j` are vectors.

use super::series::{coefficient, geometric, letters, monomial, raised, spelled};
use crate::explorer::answers::scene::Scene;
use crate::explorer::panels::blocks::{Block, Choice, Table};
use crate::explorer::panels::shared::{common_factor, smaller};
use crate::explorer::{Edit, Panel};
use crate::math::budget::{Meter, QUICK_STEPS};
use crate::math::number::{self, Int};
use crate::math::reduction::{Kind, Split, Term};
use crate::write::reduction::{Writer, flipped};
use crate::write::{Expr, Operator, Relation, names};

type Step = (&'static str, Vec<Block>);

pub struct Derivation<'a> {
    scene: &'a Scene<'a>,
    writer: Writer<'a>,
    column: usize,
    term: &'a Term,
    /// The variables of the rows that are kept, and the `z` that is a root of each.
    kept: Vec<Expr>,
    z: Vec<Expr>,
    eliminated: Expr,
    determinants: Vec<Vec<Int>>,
}

/// `t(c_i)`.
pub fn name(column: usize) -> Expr {
    Expr::letter('t').call(vec![vec![Expr::symbol('c', column + 1)]])
}

/// `G_i(x, y)`.
pub fn fraction(column: usize, arguments: Vec<Expr>) -> Expr {
    Expr::symbol('G', column + 1).call(vec![arguments])
}

/// A product of powers as running text. It is empty where that is 1.
fn spelled_monomial(variables: impl IntoIterator<Item = String>, exponents: &[Int]) -> String {
    let power = |(variable, exponent): (String, &Int)| {
        if *exponent == Int::ONE { variable } else { variable + &names::superscript(exponent) }
    };
    variables.into_iter().zip(exponents).filter(|(_, exponent)| !exponent.is_zero()).map(power).collect()
}

impl<'a> Derivation<'a> {
    pub fn new(scene: &'a Scene<'a>, writer: Writer<'a>, column: usize, term: &'a Term) -> Self {
        let mut kept = letters(scene.matrix().height());
        let eliminated = kept.remove(scene.state.eliminated());
        let z = if kept.len() == 1 { vec![Expr::letter('z')] } else { Expr::variables('z', kept.len()) };
        Self { scene, writer, column, term, kept, z, eliminated, determinants: term.determinants() }
    }

    pub fn steps(&self) -> Vec<Step> {
        let last = if self.term.kind == Kind::General { self.weights() } else { self.coprime() };
        vec![self.roots(), self.coefficients(), last, self.flips(), self.result()]
    }

    fn has_vectors(&self) -> bool {
        self.z.len() > 1
    }

    /// The exponent of a row's variable, as text.
    fn coordinate(&self, row: usize) -> String {
        let text = names::form(&self.writer.0.rows[row]);
        if self.scene.has_parallel_columns() { text.replace('s', "r") } else { text }
    }

    /// A column after the change of rows.
    fn column_name(&self, column: usize) -> String {
        let positive = &self.scene.system.positive;
        let prime = if positive.change.is_some() { "′" } else { "" };
        format!("{}{prime} = {}", names::indexed('c', column), names::tuple(positive.matrix.column(column)))
    }

    /// `L`, by its name if it is one number.
    fn level(&self) -> Vec<Expr> {
        if self.has_vectors() { self.writer.level(&self.term.pivot) } else { vec![Expr::symbol('L', self.column + 1)] }
    }

    /// `W(argument; determinants)`.
    fn partition(&self, argument: Vec<Expr>) -> Expr {
        Expr::partition(Expr::vector(argument), self.determinants.iter().map(|d| Expr::integers(d)))
    }

    /// `ζ^exponent`, which is left out where 1 is the only root.
    fn root(&self, exponent: Expr) -> Expr {
        if self.term.pivot.beta == Int::ONE { Expr::integer(1) } else { Expr::letter('ζ').power(exponent) }
    }

    /// `(1/β) Σ_ζ body`.
    fn mean(&self, body: Expr) -> Expr {
        let (beta, one) = (&self.term.pivot.beta, || Expr::integer(1));
        if *beta == Int::ONE {
            return body;
        }
        let sum = body.ranging(Operator::Sum, self.root(Expr::integer(beta)).equals(one()), None);
        Expr::product([one().over(Expr::integer(beta)), sum])
    }

    /// Each other column's monomial at a root: `ζ^β_j z^d_j`.
    fn monomials(&self) -> impl Iterator<Item = Expr> {
        let at_root = |((_, Split { beta, .. }), d): (&(_, Split), &Vec<Int>)| {
            Expr::product([self.root(Expr::integer(beta)), monomial(&self.z, d)])
        };
        self.term.others().zip(&self.determinants).map(at_root)
    }

    fn other_factors(&self) -> Expr {
        Expr::product(self.monomials().map(geometric))
    }

    /// The column's fraction, with `z^β` for each kept variable.
    fn own_fraction(&self) -> Expr {
        let mut arguments: Vec<Expr> =
            self.z.iter().map(|z| z.clone().power(Expr::integer(&self.term.pivot.beta))).collect();
        arguments.insert(self.scene.state.eliminated(), self.eliminated.clone());
        fraction(self.column, arguments)
    }

    fn roots(&self) -> Step {
        let Split { b, beta } = &self.term.pivot;
        let power = spelled_monomial(self.z.iter().map(spelled), &number::vector::negated(b));
        let place = match (*beta == Int::ONE, &*power) {
            (true, "") => "1".into(),
            (true, _) => power,
            _ => format!("ζ{power}, for each of the {beta} roots of unity ζ with ζ{} = 1", names::superscript(beta)),
        };
        let put =
            |(kept, z)| format!("{} = {}", spelled(kept), spelled_monomial([spelled(z)], std::slice::from_ref(beta)));
        let primed = if self.scene.system.positive.change.is_some() {
            " A prime marks a column after the change of rows."
        } else {
            ""
        };
        let mut blocks = vec![Block::Text(format!(
            "Put {}. The factor of {} has a pole at {} = {place}.{primed}",
            names::listed(self.kept.iter().zip(&self.z).map(put)),
            self.column_name(self.column),
            spelled(&self.eliminated)
        ))];
        if !self.determinants.is_empty() {
            let times = if *beta == Int::ONE { "" } else { "a power of ζ times " };
            let power = if self.has_vectors() {
                "a power of each z. The exponents d are its determinants with this column, in the eliminated row and \
                 each other"
            } else {
                "z to the power d, its determinant with this column"
            };
            let text = format!("There another column’s monomial is {times}{power}.");
            blocks.extend([Block::Text(text), Block::Table(self.determinant_table())]);
        }
        let pole =
            geometric(Expr::product([self.root(Expr::integer(-1)), monomial(&self.z, b), self.eliminated.clone()]));
        blocks.push(Block::Formula(self.own_fraction().equals(self.mean(Expr::product([pole, self.other_factors()])))));
        ("This column’s fraction", blocks)
    }

    fn determinant_table(&self) -> Table {
        let (b, beta) = (names::vector(&self.term.pivot.b), &self.term.pivot.beta);
        let row = |(&(position, ref other), d): (&(usize, Split), &Vec<_>)| {
            vec![
                Choice::plain(self.column_name(position)).of_wall(self.scene.rays.of_column(position)),
                Choice::plain(format!("{}·{beta} − {b}·{}", names::vector(&other.b), other.beta)),
                Choice::plain(names::vector(d)),
            ]
        };
        Table {
            name: "determinants".into(),
            head: ["Other column", "Determinant", "d"].map(Choice::plain).into(),
            rows: self.term.others().zip(&self.determinants).map(row).collect(),
            ..Table::default()
        }
    }

    fn coefficients(&self) -> Step {
        let (row, eliminated, level) =
            (self.scene.state.eliminated(), spelled(&self.eliminated), names::indexed('L', self.column));
        let height = self.writer.rho();
        let phase = || self.root(height.clone().negated());
        let times_height = |b: &Int| {
            Expr::form(&self.writer.0.rows[row].iter().map(|entry| entry * b).collect::<Vec<_>>(), &self.writer.point())
        };
        let shift = raised(&self.z, self.term.pivot.b.iter().map(times_height));
        let taken = coefficient(self.eliminated.clone().power(height.clone()), self.own_fraction());
        let summand = Expr::product([phase(), coefficient(raised(&self.z, self.level()), self.other_factors())]);
        let rest = if self.has_vectors() {
            format!(
                "Then take those of the other variables, expanding in rising powers of z₁ first, then of z₂, and so \
                 on. The exponents that the other factors must supply are {level}, the determinants of the point with \
                 this column."
            )
        } else {
            format!(
                "Then take that of {} to the power {}, expanding in rising powers of z. The power of z that the other \
                 factors must supply is {level}, the determinant of the point with this column.",
                spelled(&self.kept[0]),
                self.coordinate(1 - row)
            )
        };
        let blocks = vec![
            Block::Text(format!(
                "Only the first factor holds {eliminated}, and it is a geometric series. Take the coefficient of \
                 {eliminated} to the power {}.",
                self.coordinate(row)
            )),
            Block::Formula(taken.equals(self.mean(Expr::product([phase(), shift, self.other_factors()])))),
            Block::Text(rest),
            Block::Formula(
                Expr::symbol('L', self.column + 1).equals(Expr::vector(self.writer.level(&self.term.pivot))),
            ),
            Block::Formula(name(self.column).equals(self.mean(summand))),
        ];
        ("The coefficients", blocks)
    }

    fn coprime(&self) -> Step {
        let (Split { b, beta }, level) = (&self.term.pivot, names::indexed('L', self.column));
        let reason = if *beta == Int::ONE {
            "There is only one pole, so nothing has to be averaged.".to_owned()
        } else {
            let omegas = self.z.iter().map(|z| spelled(z).replace('z', "ω"));
            let (roots, each) = if self.has_vectors() { ("some roots", "each ") } else { ("one root", "") };
            format!(
                "Because {} are coprime, each ζ is {} for {roots} ω with ω{} = 1. Putting ωz for {each}z in the \
                 summand with ζ = 1 shows that it equals the summand of that ζ. So the {beta} summands are equal. No \
                 other step needs coprime entries.",
                names::listed(b.iter().chain([beta]).map(Int::to_string)),
                spelled_monomial(omegas, &number::vector::negated(b)),
                names::superscript(beta)
            )
        };
        let factors = Expr::product(self.determinants.iter().map(|d| geometric(monomial(&self.z, d))));
        let plain = coefficient(raised(&self.z, self.level()), factors);
        let blocks = vec![
            Block::Text(format!(
                "{reason} What is left is a {}, of {level} with the determinants as generators.",
                smaller(self.scene)
            )),
            Block::Formula(name(self.column).equals(plain).equals(self.partition(self.level()))),
        ];
        ("Cayley’s form", blocks)
    }

    fn weights(&self) -> Step {
        let (Split { b, beta }, jx) = (&self.term.pivot, self.writer.jx());
        let (k, jy) = (|| Expr::letter('k'), || Expr::symbol('j', 'y'));
        let below_beta = |body: Expr, index: Expr| {
            body.ranging(Operator::Sum, index.equals(Expr::integer(0)), Some(Expr::integer(beta - &Int::ONE)))
        };
        let weighted = |body: Expr| {
            let entry = Expr::letter('a').entry([&jx[..], &[jy()]].concat());
            Expr::product([entry, body]).ranging(Operator::Sum, Expr::vector(jx.clone()), None)
        };
        let exponents = || jx.iter().zip(b).map(|(jx, b)| Expr::linear([(beta.clone(), jx.clone()), (-b, jy())], 0));
        let numerator = Expr::product(self.monomials().map(|u| Expr::Tuple(vec![below_beta(u.power(k()), k())])));
        let expanded = weighted(Expr::product([self.root(jy()), raised(&self.z, exponents())]));
        let argument = |(level, taken): (Expr, Expr)| Expr::sum([level, taken.negated()]).over(Expr::integer(beta));
        let partition = self.partition(self.level().into_iter().zip(exponents()).map(argument).collect());
        let show = Choice::new("Show the table", [Edit::Panel(Panel::Tables), Edit::Column(self.column)], false);
        let blocks = vec![
            Block::Text(format!(
                "{} For each other column’s monomial u, write 1/(1 − u) as the sum of the powers of u below {beta}, \
                 over 1 − u{}. These denominators hold no root of unity. Multiplying out the numerators gives the \
                 weights a, which form a table with {} indices j.",
                self.why_general(),
                names::superscript(beta),
                if self.has_vectors() { (jx.len() + 1).to_string() } else { "two".into() }
            )),
            Block::Formula(numerator.equals(below_beta(expanded, jy()))),
            Block::Text(format!(
                "The mean over the roots keeps the one row of weights that the remainder of {} picks. Each weight \
                 multiplies a {}, with the determinants as generators.",
                self.coordinate(self.scene.state.eliminated()),
                smaller(self.scene)
            )),
            Block::Formula(
                name(self.column).equals(weighted(partition)).related(Relation::And, self.writer.table_row(self.term)),
            ),
            Block::actions([show]),
        ];
        ("The weights", blocks)
    }

    fn why_general(&self) -> String {
        let (scene, gcd) = (self.scene, common_factor(self.scene, self.column));
        if gcd == Int::ONE {
            return "Cayley’s form holds for this column, but the general one is asked for.".into();
        }
        let term = scene.term_value(self.column).filter(|_| !scene.has_parallel_columns() && scene.terms_apply());
        let both = term.and_then(|term| {
            Some((
                self.term.classic_value(scene.split(&scene.point)?, &mut Meter::of(QUICK_STEPS)).ok()?.to_big(),
                term,
            ))
        });
        let example = both.filter(|(alone, term)| alone != term).map(|(alone, term)| {
            let [alone, term] = [alone, term].map(|value| names::abridged(value, 41));
            format!(" At {} that would give {alone}, and the mean is {term}.", names::tuple(&scene.point))
        });
        format!(
            "The entries share the factor {gcd}, so the summands can differ, and Cayley’s form, which keeps only ζ = \
             1, does not apply.{}",
            example.unwrap_or_default()
        )
    }

    fn flips(&self) -> Step {
        let (title, negative) =
            ("Sign flips", || self.determinants.iter().filter(|d| number::vector::leads_negative(d)));
        let Some(d) = negative().next() else {
            let none = if self.has_vectors() {
                "No d has a negative number as its first nonzero entry"
            } else {
                "No determinant is negative"
            };
            return (title, vec![Block::Text(format!("{none}, so nothing flips."))]);
        };
        let power = || monomial(&self.z, &number::vector::negated(d));
        let rule = geometric(monomial(&self.z, d)).equals(Expr::product([power(), geometric(power())]).negated());
        let n = if self.has_vectors() { Expr::variables('n', self.z.len()) } else { vec![Expr::letter('n')] };
        let after = flipped(self.term, n.clone());
        let effect = if self.has_vectors() {
            "In that expansion, each d whose first nonzero entry is negative changes the sign, is added to the \
             argument n, and gives way to −d. Such d"
        } else {
            "In rising powers of z, each negative determinant changes the sign and lowers the argument n by its size. \
             Negative"
        };
        let text = format!("{effect} here: {} of {}.", negative().count(), self.determinants.len());
        let effect = self.partition(n).equals(after);
        (title, vec![Block::Text(text), Block::Formula(rule), Block::Formula(effect)])
    }

    fn result(&self) -> Step {
        let scene = self.scene;
        let mut equation = name(self.column).equals(self.writer.term(self.term));
        if self.term.kind == Kind::General {
            equation = equation.related(Relation::And, self.writer.table_row(self.term));
        }
        let lead = if self.has_vectors() { "the first nonzero entry of " } else { "" };
        let mut text = format!("It is zero wherever {lead}{} is negative.", names::indexed('L', self.column));
        let summed = if scene.has_parallel_columns() { ", summed over the convolution," } else { "" };
        if let Some(value) = scene.term_value(self.column).filter(|_| scene.terms_apply()) {
            text.extend([format!(" At {}{summed} it gives {}.", names::tuple(&scene.point), names::number(value))]);
        }
        let open = scene.descent(self.term).map(|edit| Choice::new("Open its matrix", [edit], false));
        let blocks =
            [Block::Formula(equation), Block::Text(text)].into_iter().chain(open.map(|open| Block::actions([open])));
        ("The term", blocks.collect())
    }
}
