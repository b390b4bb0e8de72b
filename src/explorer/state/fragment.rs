//! Links as text: `key=value` pairs, whatever the keys mean.

fn pairs(link: &str) -> impl Iterator<Item = (&str, &str)> {
    link.trim_start_matches('#').split('&').filter_map(|pair| pair.split_once('='))
}

fn joined<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>) -> String {
    pairs.map(|(key, value)| format!("{key}={value}")).collect::<Vec<_>>().join("&")
}

pub fn value<'a>(link: &'a str, key: &str) -> Option<&'a str> {
    pairs(link).find(|pair| pair.0 == key).map(|pair| pair.1)
}

/// `link` with the pairs of `change` in place of its own. An empty value takes its key out.
pub fn overlaid(link: &str, change: &str) -> String {
    let kept = pairs(link).filter(|(key, _)| value(change, key).is_none());
    joined(kept.chain(pairs(change)).filter(|(_, value)| !value.is_empty()))
}

/// What to lay over `from` to get `to`.
pub fn difference(from: &str, to: &str) -> String {
    let changed = pairs(to).filter(|&(key, own)| value(from, key) != Some(own));
    joined(changed.chain(pairs(from).filter(|(key, _)| value(to, key).is_none()).map(|(key, _)| (key, ""))))
}
