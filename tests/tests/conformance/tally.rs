//! Keeps the worst error of each kind of check, and its first few failures. It also counts what
//! is left unchecked, so that an exception cannot grow unseen.

use std::collections::BTreeMap;

const SHOWN: usize = 3;

#[derive(Default)]
pub(crate) struct Tally {
    checks: BTreeMap<&'static str, Entry>,
    exceptions: BTreeMap<&'static str, Exception>,
}

#[derive(Default)]
struct Exception {
    count: usize,
    excused: usize,
    share: f64,
}

#[derive(Default)]
struct Entry {
    count: usize,
    worst: f64,
    failed: usize,
    examples: Vec<String>,
    /// The case that gave `worst`, if that is a count.
    record: Option<String>,
}

impl Tally {
    /// Holds an error to its bound. NaN fails.
    pub(crate) fn bound(
        &mut self,
        kind: &'static str,
        error: f64,
        bound: f64,
        case: impl FnOnce() -> String,
    ) {
        let entry = self.checks.entry(kind).or_default();
        entry.count += 1;
        entry.worst = entry.worst.max(error.abs());
        if error.is_nan() || error.abs() > bound {
            entry.failed += 1;
            if entry.examples.len() < SHOWN {
                entry.examples.push(format!("{error:.1e} over {bound:.0e}: {}", case()));
            }
        }
    }

    /// Holds a count to its bound, and keeps the case that has the greatest.
    pub(crate) fn most(
        &mut self,
        kind: &'static str,
        count: u64,
        bound: u64,
        case: impl Fn() -> String,
    ) {
        let entry = self.checks.entry(kind).or_default();
        if count as f64 > entry.worst {
            entry.record = Some(format!("{count} of {bound}, at {}", case()));
        }
        self.bound(kind, count as f64, bound as f64, case);
    }

    pub(crate) fn require(
        &mut self,
        kind: &'static str,
        holds: bool,
        case: impl FnOnce() -> String,
    ) {
        self.bound(kind, f64::from(!holds), 0.0, case);
    }

    /// Returns `applies`: whether a case is excused from a check. At most this `share` of the cases
    /// may be.
    pub(crate) fn excuse(&mut self, reason: &'static str, share: f64, applies: bool) -> bool {
        let exception = self.exceptions.entry(reason).or_default();
        exception.count += 1;
        exception.excused += usize::from(applies);
        exception.share = share;
        applies
    }

    pub(crate) fn count(&self) -> usize {
        self.checks.values().map(|entry| entry.count).sum()
    }

    /// Prints the figures and returns the failures.
    pub(crate) fn report(self, model: &str) -> Vec<String> {
        let mut failures = Vec::new();
        for (kind, Entry { count, worst, failed, examples, record }) in self.checks {
            let worst = record.unwrap_or_else(|| format!("{worst:.1e}"));
            println!("| {model} | {kind} | {count} checks | worst {worst} | {failed} failed |");
            if failed > 0 {
                failures.push(format!(
                    "{model}, {kind}: {failed} of {count}\n  {}",
                    examples.join("\n  ")
                ));
            }
        }
        for (reason, Exception { count, excused, share }) in self.exceptions {
            let line = format!("| {model} | excused: {reason} | {excused} of {count} |");
            if excused > 0 {
                println!("{line}");
            }
            // Three standard deviations allow for the luck of a short run.
            let expected = share * count as f64;
            if excused as f64 > expected + 3.0 * expected.sqrt() {
                failures.push(format!("{line} is more than a share of {share}"));
            }
        }
        failures
    }
}
