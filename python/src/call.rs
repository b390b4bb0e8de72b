//! Runs the core's work without the interpreter's lock, and turns each way that it can end into an exception.

use std::fmt::{self, Display, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use cayley_chambers::{Budget, Error, ErrorKind};
use pyo3::exceptions::{PyException, PyRuntimeError, PyValueError};
use pyo3::prelude::*;

pyo3::create_exception!(
    cayley_chambers,
    BudgetError,
    PyException,
    "The input is sound, but the result would take too much time or memory. `budget=False` lifts the budget."
);

/// The budget of a call and of what it returns, with its watch for Ctrl-C.
#[derive(Clone)]
pub struct Call {
    pub budget: Budget,
    signals: Arc<Signals>,
}

#[derive(Default)]
struct Signals {
    looked_at: Mutex<Option<Instant>>,
    /// What a signal's handler raised. For Ctrl-C that is `KeyboardInterrupt`.
    raised: Mutex<Option<PyErr>>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Signals {
    /// Lets Python handle its signals, and says whether a handler raised.
    fn interrupt(&self) -> bool {
        // That takes the lock, for which a busy thread makes us wait, so it is done seldom.
        const PAUSE: Duration = Duration::from_millis(50);
        if locked(&self.looked_at).get_or_insert_with(Instant::now).elapsed() < PAUSE {
            return false;
        }
        let raised = Python::try_attach(|py| py.check_signals().err()).flatten();
        *locked(&self.looked_at) = None;
        raised.map(|raised| locked(&self.raised).replace(raised)).is_some()
    }
}

impl Call {
    pub fn new(has_budget: bool) -> Self {
        let (signals, budget) =
            (Arc::<Signals>::default(), if has_budget { Budget::default() } else { Budget::lifted() });
        Self { signals: signals.clone(), budget: budget.cancelled_when(move || signals.interrupt()) }
    }

    pub fn run<T: Send>(&self, py: Python<'_>, work: impl Send + FnOnce(&Budget) -> Result<T, Error>) -> PyResult<T> {
        let outcome = py.detach(|| catch_unwind(AssertUnwindSafe(|| work(&self.budget))));
        match outcome {
            Ok(Ok(found)) => Ok(found),
            Ok(Err(error)) if error.kind() == ErrorKind::Cancelled => Err(self.raised().unwrap_or(refusal(error))),
            Ok(Err(error)) => Err(refusal(error)),
            Err(panic) => {
                let symptom = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
                Err(PyRuntimeError::new_err(format!(
                    "{}; this is a fault in the program",
                    symptom.unwrap_or("a panic")
                )))
            }
        }
    }

    fn raised(&self) -> Option<PyErr> {
        locked(&self.signals.raised).take()
    }

    /// The text of a document. Writing stops soon after `most` bytes, so the start of a huge one is quick to get.
    pub fn write<Document: Display>(
        &self,
        py: Python<'_>,
        most: Option<usize>,
        document: impl Send + FnOnce() -> Result<Document, Error>,
    ) -> PyResult<String> {
        let mut sink = Sink { text: String::new(), most, signals: &self.signals, is_interrupted: false };
        // A failure to write only says that the sink has had enough.
        self.run(py, |_| document().map(|document| write!(sink, "{document}").ok()))?;
        sink.is_interrupted.then(|| self.raised()).flatten().map_or(Ok(sink.text), Err)
    }
}

struct Sink<'a> {
    text: String,
    most: Option<usize>,
    signals: &'a Signals,
    is_interrupted: bool,
}

impl Write for Sink<'_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.text.push_str(piece);
        self.is_interrupted |= self.signals.interrupt();
        if self.is_interrupted || self.most.is_some_and(|most| self.text.len() > most) {
            Err(fmt::Error)
        } else {
            Ok(())
        }
    }
}

pub fn refusal(error: Error) -> PyErr {
    match error.kind() {
        ErrorKind::Budget => BudgetError::new_err(error.to_string()),
        ErrorKind::Input => PyValueError::new_err(error.to_string()),
        _ => PyRuntimeError::new_err(error.to_string()),
    }
}

/// No known input causes a panic, so the test that the interpreter survives one needs this.
#[pyfunction]
pub fn provoke_panic(py: Python<'_>) -> PyResult<()> {
    Call::new(true).run(py, |_| panic!("a test asked for a panic"))
}
