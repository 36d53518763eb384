//! Sharing one deadline among several tasks.

use super::Deadline;

/// Runs each task with an equal share of the time that is left.
///
/// A task that `is_late` gets a second turn if the others left it more than it had. `run` is then
/// handed its first result.
pub(crate) fn in_turns<Task, T>(
    tasks: &[Task],
    deadline: &Deadline,
    mut run: impl FnMut(&Task, &Deadline, Option<T>) -> T,
    is_late: impl Fn(&T) -> bool,
) -> Vec<T> {
    let first_turn = |(index, task): (usize, &Task)| {
        let share = deadline.share(tasks.len() - index);
        (share.time_left(), run(task, &share, None))
    };
    let first: Vec<_> = tasks.iter().enumerate().map(first_turn).collect();
    let mut waiting = first.iter().filter(|(_, result)| is_late(result)).count();
    let second_turn = |(task, (first_time, result))| {
        if !is_late(&result) {
            return result;
        }
        let share = deadline.share(waiting);
        waiting -= 1;
        let is_longer = share.time_left() > first_time && !share.has_passed();
        if is_longer { run(task, &share, Some(result)) } else { result }
    };
    tasks.iter().zip(first).map(second_turn).collect()
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::limit::Cancel;

    #[test]
    fn a_late_task_gets_the_time_that_the_others_left() {
        let hours = |count: u64| Duration::from_secs(3600 * count);
        let deadline = Deadline::after(Some(hours(12)), Cancel::default());
        let run = |&needed: &u64, share: &Deadline, first: Option<_>| {
            (share.time_left() > Some(hours(needed)), first.is_some())
        };
        let results = in_turns(&[9, 1, 1], &deadline, run, |&(is_done, _)| !is_done);
        assert_eq!(results, [(true, true), (true, false), (true, false)]);
    }
}
