//! The least of many keys that keep changing.

/// A binary tree in an array, in which each node holds the lesser of its two children.
pub(super) struct Tournament {
    /// A key and the place that has it. The leaves are the second half.
    nodes: Vec<(u64, u32)>,
}

impl Tournament {
    /// The key of a place that is out of the running.
    pub(super) const OUT: u64 = u64::MAX;

    pub(super) fn new(places: usize) -> Self {
        Self { nodes: vec![(Self::OUT, 0); 2 * places.next_power_of_two()] }
    }

    pub(super) fn places(&self) -> usize {
        self.nodes.len() / 2
    }

    /// The place with the least key, unless all are out.
    pub(super) fn winner(&self) -> Option<usize> {
        Some(self.nodes[1]).filter(|&(key, _)| key != Self::OUT).map(|(_, place)| place as usize)
    }

    #[inline]
    pub(super) fn set(&mut self, place: usize, key: u64) {
        let (mut at, mut winner) = (self.places() + place, (key, place as u32));
        while self.nodes[at] != winner {
            self.nodes[at] = winner;
            if at == 1 {
                break;
            }
            let rival = self.nodes[at ^ 1];
            winner = std::hint::select_unpredictable(rival.0 < winner.0, rival, winner);
            at /= 2;
        }
    }
}
