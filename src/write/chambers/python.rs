//! The chamber formulas as a Python module.

use std::fmt::{self, Formatter};

use super::{FormulasDocument, floors};
use crate::math::budget::Budget;
use crate::math::chambers::Chamber;
use crate::math::matrix::Column;
use crate::math::number::Int;
use crate::write::page::{Page, wrapped};
use crate::write::{Dialect, Expr, Tables};

const CONE: &str = r#"

def B(n: int, *rates: int) -> F:
    """The constant term in t of e^(n t) / prod (1 - e^(a t)), over the rates a."""
    series = [F(n**k, factorial(k)) for k in range(len(rates) + 1)]
    for a in rates:
        for k in range(len(series)):
            known = sum(series[i] * F(a ** (k - i + 1), factorial(k - i + 1)) for i in range(k))
            series[k] = -(series[k] + known) / a
    return series[-1]"#;

pub fn write(document: &FormulasDocument, budget: Budget, out: &mut Formatter<'_>) -> fmt::Result {
    let (mut page, mut tables, variables) = (Page::new(Dialect::Python), Tables::default(), document.variables());
    let (matrix, floors) = (&document.matrix, document.floors());
    let (names, parameters) = signature(&variables);
    let kind = if matrix.height() == 2 { "double" } else { "vector" };
    let is_scalar = document.names().is_none() && matrix.height() == 2 && matrix.rows()[1].iter().all(Int::is_zero);
    page.line(&match document.names() {
        Some(letters) => {
            format!("\"\"\"The number of solutions of a problem, by {}.\"\"\"\n", letters.join(", "))
        }
        None => format!("\"\"\"The {kind} partition function of the matrix {matrix}.\"\"\"\n"),
    });
    page.line(&format!(
        "from fractions import Fraction as F{}\n\n",
        if floors.is_some() { "\nfrom math import factorial" } else { "" }
    ));
    page.line(&format!("def W({parameters}{}) -> int:", if is_scalar { " = 0" } else { "" }));
    if document.names().is_none() {
        page.line(&format!("    \"\"\"The number of nonnegative integer solutions of D x = ({names}).\"\"\""));
    }
    if document.has_paper_wording() {
        page.line("    if s1 < 0 or s2 < 0:\n        return 0");
    }
    for (form, modulus) in floors.iter().flat_map(|floors| &floors.congruences) {
        page.line(&format!("    if ({}) % {modulus}:\n        return 0", page.inline(&Expr::affine(form, &variables))));
    }
    for chamber in document.in_turn(budget) {
        page.line(&format!("    if {}:\n        return int(sum([", condition(document, chamber)));
        terms(
            &mut page,
            document.formula(chamber, &mut tables, |name| name.call(vec![variables.clone()])),
            "            ",
        );
        page.line("        ]))");
        page.flush(out)?;
    }
    page.line(if document.chambers.is_whole {
        "    return 0"
    } else {
        "    raise ValueError(\"the point is outside this chamber\")"
    });
    for (position, table) in tables.named.iter().enumerate() {
        page.line(&format!("\n\nT{} = (", position + 1));
        wrapped(table.values(), ", ", "    ").for_each(|line| page.line(&line));
        page.line(")");
        page.flush(out)?;
    }
    if let Some(floors) = floors {
        page.line(CONE);
        for (position, corner) in floors.corners.iter().enumerate() {
            page.line(&format!("\n\ndef C{}({parameters}) -> F:", position + 1));
            page.line(&format!(
                "    \"\"\"The corner of the columns {}.\"\"\"\n    return F(sum([",
                floors::columns(corner)
            ));
            terms(&mut page, floors::share(corner, &variables), "        ");
            page.line("    ]))");
            page.flush(out)?;
        }
    }
    page.flush(out)
}

/// `s1, s2` and `s1: int, s2: int`.
fn signature(variables: &[Expr]) -> (String, String) {
    let names: Vec<String> = variables.iter().map(|variable| Dialect::Python.write(variable)).collect();
    (names.join(", "), format!("{}: int", names.join(": int, ")))
}

/// A letter's name, changed if Python or the module has another use for it.
pub fn parameter(name: &str) -> String {
    let taken = "B F V W False None True ValueError as assert async await break class continue def del elif else \
        except finally for from global if import int is lambda nonlocal not pass raise return sum try while yield";
    let is_numbered = name.strip_prefix(['C', 'T']).is_some_and(|number| number.parse::<usize>().is_ok());
    if is_numbered || taken.split(' ').any(|word| word == name) { format!("{name}_") } else { name.into() }
}

fn condition(document: &FormulasDocument, chamber: &Chamber) -> String {
    let level = |ray: Column| Dialect::Python.write(&Expr::form(&[ray.beta, -ray.b], &Expr::coordinates()));
    match document.edges(chamber).map(|edges| edges.map(level)) {
        Some([steep, flat]) => format!("{steep} >= 0 and {flat} <= 0"),
        None => Dialect::Python.write(&document.conditions(chamber)),
    }
}

/// One item of a list for each term.
fn terms(page: &mut Page, sum: Expr, indent: &str) {
    for (minus, term) in sum.into_terms() {
        page.line(&format!("{indent}{},", page.inline(&term.negated_if(minus))));
    }
}
