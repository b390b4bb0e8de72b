//! Sorting that is compiled once. The standard sorts are compiled afresh for each type and comparison, at about 5 KB
//! each, which came to a fifteenth of the page's download.

use std::cmp::Ordering;

/// Stable sorts.
pub trait Order<Item> {
    fn order_by(&mut self, compare: impl Fn(&Item, &Item) -> Ordering);

    fn order_by_key<Key: Ord>(&mut self, key: impl Fn(&Item) -> Key) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }

    fn order(&mut self)
    where
        Item: Ord,
    {
        self.order_by(Item::cmp);
    }
}

impl<Item> Order<Item> for [Item] {
    fn order_by(&mut self, compare: impl Fn(&Item, &Item) -> Ordering) {
        sort(self.len(), &mut |i, j, is_swap| {
            if is_swap {
                self.swap(i, j);
                Ordering::Equal
            } else {
                compare(&self[i], &self[j])
            }
        });
    }
}

/// Sorts so many items, given a function that compares two of them by their positions, or else swaps them.
fn sort(length: usize, items: &mut dyn FnMut(usize, usize, bool) -> Ordering) {
    const SHORT: usize = 12;
    if length <= SHORT {
        for last in 1..length {
            let mut at = last;
            while at > 0 && items(at - 1, at, false).is_gt() {
                items(at - 1, at, true);
                at -= 1;
            }
        }
        return;
    }
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|&i, &j| items(i, j, false));
    for start in 0..length {
        let mut at = start;
        while sources[at] != start {
            let next = std::mem::replace(&mut sources[at], at);
            items(at, next, true);
            at = next;
        }
        sources[at] = at;
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
#[test]
fn it_agrees_with_the_standard_stable_sort() {
    crate::testing::check(500, proptest::collection::vec((0..9u8, 0..99u8), 0..40), |mut items| {
        let mut expected = items.clone();
        expected.sort_by_key(|item| item.0);
        items.order_by_key(|item| item.0);
        assert_eq!(items, expected);
    });
}
