//! Many short lists in one allocation.

use std::ops::Index;

use super::budget::{Budget, Halt};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Lists<T = u32> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

impl<T> Lists<T> {
    pub(super) fn with_capacity(lists: usize, items: usize) -> Self {
        let mut starts = Vec::with_capacity(lists + 1);
        starts.push(0);
        Self { starts, items: Vec::with_capacity(items) }
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of items in all lists.
    pub(super) fn total(&self) -> usize {
        self.items.len()
    }

    pub(super) fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.starts.push(self.items.len() as u32);
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        self.starts.windows(2).map(|ends| &self.items[ends[0] as usize..ends[1] as usize])
    }

    /// Makes `count` new lists. `place` gets each item with the number of its list, and says which
    /// new list it goes to, and as what.
    pub(super) fn regrouped(
        &self,
        count: usize,
        budget: &Budget,
        place: impl Fn(u32, T) -> (u32, T),
    ) -> Result<Self, Halt>
    where
        T: Copy + Default,
    {
        let mut starts = vec![0; count + 2];
        self.items.iter().for_each(|&item| starts[place(0, item).0 as usize + 2] += 1);
        (2..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        let mut items = vec![T::default(); self.items.len()];
        for (number, list) in (0..).zip(self.iter()) {
            budget.spend(3 * list.len())?;
            for (target, item) in list.iter().map(|&item| place(number, item)) {
                let next = &mut starts[target as usize + 1];
                items[*next as usize] = item;
                *next += 1;
            }
        }
        starts.pop();
        Ok(Self { starts, items })
    }
}

/// In a renumbering, the number of what is left out.
pub(super) const GONE: u32 = u32::MAX;

impl Lists {
    /// For each number below `count`, the lists that hold it, ascending.
    pub(super) fn transposed(&self, count: usize, budget: &Budget) -> Result<Self, Halt> {
        self.regrouped(count, budget, |list, item| (item, list))
    }

    /// Adds `list` with its items renumbered.
    pub(super) fn push_renumbered(&mut self, list: &[u32], numbers: &[u32]) {
        // Whether an item stays is hard to predict, so this does not branch on it.
        let mut end = self.items.len();
        self.items.resize(end + list.len(), 0);
        for &item in list {
            self.items[end] = numbers[item as usize];
            end += usize::from(numbers[item as usize] != GONE);
        }
        self.items.truncate(end);
        self.starts.push(end as u32);
    }
}

impl<T> Index<u32> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, list: u32) -> &[T] {
        &self.items[self.starts[list as usize] as usize..self.starts[list as usize + 1] as usize]
    }
}

/// Sorts a list of different keys, which may be so long that the deadline comes first.
pub(super) fn sort_within<T, Key: Ord>(
    items: &mut [T],
    key: &impl Fn(&T) -> Key,
    budget: &Budget,
) -> Result<(), Halt> {
    budget.spend(100 * items.len())?;
    if items.len() <= 100_000 {
        items.sort_unstable_by_key(key);
        return Ok(());
    }
    // A pass of its own, since the library's selection can't be broken off.
    let mut samples: Vec<Key> = items.iter().step_by(items.len() / 1000).map(key).collect();
    let (_, pivot, _) = samples.select_nth_unstable(500);
    let mut lower = 0;
    for at in 0..items.len() {
        budget.spend(20)?;
        if key(&items[at]) < *pivot {
            items.swap(at, lower);
            lower += 1;
        }
    }
    let (low, high) = items.split_at_mut(lower);
    sort_within(low, key, budget).and_then(|()| sort_within(high, key, budget))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_list_is_sorted_in_parts() {
        let mut numbers: Vec<u64> = (0..300_007).map(|number| number * 7919 % 300_007).collect();
        sort_within(&mut numbers, &|&number| number, &Budget::unlimited()).unwrap();
        assert!(numbers.into_iter().eq(0..300_007));
    }
}
