//! Whether counts are finite, and a change of rows that then makes every entry nonnegative.

use super::Dictionary;
use crate::error::{Error, Result, listed};
use crate::math::budget::{Budget, Meter, Metered, Overrun};
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, Order, add_multiple, vector};

/// `U·D ≥ 0` for a unimodular `U`, so that `W(s; D) = W(Us; UD)`.
#[derive(Clone, Debug)]
pub struct Positive {
    pub matrix: IntMatrix,
    /// `U`, or `None` if the matrix was nonnegative as it came.
    pub change: Option<Vec<Vec<Int>>>,
}

impl Positive {
    /// Refuses a matrix whose counts are infinite.
    pub fn new(matrix: &IntMatrix, budget: Budget) -> Result<Self> {
        Self::or_cycle(matrix, budget)?.map_err(|times| infinite(&times))
    }

    /// If counts are infinite, gives multipliers `x ≥ 0` with `Dx = 0` instead. The matrix has no zero column.
    pub fn or_cycle(matrix: &IntMatrix, budget: Budget) -> Result<std::result::Result<Self, Vec<Int>>> {
        if !matrix.rows().iter().flatten().any(Int::is_negative) {
            return Ok(Ok(Self { matrix: matrix.clone(), change: None }));
        }
        // Each row carries its row of U behind it.
        let (height, width) = (matrix.height(), matrix.width());
        let carrying = || (0..height).map(|i| [matrix.rows()[i].clone(), vector::unit(height, i)].concat()).collect();
        let mut rows: Vec<Vec<Int>> = carrying();
        if !lift_rows(&mut rows, width) {
            let refusal =
                |overrun: Overrun| budget.refusal(overrun, "the check that counts are finite", "try fewer rows");
            let grading = match grading(matrix, &mut Meter::new(budget)).map_err(refusal)? {
                Ok(grading) => grading,
                Err(times) => return Ok(Err(times)),
            };
            rows = carrying();
            make_a_row_of(grading, &mut rows);
            lift_rows(&mut rows, width);
        }
        let change = rows.iter_mut().map(|row| row.split_off(width)).collect();
        Ok(Ok(Self { matrix: IntMatrix::derived(rows), change: Some(change) }))
    }

    /// The point `Us`, in the rows of the nonnegative form.
    pub fn point(&self, point: &[Int]) -> Vec<Int> {
        self.change
            .as_ref()
            .map_or_else(|| point.to_vec(), |rows| rows.iter().map(|row| vector::dot(row, point)).collect())
    }
}

/// Makes the rows nonnegative one at a time. The next row must have a single sign on the columns where all finished
/// rows are zero; adding multiples of the finished rows then lifts its other entries.
/// This keeps entries small: it turns a network's rows into its cuts. It fails if no such row is left.
fn lift_rows(rows: &mut [Vec<Int>], width: usize) -> bool {
    let (mut done, mut uncovered): (Vec<usize>, Vec<usize>) = (Vec::new(), (0..width).collect());
    while done.len() < rows.len() {
        let has = |i: usize, sign: fn(&Int) -> bool| uncovered.iter().any(|&j| sign(&rows[i][j]));
        let fit =
            (0..rows.len()).filter(|i| !(done.contains(i) || has(*i, Int::is_negative) && has(*i, Int::is_positive)));
        let Some(i) = fit.min_by_key(|&i| rows[i][..width].iter().any(Int::is_negative)) else { return false };
        let mut row = if has(i, Int::is_negative) { vector::negated(&rows[i]) } else { rows[i].clone() };
        for earlier in done.iter().rev().map(|&earlier| &rows[earlier]) {
            let lacking = (0..width).filter(|&j| row[j].is_negative() && earlier[j].is_positive());
            let times = lacking.map(|j| (-&row[j]).div_ceil(&earlier[j])).max().unwrap_or(Int::ZERO);
            add_multiple(&mut row, &times, earlier);
        }
        uncovered.retain(|&j| row[j].is_zero());
        rows[i] = row;
        done.push(i);
    }
    true
}

/// Changes `rows` unimodularly until one of them is a multiple of `Σ weights_i · rows_i`, by Euclid's algorithm.
fn make_a_row_of(mut weights: Vec<Int>, rows: &mut [Vec<Int>]) {
    loop {
        let mut nonzero: Vec<usize> = (0..rows.len()).filter(|&i| !weights[i].is_zero()).collect();
        nonzero.order_by_key(|&i| weights[i].abs());
        let [.., next, largest] = nonzero[..] else { return };
        let mut times = weights[largest].div_floor(&weights[next].abs());
        if weights[next].is_negative() {
            times = -&times;
        }
        weights[largest] = &weights[largest] - &(&times * &weights[next]);
        let added = rows[largest].clone();
        add_multiple(&mut rows[next], &times, &added);
    }
}

/// Gordan's alternative: a form that is positive on every column, or else multipliers `x ≥ 0` with `Dx = 0`.
fn grading(matrix: &IntMatrix, meter: &mut Meter) -> Metered<std::result::Result<Vec<Int>, Vec<Int>>> {
    // Solve Σx = 1 and Dx = 0. The right sides after the first record how each row was combined from those of D.
    let sides = matrix.height() + 1;
    let mut dictionary = Dictionary::new(matrix.width(), sides);
    for (i, row) in matrix.rows().iter().enumerate() {
        dictionary.impose(row, &vector::unit(sides, i + 1), meter)?;
    }
    let form = match dictionary.impose(&vec![Int::ONE; matrix.width()], &vector::unit(sides, 0), meter)? {
        Some(excess) => excess,
        None => match dictionary.find_corner(meter)? {
            Some(i) => dictionary.values(i).to_vec(),
            None => return Ok(Err(vector::primitive(dictionary.solution(0)))),
        },
    };
    Ok(Ok(shortened(&form[1..], matrix)))
}

/// Rounds a grading to the fewest bits with which it stays positive on every column. As it comes, its entries are as
/// long as determinants.
fn shortened(grading: &[Int], matrix: &IntMatrix) -> Vec<Int> {
    let largest = grading.iter().map(Int::abs).max().unwrap_or(Int::ONE);
    let twice = &largest + &largest;
    let sizes = std::iter::successors(Some(Int::ONE), |size| Some(size + size)).take_while(|size| *size < largest);
    let rounded =
        |size: Int| grading.iter().map(|entry| (&(&(entry + entry) * &size) + &largest).div_floor(&twice)).collect();
    let is_grading = |form: &Vec<Int>| (0..matrix.width()).all(|j| vector::dot(form, matrix.column(j)).is_positive());
    sizes.map(rounded).find(is_grading).unwrap_or_else(|| grading.to_vec())
}

/// The refusal of a matrix whose columns, taken so many `times`, add up to zero.
fn infinite(times: &[Int]) -> Error {
    // The multipliers can have hundreds of digits each.
    const LONGEST_SUM: usize = 100;
    let used: Vec<usize> = (0..times.len()).filter(|&j| times[j].is_positive()).collect();
    let numbers: Vec<String> = used.iter().map(|j| (j + 1).to_string()).collect();
    let term =
        |&j: &usize| if times[j] == Int::ONE { format!("c{}", j + 1) } else { format!("{}*c{}", times[j], j + 1) };
    let sum = used.iter().map(term).collect::<Vec<_>>().join(" + ");
    let cause = if sum.len() <= LONGEST_SUM {
        format!("columns {} add up to zero ({sum} = 0)", listed(&numbers))
    } else {
        format!("positive multiples of the {} columns {} add up to zero", used.len(), listed(&numbers))
    };
    Error::input(format!("{cause}, so counts are infinite"))
}
