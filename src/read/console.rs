//! What a console adds to a matrix: prompts, the commands above an answer, and labels and types around it.

use super::number::starts_with_number;
use crate::error::{Error, Result, quoted};

pub fn answer(text: &str, notices: &mut Vec<String>) -> Result<String> {
    let continues_with_plus = text.trim_start().starts_with("> ");
    let (mut lines, mut commands, mut answers) = (Vec::new(), 0, 0);
    for line in text.lines().filter(|line| !is_idle_prompt(line)) {
        if let Some(command) = past_prompt(line).or(line.strip_prefix("+ ").filter(|_| continues_with_plus)) {
            lines.push(command);
            (commands, answers) = (lines.len(), 0);
        } else if let Some(kind) = past_label(line, "o", " : ").filter(|kind| !starts_with_number(kind)) {
            // Macaulay2 ends its answer with the type, `Matrix ZZ <-- ZZ`, and puts the exponents on the line above.
            if kind.contains("ZZ") || kind.contains("QQ") {
                lines.pop_if(|above| above.starts_with("  ") && above.chars().all(|c| c == ' ' || c.is_ascii_digit()));
            }
        } else {
            let of_maxima = past_label(line, "(%o", ")");
            let of_macaulay2 = past_label(line, "o", " = ").filter(|rest| rest.starts_with(['|', '{']));
            answers += usize::from(of_maxima.or(of_macaulay2).is_some());
            lines.push(of_maxima.unwrap_or(line));
        }
    }
    if answers > 1 {
        return Err(Error::input(format!("the text has {answers} answers; leave only the one that is the matrix")));
    }
    let (typed, printed) = lines.split_at(commands.min(lines.len()));
    let (typed, mut printed) = (typed.join("\n"), printed.join("\n"));
    // Maxima prints -2 as `- 2`, which would pass for two entries.
    if text.contains("(%o") {
        printed = printed.replace(" - ", " -");
    }
    let are_both_rows = [&typed, &printed].iter().all(|text| text.trim_start().starts_with(['[', '{', '(']));
    if is_whole_call(&typed) && printed.contains(char::is_numeric) && !are_both_rows {
        notices.push(format!("read the last answer, and not the commands {}", quoted(typed.trim())));
        return Ok(printed);
    }
    Ok(if typed.is_empty() { printed } else { format!("{typed}\n{printed}") })
}

fn is_idle_prompt(line: &str) -> bool {
    let line = line.trim_end();
    line == ">" || past_prompt(&format!("{line} ")).is_some_and(|rest| rest.trim().is_empty() && line != "...")
}

fn past_prompt(line: &str) -> Option<&str> {
    let prompts = [">>> ", "... ", ">> ", "sage: ", "julia> ", "....: ", "gap> "];
    // R's prompt is `> `. It counts as one only before a word, since a table's header may be `> 5`.
    let of_r = || line.strip_prefix("> ").filter(|rest| rest.trim_start().starts_with(char::is_alphabetic));
    let numbered = || {
        past_label(line, "(%i", ")").or_else(|| past_label(line, "i", " : ").filter(|rest| !starts_with_number(rest)))
    };
    prompts.iter().find_map(|prompt| line.strip_prefix(prompt)).or_else(of_r).or_else(numbered)
}

/// What follows a numbered label such as `(%o12)`.
fn past_label<'a>(line: &'a str, start: &str, end: &str) -> Option<&'a str> {
    let number = line.trim_start().strip_prefix(start).filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))?;
    number.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(end)
}

/// Whether the commands open some bracket and close them all. The next line is then an answer and no continuation.
fn is_whole_call(commands: &str) -> bool {
    let [opened, closed] = [['[', '{', '('], [']', '}', ')']].map(|brackets| commands.matches(brackets).count());
    opened == closed
        && (opened > 0 || commands.trim_end().ends_with(">;"))
        && !commands.trim_end().ends_with([',', '='])
}
