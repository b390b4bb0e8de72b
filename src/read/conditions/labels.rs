//! Drops the labels of conditions, which would otherwise pass for factors: `(2) x + y = 5` and `x + y = 5 (2)`.

use crate::error::quoted;

pub fn dropped(text: &str, notices: &mut Vec<String>) -> String {
    let (mut kept, mut first) = (Vec::new(), None);
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let number = kept.len() + 1;
        let is_name =
            |word: &str| word.starts_with(char::is_alphabetic) && word.chars().all(|c| c.is_alphanumeric() || c == '_');
        let leads = |word: &str| {
            [format!("({number})"), format!("{number})"), format!("{number}.")].iter().any(|label| label == word)
                || word.strip_suffix(':').is_some_and(is_name)
        };
        let (before, line) = line
            .split_once([' ', '\t'])
            .filter(|(word, _)| leads(word))
            .map_or((None, line), |(word, rest)| (Some(word), rest));
        let trails = |(rest, word): &(&str, &str)| {
            let is_number = word
                .strip_prefix('(')
                .and_then(|word| word.strip_suffix(')'))
                .is_some_and(|inside| inside.parse::<u16>().is_ok());
            is_number && rest.trim_end().ends_with(char::is_alphanumeric)
        };
        let (after, line) =
            line.rsplit_once([' ', '\t']).filter(trails).map_or((None, line), |(rest, word)| (Some(word), rest));
        first = first.or(before).or(after);
        kept.push(line);
    }
    notices.extend(first.map(|label| format!("dropped the labels of conditions, such as {}", quoted(label))));
    kept.join("\n")
}
