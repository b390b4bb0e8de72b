//! The reduction as a whole document: the terms, and then their tables.

use super::{Writer, json};
use crate::error::Result;
use crate::math::budget::{Budget, Cost, Stoppable, amount, product};
use crate::math::number::{Int, vector};
use crate::math::reduction::{Reduction, Table};
use crate::write::arrays::latex_arrays;
use crate::write::page::{Format, Page, no_python, wrapped};
use crate::write::{Dialect, Expr};

pub fn reduction_document(reduction: &Reduction, format: Format, budget: Budget) -> Result<String> {
    budget.admit(
        memory_for_terms(reduction, format),
        "the written terms",
        "try fewer rows or columns, or smaller entries",
    )?;
    match format {
        Format::Text => Ok(Writer(reduction).page(Dialect::Text, budget)?),
        Format::Latex => Ok(Writer(reduction).page(Dialect::Latex, budget)?),
        Format::Json => Ok(json::reduction(Writer(reduction), budget)),
        Format::Python => Err(no_python()),
    }
}

/// Nearly all of a long document is the generators, whose entries are as long as two of the matrix's.
///
/// JSON has each three times. A convolution is one expression, whose tree takes about 100 bytes for each entry, and
/// whose text is copied as it is put in brackets.
fn memory_for_terms(reduction: &Reduction, format: Format) -> Cost {
    let bits = |entries: &[Int]| vector::bits(entries);
    let characters = reduction.terms.iter().map(|term| {
        let bits = term
            .others()
            .map(|(_, other)| (bits(&other.b) + term.pivot.beta.bits()).max(bits(&term.pivot.b) + other.beta.bits()));
        // A bit is 0.3 of a digit, and a comma and a space follow.
        product([bits.map(|bits| bits * 3 / 10 + 2).sum(), amount(term.pivot.b.len())])
    });
    let copies = if format == Format::Json { 3 } else { 1 } + if reduction.families.is_empty() { 0 } else { 4 };
    let entries = product([reduction.terms.len(), reduction.matrix.width(), reduction.rows.len()].map(amount));
    let tree = if reduction.families.is_empty() { 0 } else { 100 * entries };
    Cost { steps: 0, bytes: product([characters.sum(), copies]) + tree }
}

impl Writer<'_> {
    /// The right side's summands, each with its sign, so that a line may break between them. They end early if
    /// the work is cancelled.
    pub(super) fn written(self, dialect: Dialect, budget: Budget) -> impl Iterator<Item = String> {
        let summands =
            self.summands().take_while(move |_| self.may_go_on(budget)).flat_map(Expr::into_terms).enumerate();
        summands.map(move |(position, summand)| dialect.signed(&summand, position == 0))
    }

    /// Whether to write one more term, which takes about a hundred steps for each entry of the matrix.
    pub(super) fn may_go_on(self, budget: Budget) -> bool {
        budget.tick(100 * self.0.matrix.width() * self.0.rows.len()).is_ok()
    }

    fn page(self, dialect: Dialect, budget: Budget) -> Stoppable<String> {
        let mut page = Page::new(dialect);
        let left = Expr::letter('W').call(vec![Expr::variables('s', self.0.rows.len())]);
        page.written_equation(&left, self.written(dialect, budget));
        budget.tick(0)?;
        match [self.substitution(), self.domain()].map(|expr| Some(page.inline(&expr?))) {
            [None, None] => {}
            [None, Some(domain)] => page.line(&format!("for {domain}, and 0 elsewhere.")),
            [Some(substitution), None] => page.line(&format!("where {substitution}")),
            [Some(substitution), Some(domain)] => {
                page.line(&format!("where {substitution},\nand the sums are over nonnegative integers with {domain}."));
            }
        }
        for (term, table) in self.0.terms.iter().zip(self.0.tables(budget)) {
            let (Some(column), Some(table)) = (term.column, table) else { continue };
            let row = page.inline(&self.table_row(term));
            page.line(&format!("\nCoefficients for column {}, with {row}:", column + 1));
            match table {
                Ok(Table::Dense(dense)) if self.0.has_paper_wording => {
                    grid(&mut page, dense.first, &dense.rows, budget)?;
                }
                Ok(table) => list(&mut page, table),
                Err(refusal) => page.line(&format!("({refusal})")),
            }
        }
        Ok(page.text)
    }
}

/// A table as the paper prints it, with its zeros.
fn grid(page: &mut Page, first: i64, rows: &[Vec<Int>], budget: Budget) -> Stoppable<()> {
    let corner = if page.dialect == Dialect::Latex { "j_y \\backslash j_x" } else { "jy\\jx" };
    let head = [corner.into()].into_iter().chain((first..).take(rows[0].len()).map(|jx| jx.to_string()));
    let mut lines: Vec<Vec<String>> = vec![head.collect()];
    for (jy, row) in rows.iter().enumerate() {
        budget.tick(20 * row.len())?;
        lines.push([jy.to_string()].into_iter().chain(row.iter().map(Int::to_string)).collect());
    }
    if page.dialect == Dialect::Latex {
        page.text += &latex_arrays(&lines);
        return Ok(());
    }
    let width = lines.iter().flat_map(|line| &line[1..]).map(String::len).max().unwrap_or(0);
    for line in lines {
        budget.tick(20 * line.len())?;
        let cells: Vec<String> = line[1..].iter().map(|cell| format!("{cell:>width$}")).collect();
        page.line(&format!("{:>5} {}", line[0], cells.join(" ")));
    }
    Ok(())
}

/// A table as the list of its nonzero entries.
fn list(page: &mut Page, table: &Table) {
    let inline = Page::new(page.dialect);
    let entries = table.entries().map(|(jx, jy, a)| {
        let indices = jx.iter().chain([&jy]).map(Expr::integer).collect();
        inline.inline(&Expr::letter('a').entry(indices).equals(Expr::integer(a)))
    });
    wrapped(entries.chain(["and 0 elsewhere".into()]), ", ", "    ").for_each(|line| page.line(&line));
}
