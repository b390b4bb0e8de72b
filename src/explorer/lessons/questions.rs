//! The menu of questions that an author chooses from. Each is a query that the engine answers.

use crate::write::names;

/// What a question is about, besides a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Column,
    Chamber,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Kind {
    /// The query's first word.
    pub name: &'static str,
    pub label: &'static str,
    pub subject: Option<Subject>,
    pub has_point: bool,
    /// It is about a problem in its own terms, and its point gives the values of the letters.
    pub is_for_problem: bool,
    /// With `#` for the subject and `@` for the point.
    prompt: &'static str,
}

const fn kind(name: &'static str, label: &'static str, subject: Option<Subject>, prompt: &'static str) -> Kind {
    Kind { name, label, subject, has_point: true, is_for_problem: false, prompt }
}

const fn of_problem(name: &'static str, label: &'static str, prompt: &'static str) -> Kind {
    Kind { is_for_problem: true, ..kind(name, label, None, prompt) }
}

const COLUMN: Option<Subject> = Some(Subject::Column);
const CHAMBER: Option<Subject> = Some(Subject::Chamber);

pub const KINDS: [Kind; 16] = [
    kind("count", "The count W at a point", None, "What is W@?"),
    kind("corners", "The number of the shape’s corners", None, "How many corners has the shape at @?"),
    Kind { has_point: false, ..kind("chambers", "The number of chambers", None, "How many chambers are there?") },
    kind("formula", "A chamber’s formula at a point", CHAMBER, "What does the formula of chamber # give at @?"),
    Kind {
        has_point: false,
        ..kind("period", "A formula’s longest period", CHAMBER, "What is the longest period in chamber #?")
    },
    kind("term", "A column’s term at a point", COLUMN, "What is the term of # at @?"),
    kind("level", "A column’s determinant L at a point", COLUMN, "What is the L of # at @?"),
    kind("classic", "Cayley’s form of a term, right or not", COLUMN, "What would Cayley’s form give for # at @?"),
    Kind {
        has_point: false,
        ..kind("table-sum", "The sum of a coefficient table", COLUMN, "What do the weights of # add up to?")
    },
    of_problem("solutions", "The number of solutions", "How many solutions are there at @?"),
    of_problem("interior", "The solutions inside the shape", "How many dots are inside the shape at @?"),
    of_problem("boundary", "The solutions on its boundary", "How many dots are on the boundary at @?"),
    of_problem("vertices", "The number of the shape’s corners", "How many corners has the shape at @?"),
    of_problem("area", "A polygon’s area, if it is whole", "What is the area at @?"),
    of_problem("value", "The last formula, at any value", "What does the formula give at @?"),
    Kind { has_point: false, ..of_problem("pieces", "The number of formulas", "How many formulas are needed?") },
];

/// A query in its parts, as typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Query {
    pub kind: &'static Kind,
    pub subject: String,
    pub point: String,
}

impl Query {
    /// Parts that the query lacks are those of the first column or chamber at `point`.
    pub fn read(query: &str, point: &str) -> Self {
        let mut words = query.split(' ');
        let name = words.next().unwrap_or_default();
        let kind = KINDS.iter().find(|kind| kind.name == name).unwrap_or(&KINDS[0]);
        let subject = kind.subject.and_then(|_| words.next()).unwrap_or("1").into();
        let rest: Vec<&str> = words.collect();
        Self { kind, subject, point: if rest.is_empty() { point.into() } else { rest.join(",") } }
    }

    /// The point without the brackets and spaces that people type, and without what would end a link's value.
    pub fn bare_point(&self) -> String {
        self.point.replace('−', "-").chars().filter(|c| c.is_ascii_alphanumeric() || ",^+-*".contains(*c)).collect()
    }

    pub fn text(&self) -> String {
        let subject = self.kind.subject.map(|_| self.subject.replace(' ', ""));
        let point = self.kind.has_point.then(|| self.bare_point());
        [Some(self.kind.name.into()), subject, point.filter(|point| !point.is_empty() || !self.kind.is_for_problem)]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// The wording that an author starts from.
    pub fn prompt(&self) -> String {
        let position = self.subject.parse::<u16>().ok().and_then(|number| usize::from(number).checked_sub(1));
        let subject = position.map_or_else(String::new, |position| match self.kind.subject {
            Some(Subject::Chamber) => names::chamber(position),
            _ => names::indexed('c', position),
        });
        let point = format!("({})", names::number(self.bare_point()).replace(',', ", "));
        self.kind.prompt.replace('#', &subject).replace('@', &point).replace(" at ()", "")
    }
}
