//! A corner's share of `W`, in floors.

use crate::math::chambers::{Corner, Piece, in_lowest_terms};
use crate::math::number::Int;
use crate::write::Expr;

/// One `± B(n; a)` for each piece.
pub fn share(corner: &Corner, variables: &[Expr]) -> Expr {
    let floor = |form: &[Int]| {
        let (form, denominator) = in_lowest_terms(form, &corner.determinant);
        Expr::affine(&form, variables).floor(Expr::integer(denominator))
    };
    let piece = |piece: &Piece| {
        let floors = corner.floors(piece).map(|(rate, form)| (-rate, floor(form))).filter(|(_, floor)| !floor.is("0"));
        let n = Expr::sum([floor(&corner.linear(piece)), Expr::linear(floors, 0)]);
        let rates: Vec<Expr> = piece.rates.iter().map(Expr::integer).collect();
        let value = if rates.is_empty() { Expr::integer(1) } else { Expr::letter('B').call(vec![vec![n], rates]) };
        Expr::product([Expr::integer(&corner.weight), value]).negated_if(piece.is_subtracted)
    };
    Expr::sum(corner.pieces.iter().map(piece))
}

/// "1, 2, 4", counted from 1.
pub fn columns(corner: &Corner) -> String {
    corner.columns.iter().map(|column| (column + 1).to_string()).collect::<Vec<_>>().join(", ")
}
