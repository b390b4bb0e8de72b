//! A panel's blocks, rendered as far as they are in sight, so that an edit need not wait for the rest.

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use web_sys::Element;
use yew::prelude::*;

use super::blocks::Props;
use crate::explorer::panels::blocks::{Block, Card};
use crate::web::browser::document;

/// How far the panel's box reaches into its blocks.
#[derive(Clone, Copy)]
struct Sight {
    /// The position of the last block that begins in sight.
    last: usize,
    /// If that is a card, how many of its own blocks begin in sight.
    inside: usize,
}

/// How many of the children of `parent` begin above `bottom`, and the last of those.
fn above(parent: &Element, bottom: f64) -> (usize, Option<Element>) {
    let children = std::iter::successors(parent.first_element_child(), Element::next_element_sibling);
    let seen: Vec<Element> = children.take_while(|child| child.get_bounding_client_rect().top() < bottom).collect();
    (seen.len(), seen.into_iter().next_back())
}

impl Sight {
    /// Measures a list that has one element for each block. `None` if it has room for more.
    fn of(list: &Element) -> Option<Self> {
        let bottom = list.closest("#panel").ok()??.get_bounding_client_rect().bottom();
        if list.get_bounding_client_rect().bottom() < bottom {
            return None;
        }
        let (count, last) = above(list, bottom);
        // A card's first child is its title.
        let inside = last.map_or(0, |last| above(&last, bottom).0.saturating_sub(1));
        Some(Self { last: count.saturating_sub(1), inside })
    }

    /// The `new` blocks that are in sight, followed by the `old` ones that are not.
    fn splice(self, new: &[Block], old: &[Block]) -> Vec<Block> {
        let joined = |new: &[Block], old: &[Block], count: usize| -> Vec<Block> {
            let rest = old.iter().take(new.len()).skip(count);
            new.iter().take(count).chain(rest).cloned().collect()
        };
        let mut blocks = joined(new, old, self.last + 1);
        if let (Some(Block::Card(card)), Some(Block::Card(Card { blocks: before, .. }))) =
            (blocks.get_mut(self.last), old.get(self.last))
        {
            card.blocks = joined(&card.blocks, before, self.inside);
        }
        blocks
    }
}

/// A panel's blocks. Those out of sight keep their old contents until the edits pause or the panel is scrolled.
pub struct PanelBlocks {
    list: NodeRef,
    shown: Vec<Block>,
    is_whole: bool,
    /// Measured in a pause, when that forces no layout.
    sight: Option<Sight>,
    timer: Option<Timeout>,
    _scrolling: EventListener,
}

pub enum Moment {
    Pause,
    Scroll,
}

impl Component for PanelBlocks {
    type Message = Moment;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let (link, options) = (context.link().clone(), EventListenerOptions::run_in_capture_phase());
        let on_scroll = move |_: &Event| link.send_message(Moment::Scroll);
        Self {
            list: NodeRef::default(),
            shown: context.props().blocks(),
            is_whole: true,
            sight: None,
            timer: None,
            _scrolling: EventListener::new_with_options(&document(), "scroll", options, on_scroll),
        }
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        let whole = context.props().blocks();
        self.shown = self.sight.map_or_else(|| whole.clone(), |sight| sight.splice(&whole, &self.shown));
        self.is_whole = self.shown == whole;
        true
    }

    fn update(&mut self, context: &Context<Self>, moment: Moment) -> bool {
        match moment {
            Moment::Pause if self.is_whole => self.sight = self.list.cast().and_then(|list| Sight::of(&list)),
            Moment::Pause => {}
            Moment::Scroll => {
                self.sight = None;
                self.await_pause(context);
            }
        }
        if !self.is_whole {
            self.shown = context.props().blocks();
        }
        !std::mem::replace(&mut self.is_whole, true)
    }

    fn view(&self, context: &Context<Self>) -> Html {
        html! {
            <div class="blocks" ref={&self.list} aria-busy={(!self.is_whole).then_some("true")}>
                {context.props().all(&self.shown)}
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        self.await_pause(context);
    }
}

impl PanelBlocks {
    fn await_pause(&mut self, context: &Context<Self>) {
        const PAUSE_MILLISECONDS: u32 = 100;
        let link = context.link().clone();
        self.timer = Some(Timeout::new(PAUSE_MILLISECONDS, move || link.send_message(Moment::Pause)));
    }
}
