//! Progress through the corners of a polytope, whose number is not known beforehand.

use super::Corners;
use crate::math::budget::{Meter, Metered, Overrun, QUICK_STEPS, product};

/// Once the work is no longer quick, counts the corners that are left, to report progress and to give up early.
pub struct Pace {
    start: u64,
    next_check: u64,
    pub corners_done: u64,
    corners: Option<u64>,
}

impl Pace {
    const INTERVAL: u64 = QUICK_STEPS / 4;

    pub fn new(meter: &Meter) -> Self {
        Self { start: meter.spent(), next_check: meter.spent() + 5 * QUICK_STEPS, corners_done: 0, corners: None }
    }

    #[allow(clippy::cast_precision_loss, reason = "a forecast")]
    pub fn check(&mut self, corners: &Corners, share_done: f64, meter: &mut Meter) -> Metered<()> {
        if meter.spent() < self.next_check {
            return Ok(());
        }
        let total = if let Some(total) = self.corners {
            total
        } else {
            let (before, mut ahead, mut total) = (meter.spent(), corners.clone(), self.corners_done + 1);
            // Corners may differ a hundredfold, so only their mean is to be trusted, and only over many.
            let each = (before - self.start) / total.max(100);
            while ahead.advance(meter)? {
                total += 1;
                if total.is_multiple_of(1 << 12) {
                    meter.budget.report(self.corners_done, total);
                }
                if product([total - self.corners_done, each]) / 2 > meter.left() {
                    return Err(Overrun::Steps);
                }
            }
            self.start += meter.spent() - before;
            *self.corners.insert(total)
        };
        self.next_check = meter.spent() + Self::INTERVAL;
        meter.forecast(self.start, (self.corners_done as f64 + share_done) / total as f64)
    }
}
