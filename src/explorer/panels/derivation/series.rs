//! The expressions that generating functions are written with.

use crate::matrix::Column;
use crate::notation::Expr;

/// `x^b y^β`.
pub fn monomial(column: Column) -> Expr {
    Expr::product([
        Expr::letter('x').power(Expr::integer(column.b)),
        Expr::letter('y').power(Expr::integer(column.beta)),
    ])
}

/// `1/(1 − ratio)`.
pub fn geometric(ratio: Expr) -> Expr {
    Expr::integer(1).over(Expr::sum([Expr::integer(1), ratio.negated()]))
}

/// `[power] series`: the coefficient of `power`.
pub fn coefficient(power: Expr, series: Expr) -> Expr {
    Expr::Product([Expr::List(vec![power])].into_iter().chain(factors(series)).collect())
}

/// A 1 stays, because a bracket with nothing after it would mean nothing.
fn factors(expr: Expr) -> Vec<Expr> {
    if let Expr::Product(factors) = expr { factors } else { vec![expr] }
}

/// The product of the columns' geometric series.
pub fn generating_function(columns: impl IntoIterator<Item = Column>) -> Expr {
    Expr::product(columns.into_iter().map(|column| geometric(monomial(column))))
}

/// `[x^p1 y^p2]` of the columns' generating function.
pub fn count_at([p1, p2]: [Expr; 2], columns: impl IntoIterator<Item = Column>) -> Expr {
    coefficient(Expr::product([Expr::letter('x').power(p1), Expr::letter('y').power(p2)]), generating_function(columns))
}
