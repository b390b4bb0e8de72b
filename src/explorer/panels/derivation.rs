//! The Derivation panel: from the generating function to one column's term, with the matrix's own numbers.

use super::{NOTHING_TO_REDUCE, chosen_term, column_chooser, column_terms, role, switches};
use crate::explorer::blocks::{Block, Choice, Table};
use crate::explorer::scene::Scene;
use crate::explorer::{Edit, Panel};
use crate::matrix::Column;
use crate::notation::terms::{Writer, double, scalar};
use crate::notation::{Expr, Operator, Relation, names};
use crate::reduction::{Kind, Row, Term};

type Step = (&'static str, Vec<Block>);

pub fn panel(scene: &Scene<'_>) -> Vec<Block> {
    if scene.state.one_row {
        let (title, inside) = generating_function(scene);
        return vec![Block::card(title, None, inside), Block::text(NOTHING_TO_REDUCE)];
    }
    let mut blocks = switches(scene);
    let mut steps = vec![generating_function(scene), roles(scene)];
    steps.extend(convolution(scene));
    let shared = steps.len() + 1;
    let chosen = chosen_term(scene);
    if let Some((column, term)) = chosen {
        blocks.push(column_chooser(scene, column_terms(scene).map(|(column, _)| column), &[column]));
        steps.extend([partial_fractions(scene), determinants(scene, column, term), flips(term)]);
        steps.extend((term.kind == Kind::General).then(|| weights(scene, column, term)));
        steps.push(result(scene, column, term));
    } else {
        let text = "No column is left with an entry in the eliminated row, so the scalar partitions are already there.";
        steps.push((
            "The result",
            vec![Block::text(text), Block::Formula(double().equals(Writer(scene.reduction).whole()))],
        ));
    }
    let wall = chosen.map(|(column, _)| scene.partition.fan.wall_of(column));
    let card = |(position, (title, inside)): (usize, Step)| {
        Block::card(format!("{}. {title}", position + 1), wall.filter(|_| position >= shared), inside)
    };
    blocks.extend(steps.into_iter().enumerate().map(card));
    blocks
}

/// The variable that is kept and the one that is eliminated.
fn variables(scene: &Scene<'_>) -> [char; 2] {
    if scene.state.options.eliminated == Row::First { ['y', 'x'] } else { ['x', 'y'] }
}

/// `x^b y^β`.
fn monomial(column: Column) -> Expr {
    Expr::product([
        Expr::letter('x').power(Expr::integer(column.b)),
        Expr::letter('y').power(Expr::integer(column.beta)),
    ])
}

fn one_minus(power: Expr) -> Expr {
    Expr::sum([Expr::integer(1), power.negated()])
}

fn generating_function(scene: &Scene<'_>) -> Step {
    let [s1, s2] = Expr::coordinates();
    let summand = if scene.state.one_row {
        Expr::product([scene.as_scalar(), Expr::letter('x').power(s1)])
    } else {
        Expr::product([double(), Expr::letter('x').power(s1), Expr::letter('y').power(s2)])
    };
    let factors = scene.partition.columns.iter().map(|&column| Expr::integer(1).over(one_minus(monomial(column))));
    let blocks = vec![
        Block::text(
            "Each column may be used any number of times, which is a geometric series. W is a coefficient of their product.",
        ),
        Block::Formula(summand.ranging(Operator::Sum, Expr::letter('s'), None).equals(Expr::product(factors))),
    ];
    ("The generating function", blocks)
}

fn roles(scene: &Scene<'_>) -> Step {
    let row = |column: usize| {
        let (kind, reason) = role(scene, column);
        vec![
            Choice::plain(scene.column_name(column)).of_wall(scene.partition.fan.wall_of(column)),
            Choice::plain(kind),
            Choice::plain(reason),
        ]
    };
    let table = Table {
        name: "roles".into(),
        head: ["Column", "Role", "Why"].map(Choice::plain).into(),
        rows: (0..scene.partition.columns.len()).map(row).collect(),
        ..Table::default()
    };
    ("What each column does", vec![Block::Table(table)])
}

fn convolution(scene: &Scene<'_>) -> Option<Step> {
    let writer = Writer(scene.reduction);
    let substitution = writer.substitution()?;
    let text = "A family of parallel columns moves the point l steps along its ray in W(l; u) ways, where u lists their lengths. \
                What is left, r, is made from the remaining columns in R(r₁, r₂) ways, and the next steps reduce R.";
    let blocks = vec![
        Block::text(text),
        Block::Formula(double().equals(writer.convolved(writer.rest()))),
        Block::Formula(substitution),
    ];
    Some(("Parallel columns", blocks))
}

fn partial_fractions(scene: &Scene<'_>) -> Step {
    let [_, eliminated] = variables(scene);
    let fraction = |(column, _): (usize, &Term)| {
        let numerator = Expr::symbol('A', column + 1).call(vec![vec![Expr::letter('x'), Expr::letter('y')]]);
        numerator.over(one_minus(monomial(scene.column(column))))
    };
    let text = format!(
        "As a function of {eliminated}, the product splits into one fraction for each factor that holds {eliminated}. \
         Each numerator is the product of the other factors, taken where its own denominator is zero."
    );
    ("Partial fractions", vec![Block::Text(text), Block::Formula(Expr::sum(column_terms(scene).map(fraction)))])
}

fn determinants(scene: &Scene<'_>, column: usize, term: &Term) -> Step {
    let (Column { b, beta }, [kept, _]) = (term.pivot, variables(scene));
    let row = |(&position, &other): (&usize, &Column)| {
        let name = Choice::plain(scene.column_name(position)).of_wall(scene.partition.fan.wall_of(position));
        let working = format!("{}·{beta} − {b}·{}", other.b, other.beta);
        vec![name, Choice::plain(working), Choice::plain(names::number(term.pivot.determinant(other)))]
    };
    let table = Table {
        name: "determinants".into(),
        head: ["Other column", "Determinant", "d"].map(Choice::plain).into(),
        rows: term.other_positions.iter().zip(&term.others).map(row).collect(),
        ..Table::default()
    };
    let power = if beta == 1 { "d".into() } else { format!("d/{beta}") };
    let text = format!(
        "Where the denominator of {} is zero, every other column’s monomial becomes {kept} to the power {power}, where d \
         is its determinant with this column. The point itself gives the determinant L.",
        scene.column_name(column)
    );
    let level = Expr::symbol('L', column + 1).equals(Writer(scene.reduction).level(term));
    ("Determinants", vec![Block::Text(text), Block::Table(table), Block::Formula(level)])
}

fn flips(term: &Term) -> Step {
    let title = "Sign flips";
    if term.scalar.flips == 0 {
        return (title, vec![Block::text("No determinant is negative, so nothing flips.")]);
    }
    let t = || Expr::letter('t');
    let rule = Expr::integer(1).over(one_minus(t().power(Expr::letter('d').negated())));
    let flipped = t().power(Expr::letter('d')).over(one_minus(t().power(Expr::letter('d')))).negated();
    let before = scalar(Expr::letter('n'), term.others.iter().map(|&other| term.pivot.determinant(other)));
    let after = scalar(Expr::linear([(1, Expr::letter('n'))], term.scalar.shift), &term.scalar.generators);
    let text = format!(
        "Each negative determinant changes the sign and lowers the argument by its size. Negative here: {} of {}.",
        term.scalar.flips,
        term.others.len()
    );
    (
        title,
        vec![
            Block::Text(text),
            Block::Formula(rule.equals(flipped)),
            Block::Formula(before.equals(after.negated_if(term.scalar.is_negated()))),
        ],
    )
}

fn weights(scene: &Scene<'_>, column: usize, term: &Term) -> Step {
    let ([kept, eliminated], k) = (variables(scene).map(Expr::letter), || Expr::letter('k'));
    let factor = |&position: &usize| {
        let power = monomial(scene.column(position)).power(k());
        Expr::Tuple(vec![power.ranging(
            Operator::Sum,
            k().equals(Expr::integer(0)),
            Some(Expr::integer(term.pivot.beta - 1)),
        )])
    };
    let rule = eliminated.power(Expr::integer(term.pivot.beta)).equals(kept.power(Expr::integer(-term.pivot.b)));
    let blocks = vec![
        Block::text(
            "Clearing the fractional powers from the denominators leaves this product in the numerator. Reduced by the rule beside it, its coefficients are the weights a.",
        ),
        Block::Formula(Expr::product(term.other_positions.iter().map(factor)).related(Relation::And, rule)),
        Block::Choices(
            String::new(),
            vec![Choice::new("Show the table", [Edit::Panel(Panel::Tables), Edit::Column(column)], false)],
        ),
    ];
    ("The weights", blocks)
}

fn result(scene: &Scene<'_>, column: usize, term: &Term) -> Step {
    let position = scene.reduction.terms.iter().position(|other| other.column == term.column).unwrap_or_default();
    let value = scene.term_values().and_then(|mut values| values.swap_remove(position).ok());
    let mut text = format!("It is zero wherever {} is negative.", names::indexed('L', column));
    let summed = if scene.reduction.families.is_empty() { "" } else { ", summed over the convolution," };
    text.extend(
        value.map(|value| format!(" At {}{summed} it gives {}.", names::point(&scene.point), names::number(value))),
    );
    ("The term", vec![Block::Formula(Writer(scene.reduction).term(term)), Block::Text(text)])
}
