//! Makes the DOM nodes of MathML.
//!
//! A formula has hundreds of small elements and no listeners. Yew would hand the browser several strings for each,
//! and each string must be decoded. Copying a model of the element needs none, and is several times quicker.

use std::cell::RefCell;
use std::collections::BTreeMap;

use wasm_bindgen::{JsCast, JsValue};
use web_sys::Element;

use super::browser::document;
use crate::write::mathml::Node;

/// Stands for a bracket that keeps its size, in place of an element's name.
const FENCE: &str = "fence";

/// A `<math>` element with this piece in it.
pub fn math(piece: &Node, is_displayed: bool) -> Result<Element, JsValue> {
    let math = copy("math", if is_displayed { "true" } else { "false" })?;
    math.append_child(&*element(piece)?)?;
    Ok(math)
}

fn element(node: &Node) -> Result<Element, JsValue> {
    let parent = |name: &'static str, children: &[Node]| {
        let parent = copy(name, "")?;
        children.iter().try_for_each(|child| parent.append_child(&*element(child)?).map(drop))?;
        Ok::<_, JsValue>(parent)
    };
    let with = |made: Element, name: &str, value: &str| made.set_attribute(name, value).map(|()| made);
    match node {
        Node::Token(name, text) => copy(name, text),
        Node::Fence(bracket) => copy(FENCE, &bracket.to_string()),
        Node::Element(name, children) => parent(name, children),
        Node::Named(word, inner) => with(parent("mrow", std::slice::from_ref(inner))?, "data-word", word),
        Node::With(name, value, inner) => with(element(inner)?, name, value),
    }
}

/// A copy of the model with this name and text.
fn copy(name: &'static str, text: &str) -> Result<Element, JsValue> {
    // Numbers would add models without end.
    const MOST_MODELS: usize = 2000;
    thread_local!(static MODELS: RefCell<BTreeMap<String, Element>> = const { RefCell::new(BTreeMap::new()) });
    MODELS.with_borrow_mut(|models| {
        let key = [name, " ", text].concat();
        if !models.contains_key(&key) {
            if models.len() >= MOST_MODELS {
                models.clear();
            }
            models.insert(key.clone(), model(name, text)?);
        }
        Ok(models[&key].clone_node_with_deep(true)?.unchecked_into())
    })
}

/// The text of `math` says whether it is displayed.
fn model(name: &str, text: &str) -> Result<Element, JsValue> {
    let tag = if name == FENCE { "mo" } else { name };
    let model = document().create_element_ns(Some("http://www.w3.org/1998/Math/MathML"), tag)?;
    let attributes: &[_] = match name {
        "math" => &[("displaystyle", text)],
        FENCE => &[("stretchy", "false"), ("lspace", "0"), ("rspace", "0")],
        _ => &[],
    };
    attributes.iter().try_for_each(|(name, value)| model.set_attribute(name, value))?;
    if name != "math" && !text.is_empty() {
        model.set_text_content(Some(text));
    }
    Ok(model)
}
