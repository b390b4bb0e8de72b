//! The budget as a value: lifting it, watching the work, and cancelling.
#![cfg(not(target_arch = "wasm32"))]

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use cayley_chambers::{
    Budget, DoublePartition, Error, ErrorKind, Form, Format, FormulaOptions, Problem, Reduction, VectorPartition,
    VectorReduction, watch_progress, without_budget,
};

/// Cancels a call at the question with this number, counted from 0, and at no other.
fn cancelling_at(question: u64) -> Budget {
    let asked = AtomicU64::new(0);
    Budget::default().cancelled_when(move || asked.fetch_add(1, Relaxed) == question)
}

/// Cancels the work ever later on one subject, until it gets through. Its result must be that of a fresh subject.
#[track_caller]
fn survives_cancelling<Subject, Found: PartialEq>(
    subject: impl Fn() -> Subject,
    work: impl Fn(&Subject, &Budget) -> Result<Found, Error>,
) {
    let (expected, kept) = (work(&subject(), &Budget::default()).unwrap(), subject());
    for question in (0..).map(|power| (1 << power) - 1) {
        match work(&kept, &cancelling_at(question)) {
            Err(error) => assert_eq!(error.kind(), ErrorKind::Cancelled, "{error}"),
            Ok(found) => {
                assert!(question > 0, "the work is too short to be cancelled");
                return assert!(found == expected);
            }
        }
    }
}

fn matrix(text: &str) -> impl Fn() -> VectorPartition {
    || text.parse().unwrap()
}

#[test]
fn a_cancelled_count_leaves_nothing_wrong_behind() {
    let far = 10i64.pow(15);
    for (text, point) in [
        ("1,2,3,4,5,6,7,8,9,10,11,12; 12,1,10,3,8,5,6,7,4,9,2,11", vec![300, 300]),
        ("1,2,3,4,5,6,7,8,9,10,11,12; 12,1,10,3,8,5,6,7,4,9,2,11", vec![far, far]),
        ("101,203,307,401,503,607,701,809,907,1009,1103,1201", vec![far]),
        ("1,1,1,1,1,1,1; 2,3,15,27,41,53,67; 31,4,9,16,25,36,49", vec![far, 30 * far, 25 * far]),
    ] {
        survives_cancelling(matrix(text), |w, budget| w.with_budget(budget).count(point.clone()));
    }
}

#[test]
fn cancelled_formulas_tables_and_terms_come_out_right_the_next_time() {
    let options = FormulaOptions::default();
    for text in ["11,2,33,4,25,6,19,40,7; 12,31,10,3,8,35,41,9,29", "1,1,1,1,1,1; 0,1,2,3,5,7; 3,0,1,4,2,6"] {
        survives_cancelling(matrix(text), |w, budget| {
            Ok(w.with_budget(budget).write_formulas(Format::Json, &options)?.to_string())
        });
    }
    let general = |w: &VectorPartition, budget: &Budget| w.with_budget(budget).reduction(None, Form::General);
    let wide = matrix("11,2,33,4,25; 12,31,10,23,8");
    survives_cancelling(&wide, |w, budget| general(w, budget)?.write(Format::Text));
    survives_cancelling(&wide, |w, budget| general(w, budget)?.term_values([1_000_000, 1_000_000]));
    survives_cancelling(
        || DoublePartition::new(&"0,1,1,3;4,2,3,1".parse().unwrap()),
        |w, budget| Ok(w.with_budget(budget).table(200, 200)?.collect::<Vec<_>>()),
    );
    survives_cancelling(
        || "7a + 11b + 13c + 170d + 190e + 23f <= n, a + b <= 2c + 5".parse::<Problem>().unwrap(),
        |problem, budget| Ok(problem.with_budget(budget).series()?.numerator()),
    );
}

#[test]
fn reading_and_listing_can_be_cancelled() {
    let points: Vec<String> = (1..=20i64).map(|t| format!("({t}, {}, {}, {})", t * t, t.pow(3), t.pow(4))).collect();
    let hull = format!("conv({})", points.join(", "));
    survives_cancelling(|| (), |(), budget| Ok(Problem::read_with_budget(&hull, budget)?.unwrap().reading()));
    let entry = |i: u64, j: u64| ((i * 97 + j * 31).pow(3) % 1009 + 1).to_string();
    let row = |i: u64| (0..14).map(|j| entry(i, j)).collect::<Vec<_>>().join(",");
    survives_cancelling(matrix(&[0, 1, 2].map(row).join(";")), |w, budget| {
        let point: Vec<i64> = w.to_rows().iter().map(|row| 2 * row.iter().sum::<i64>()).collect();
        w.with_budget(budget).solutions(point)?.next().transpose()
    });
}

#[test]
fn a_refusal_of_the_standard_budget_does_not_bind_a_lifted_one() {
    let w = DoublePartition::new(&"1,0;0,1".parse().unwrap());
    let refusal = |w: &DoublePartition| w.table(1_000_000, 1_000_000).err().unwrap().to_string();
    assert!(refusal(&w).contains("limit of 400 MB"));
    assert!(refusal(&w.with_budget(&Budget::lifted())).contains("limit of 8000 MB"));
    assert!(without_budget(|| refusal(&w)).contains("limit of 8000 MB"));

    let columns = |step: usize| (1..=150).map(|j| (j % step + 1).to_string()).collect::<Vec<_>>().join(",");
    let w = DoublePartition::new(&format!("{};{}", columns(4), columns(5)).parse().unwrap());
    let kind = |w: &DoublePartition| w.chambers().unwrap_err().kind();
    // Progress is reported only once the plan has been admitted.
    let has_begun = Arc::new(AtomicU64::new(0));
    let (seen, begun) = (has_begun.clone(), has_begun.clone());
    let lifted = Budget::lifted().watched_by(move |_, total| seen.store(total, Relaxed));
    let lifted = w.with_budget(&lifted.cancelled_when(move || begun.load(Relaxed) > 0));
    assert_eq!((kind(&w), kind(&lifted)), (ErrorKind::Budget, ErrorKind::Cancelled));
}

#[test]
fn progress_goes_to_the_budgets_observer_or_else_to_the_threads() {
    static OF_THREAD: AtomicU64 = AtomicU64::new(0);
    static OWN: AtomicU64 = AtomicU64::new(0);
    let w = DoublePartition::new(&"0,1,1,3;4,2,3,1".parse().unwrap());
    watch_progress(|_, columns| OF_THREAD.store(columns, Relaxed));
    drop(w.with_budget(&Budget::default().watched_by(|_, columns| OWN.store(columns, Relaxed))).table(9, 9));
    assert_eq!((OWN.load(Relaxed), OF_THREAD.load(Relaxed)), (4, 0));
    drop(w.table(9, 9));
    assert_eq!(OF_THREAD.load(Relaxed), 4);
}

/// These held in the releases, so a budget that they carry must not take any away.
const _: () = {
    const fn is_shareable<T: Send + Sync + UnwindSafe + RefUnwindSafe>() {}
    is_shareable::<(Budget, DoublePartition, VectorPartition, Problem, Reduction, VectorReduction)>();
};
