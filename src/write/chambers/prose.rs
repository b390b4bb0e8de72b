//! The chamber formulas as text or LaTeX.

use std::fmt::{self, Formatter};

use super::{FormulasDocument, floors};
use crate::math::budget::Budget;
use crate::math::chambers::{Chamber, Floors, Formula};
use crate::math::number::Int;
use crate::write::page::{Page, wrapped};
use crate::write::{Dialect, Expr, Tables};

pub fn write(document: &FormulasDocument, dialect: Dialect, budget: Budget, out: &mut Formatter<'_>) -> fmt::Result {
    let (mut page, mut tables, function) = (Page::new(dialect), Tables::default(), document.function());
    let is_by_conditions = document.chambers.is_affine || document.variables().len() == 1;
    // One letter's formulas were released without their factors.
    let shows_factors = document.is_series || document.variables().len() > 1;
    let (list, is_series) = (&document.chambers.list, document.is_series);
    let names_the_rest = document.chambers.is_whole && !(is_series && covers_every_term(list));
    let has_lists =
        list.iter().any(|chamber| matches!(&chamber.formula, Formula::Waves(waves) if waves.longest_period() > 2));
    let ends_with_chambers = is_series && !names_the_rest && !has_lists && document.floors().is_none();
    for (position, chamber) in document.in_turn(budget).enumerate() {
        let name = match chamber.rays.len() {
            _ if is_by_conditions => "For".into(),
            1 => "Ray:".into(),
            _ => format!("Chamber {}:", FormulasDocument::name(chamber)),
        };
        let conditions = page.inline(&document.conditions(chamber));
        page.line(&format!("{name} {conditions}{}", if is_by_conditions { ":" } else { "" }));
        if !document.has_paper_wording() && !is_by_conditions {
            let rays = chamber.rays.iter().map(|ray| page.inline(&Expr::vector(ray.iter().map(Expr::integer))));
            let line = format!("Rays: {}", rays.collect::<Vec<_>>().join(", "));
            page.paragraph(&line);
        }
        page.equation(&function, document.formula(chamber, &mut tables, |name| name));
        if let Some(product) = document.factored(chamber).filter(|_| shows_factors) {
            page.equation(&function, product);
        }
        if !ends_with_chambers || position + 1 < list.len() {
            page.line("");
        }
        page.flush(out)?;
    }
    if names_the_rest {
        let place = match (is_series, list.is_empty()) {
            (true, true) => "In every term",
            (true, false) => "In the other terms",
            (false, true) => "Everywhere",
            (false, false) => "Elsewhere",
        };
        page.line(&format!("{place} {}.", page.inline(&function.clone().equals(Expr::integer(0)))));
    }
    if has_lists {
        page.line("Lists and tables are indexed from 0.");
    }
    for (position, table) in tables.named.iter().enumerate() {
        page.line(&format!("\n{} = [", page.inline(&Expr::symbol('T', position + 1))));
        let sign = |value| if dialect == Dialect::Latex { format!("${value}$") } else { format!("{value}") };
        wrapped(table.values().map(sign), ", ", "    ").for_each(|line| page.line(&line));
        page.line("]");
        page.flush(out)?;
    }
    if let Some(floors) = document.floors() {
        corners(floors, &document.variables(), &mut page, out)?;
    }
    page.flush(out)
}

/// Whether rising intervals leave out no `n ≥ 0`. Each has the form `n − least`, and then perhaps `most − n`.
fn covers_every_term(intervals: &[Chamber]) -> bool {
    let mut next = Some(Int::ZERO);
    let mut follows = |interval: &Chamber| {
        let after = interval.facets.get(1).map(|form| &form[1] + &Int::ONE);
        std::mem::replace(&mut next, after).is_none_or(|next| -&interval.facets[0][1] <= next)
    };
    intervals.iter().all(&mut follows) && next.is_none()
}

fn corners(floors: &Floors, variables: &[Expr], page: &mut Page, out: &mut Formatter<'_>) -> fmt::Result {
    for (form, modulus) in &floors.congruences {
        let [form, modulus] = [Expr::affine(form, variables), Expr::integer(modulus)].map(|expr| page.inline(&expr));
        page.line(&format!("The formulas hold where {modulus} divides {form}; where it does not, the count is 0."));
    }
    if floors.corners.iter().flat_map(|corner| &corner.pieces).any(|piece| !piece.rates.is_empty()) {
        page.line(if page.dialect == Dialect::Latex {
            "$B(n;\\, a_1, \\dots, a_d)$ is the constant term in $t$ of $e^{nt} / \\prod_j (1 - e^{a_j t})$, \
             a polynomial in $n$."
        } else {
            "B(n; a1,...,ad) is the constant term in t of e^(n t)/prod_j (1 - e^(aj t)), a polynomial in n."
        });
    }
    for (position, corner) in floors.corners.iter().enumerate() {
        let plural = if corner.columns.len() == 1 { "" } else { "s" };
        page.line(&format!("\nThe corner of column{plural} {}:", floors::columns(corner)));
        page.equation(&Expr::symbol('C', position + 1), floors::share(corner, variables));
        page.flush(out)?;
    }
    Ok(())
}
