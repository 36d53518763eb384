//! A teacher's role, and the lines at the top of their screen.

use super::Role;
use crate::logic::words::count;
use crate::practice::{HandIn, Teacher};

impl Role {
    pub(in crate::tui) fn teacher(&self) -> Option<&Teacher> {
        if let Self::Teacher(teacher) = self { Some(teacher) } else { None }
    }

    pub(in crate::tui) fn teacher_mut(&mut self) -> Option<&mut Teacher> {
        if let Self::Teacher(teacher) = self { Some(teacher) } else { None }
    }

    pub(in crate::tui) fn has_guests(&self) -> bool {
        self.teacher().is_some_and(|teacher| teacher.guests_here() > 0)
    }
}

pub(super) fn banner(teacher: &Teacher) -> [String; 2] {
    let open = teacher.quiz.open_problem().map(|it| format!("problem {} is set", it.label.number));
    let lock = teacher.quiz.is_locked.then(|| "locked".into());
    let state = [Some(teacher.invitation.clone()), open, lock].into_iter().flatten();
    let claimed = teacher.roll.iter().filter(|guest| guest.handover_code.is_some()).count();
    let claims =
        (claimed > 0).then(|| format!("{} claimed twice: see C · ", count(claimed, "name")));
    [Vec::from_iter(state).join(" · "), claims.unwrap_or_default() + &tally(teacher)]
}

/// "12 guests: 9 following, 3 trying · 2 solved, 1 with help, 4 unsolved"
fn tally(teacher: &Teacher) -> String {
    let here = teacher.guests_here();
    let standing = |word| teacher.roll.iter().filter(|it| teacher.standing(it) == word).count();
    let mut tally = count(here, "guest");
    if here > 0 {
        tally += &format!(": {} following, {} trying", standing("following"), standing("trying"));
    }
    let with =
        |is_wanted: fn(&HandIn) -> bool| teacher.hand_ins().filter(|it| is_wanted(it)).count();
    if !teacher.roll.is_empty() {
        tally += &format!(" · {} solved", with(HandIn::solves));
    }
    for (number, words) in [
        (with(|it| it.is_right() && it.helped), "with help"),
        (with(|it| !it.is_right()), "unsolved"),
    ] {
        tally.extend((number > 0).then(|| format!(", {number} {words}")));
    }
    tally
}
