//! The expressions that generating functions are written with.

use crate::math::number::Int;
use crate::write::Expr;

/// One variable for each row: `x` and `y`, or `x1, x2, …`.
pub fn letters(height: usize) -> Vec<Expr> {
    if height <= 2 { ['x', 'y'].map(Expr::letter)[..height].into() } else { Expr::variables('x', height) }
}

/// The product of the variables, each to its exponent.
pub fn raised(variables: &[Expr], exponents: impl IntoIterator<Item = Expr>) -> Expr {
    Expr::product(variables.iter().zip(exponents).map(|(variable, exponent)| variable.clone().power(exponent)))
}

pub fn monomial(variables: &[Expr], exponents: &[Int]) -> Expr {
    raised(variables, exponents.iter().map(Expr::integer))
}

/// `1/(1 − ratio)`.
pub fn geometric(ratio: Expr) -> Expr {
    Expr::integer(1).over(Expr::sum([Expr::integer(1), ratio.negated()]))
}

/// `[power] series`: the coefficient of `power`.
pub fn coefficient(power: Expr, series: Expr) -> Expr {
    Expr::Product([Expr::List(vec![power])].into_iter().chain(factors(series)).collect())
}

/// The factors of a product. Even a factor 1 is kept, since `[power]` needs something after it.
fn factors(expr: Expr) -> Vec<Expr> {
    if let Expr::Product(factors) = expr { factors } else { vec![expr] }
}

/// The product of the columns' geometric series.
pub fn generating_function(variables: &[Expr], columns: &[Vec<Int>]) -> Expr {
    Expr::product(columns.iter().map(|column| geometric(monomial(variables, column))))
}

/// The coefficient at `point` of the columns' generating function.
pub fn count_at(point: Vec<Expr>, columns: &[Vec<Int>]) -> Expr {
    let variables = letters(point.len());
    coefficient(raised(&variables, point), generating_function(&variables, columns))
}

/// A variable as running text.
pub fn spelled(variable: &Expr) -> String {
    match variable {
        Expr::Symbol(letter, number) => number
            .parse()
            .map_or_else(|_| letter.to_string(), |number: usize| crate::write::names::indexed(*letter, number - 1)),
        _ => String::new(),
    }
}
