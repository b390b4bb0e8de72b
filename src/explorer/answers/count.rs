//! The count alone. It is often far quicker than the terms and the check, so the page shows it first.

use serde::{Deserialize, Serialize};

use super::scene::Scene;
use crate::error::Result;
use crate::explorer::BUDGET;
use crate::write::names;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Count {
    /// In decimal.
    pub value: String,
    /// The point as the page writes it, such as `(10, 20)`.
    pub point: String,
    /// The count heeds a problem's upper bounds, so it is not `W`.
    pub is_bounded: bool,
}

impl Scene<'_> {
    pub fn count(&self) -> Result<Count> {
        let bounded = self.state.posed.as_ref().filter(|posed| posed.has_bounds_aside());
        let value = match bounded {
            Some(posed) => posed.fixed().bounded.count(&self.point, BUDGET)?,
            None => self.system.count(&self.point, BUDGET)?,
        };
        Ok(Count { value: value.to_string(), point: names::tuple(&self.point), is_bounded: bounded.is_some() })
    }
}
