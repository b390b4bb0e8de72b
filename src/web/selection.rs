//! Copying a selection. Left to the browser, a formula in it comes out one symbol a line.

use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element, Event, Node};

use super::browser::window;

/// A formula carries its text in this attribute, and is copied whole if any of it is selected.
const TEXT: &str = "data-text";

pub fn copy_with_formulas(event: &Event) -> Option<()> {
    let range = window().get_selection().ok()??.get_range_at(0).ok().filter(|range| !range.collapsed())?;
    let around = range.common_ancestor_container().ok()?;
    let around = around.clone().dyn_into::<Element>().ok().or_else(|| around.parent_element())?;
    let text = if let Some(formula) = around.closest(".formula").ok()? {
        formula.get_attribute(TEXT)?
    } else {
        let selected = range.clone_contents().ok()?;
        selected.query_selector(".formula").ok()??;
        written(&selected).lines().map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
    };
    event.dyn_ref::<ClipboardEvent>()?.clipboard_data()?.set_data("text/plain", &text).ok()?;
    event.prevent_default();
    Some(())
}

fn written(node: &Node) -> String {
    let inside =
        || std::iter::successors(node.first_child(), Node::next_sibling).map(|child| written(&child)).collect();
    let Some(element) = node.dyn_ref::<Element>() else { return node.node_value().unwrap_or_else(inside) };
    let is = |selector: &str| element.matches(selector) == Ok(true);
    match element.get_attribute(TEXT) {
        Some(text) => text,
        None if is(".copy, style, [hidden]") => String::new(),
        None if is("p, div, li, tr, h2, section") => format!("\n{}\n", inside()),
        None if is("td, th, button, .owner, .sign, .written") => inside() + " ",
        None => inside(),
    }
}
