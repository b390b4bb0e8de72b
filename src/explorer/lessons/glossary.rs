//! The terms of art, and where a text uses them.

use crate::math::number::Order;

/// Each word with its meaning. None is part of another.
const WORDS: &[(&str, &str)] = &[
    (
        "scalar partition",
        "W(n; d), the number of ways to write n as a sum of the numbers d, in no particular order. It is 0 if n is \
         negative or not whole. A negative d changes the sign and lowers n by its size.",
    ),
    (
        "vector partition",
        "W(n; d) with vectors: the number of ways to write n as a sum of the vectors d, in no particular order.",
    ),
    (
        "periodic bracket",
        "A list that repeats. The index beside it picks one entry, counting from 0: [5, 7, 9] with index s mod 3 is \
         7 when s mod 3 = 1.",
    ),
    (
        "polynomial part",
        "What is left of a formula without its waves of period 2 or more. It is the formula’s mean over the periods.",
    ),
    ("residue class", "All the points whose coordinates leave the same remainders as this one’s."),
    ("roots of unity", "The complex numbers of which some power is 1."),
    (
        "wall",
        "A border of a chamber, where alone the formula for W can change. For a matrix of two rows it is a ray along a \
         column, and with three a flat piece between two columns.",
    ),
    ("chamber", "A region between neighbouring walls. One formula gives W on all of it."),
    ("facet", "One flat side of a chamber. It lies in a wall."),
    ("cross-section", "A flat cut through the cone. Each ray from the origin becomes one point of it."),
    ("cone", "The region that the columns span. Outside it W is 0."),
    (
        "wave",
        "The part of a formula that belongs to one period: a polynomial whose coefficients repeat with that period. If \
         it is more than a constant, the wave grows as it goes.",
    ),
    ("jump", "What the formula gains across a wall: the formula on one side less that on the other."),
    ("generator", "One of the numbers or vectors d that a partition W(n; d) may add up."),
    (
        "determinant",
        "For (a, b) and (c, d), the number ad − bc. It is 0 just when they are parallel, and its sign tells which \
         is steeper.",
    ),
    ("classic", "Cayley’s own form of a term: a single partition. It needs a column whose entries are coprime."),
    ("lattice", "The points that are sums and differences of the columns. Off it W is 0, even inside the cone."),
    ("pole", "A value of a variable at which a fraction’s denominator is 0."),
    ("coprime", "Having no common factor above 1."),
    ("convolution", "A sum over the ways to share the point between parallel columns and the rest."),
    (
        "term",
        "One column’s share of W in Cayley’s sum: a partition with one row fewer, or a weighted sum of them. It can be \
         negative.",
    ),
    (
        "generating function",
        "The power series whose coefficients are the counts at 0, 1, 2, … It can be written as one fraction.",
    ),
    (
        "h*-vector",
        "The coefficients of the generating function’s numerator, when its denominator is 1 − t to the power of the \
         dimension plus 1.",
    ),
    (
        "relative volume",
        "The volume of a shape that lies in fewer dimensions than it has unknowns, measured so that each integer point \
         of its span has volume 1 around it.",
    ),
    ("simplex", "The simplest shape of its dimension: a segment, a triangle or a tetrahedron."),
    ("polytope", "A bounded shape with flat sides: a segment, a polygon, a solid, or their like in more dimensions."),
];

pub fn meaning(word: &str) -> Option<&'static str> {
    WORDS.iter().find(|entry| entry.0 == word).map(|entry| entry.1)
}

/// Cuts `text` into pieces. The first use of each term of art, singular or plural, is a piece with its word.
pub fn pieces(text: &str) -> Vec<(&str, Option<&'static str>)> {
    let lower = text.to_ascii_lowercase();
    let first_use = |&(word, _): &(&'static str, &str)| {
        lower.match_indices(word).find_map(|(start, _)| {
            let end = start + word.len() + usize::from(lower[start + word.len()..].starts_with('s'));
            let is_whole =
                !lower[..start].ends_with(char::is_alphabetic) && !lower[end..].starts_with(char::is_alphabetic);
            is_whole.then_some((start, end, word))
        })
    };
    let mut uses: Vec<_> = WORDS.iter().filter_map(first_use).collect();
    uses.order();
    let (mut pieces, mut done) = (Vec::new(), 0);
    for (start, end, word) in uses {
        pieces.extend([(&text[done..start], None), (&text[start..end], Some(word))]);
        done = end;
    }
    pieces.push((&text[done..], None));
    pieces
}
