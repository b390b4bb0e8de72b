use super::*;
use crate::error::ErrorKind;

#[test]
fn estimates_saturate_and_are_refused_by_the_limit_that_they_pass() {
    let huge = Cost::of(u64::MAX / 2, 0, 1000).plus(Cost::steps(5));
    assert_eq!(huge, Cost::steps(u64::MAX));
    assert!(Budget::STANDARD.affords(Cost { steps: MAX_STEPS, bytes: MAX_BYTES }));
    for (cost, limit) in [(huge, "3 billion steps"), (Cost::bytes(MAX_BYTES + 1), "400 MB of memory")] {
        let refusal = Budget::STANDARD.admit(cost, "the table", "try less").unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::Budget);
        assert_eq!(refusal.to_string(), format!("the table would pass the limit of {limit}; try less"));
    }
}

#[test]
fn a_lifted_budget_still_bounds_memory() {
    let long = Cost::steps(100 * MAX_STEPS);
    assert!(Budget::LIFTED.affords(long) && !Budget::STANDARD.affords(long));
    assert!(!Budget::LIFTED.affords(Cost::bytes(MAX_LIFTED_BYTES + 1)));
}

#[test]
fn cancelled_work_tries_no_other_method_and_asks_no_more() {
    let questions = std::cell::Cell::new(0);
    let at_the_second = || questions.replace(questions.get() + 1) == 1;
    let interrupt = Interrupt::new(&at_the_second);
    let mut meter = Meter::new(Budget { interrupt: Some(&interrupt), ..Budget::STANDARD });
    assert_eq!((meter.spend(QUICK_STEPS), interrupt.has_come()), (Ok(()), false));
    assert_eq!(meter.attempt(MAX_STEPS, |meter| meter.spend(QUICK_STEPS)), Err(Overrun::Cancelled));
    assert_eq!((meter.spend(1), interrupt.has_come(), questions.get()), (Err(Overrun::Cancelled), true, 2));
}

#[test]
fn an_attempt_that_overshoots_leaves_the_rest_for_the_next() {
    let mut meter = Meter::of(1000);
    assert_eq!(meter.allowing(100, |meter| meter.spend(5000)), Err(Overrun::Steps));
    assert_eq!(meter.left(), 900);
    let nested = meter.allowing(300, |meter| meter.allowing(u64::MAX, |meter| meter.spend(301)));
    assert_eq!((nested, meter.left()), (Err(Overrun::Steps), 600));
    assert_eq!((meter.spend(600), meter.spend(1)), (Ok(()), Err(Overrun::Steps)));
}

#[test]
fn memory_is_held_by_what_succeeds_and_freed_by_what_is_given_up() {
    let (mut meter, most) = (Meter::default(), Cost::bytes(MAX_BYTES / 3 * 2));
    assert!(meter.allowing(10, |meter| meter.keep(most).and_then(|()| meter.spend(11))).is_err());
    assert_eq!((meter.afford(most), meter.afford(most)), (Ok(()), Ok(())));
    assert_eq!(meter.allowing(10, |meter| meter.keep(most)), Ok(()));
    assert_eq!((meter.keep(most.plus(Cost::steps(7))), meter.spent()), (Err(Overrun::Bytes), 10));
}

#[test]
fn a_forecast_gives_up_only_what_is_plainly_out_of_reach() {
    let mut meter = Meter::of(1_000_000);
    meter.spend(250_000).unwrap();
    // A quarter of the budget is gone, so the forecast may be wrong by a factor of two.
    assert_eq!([0.3, 0.13, 0.12].map(|fraction| meter.forecast(0, fraction).is_ok()), [true, true, false]);
}
