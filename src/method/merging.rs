//! Quine and McCluskey's columns. With several outputs, each cube carries a tag of those it fits.

use std::ops::Range;

use super::small_cube::{CubeMap, single_bits};
use super::{Points, SmallCube, TooLarge};

const NOWHERE: u32 = u32::MAX;

/// One line of a column.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Entry {
    pub(crate) cube: SmallCube,
    /// The bit in which the two cubes that made it differ.
    pub(crate) merged_bit: u16,
    /// The cube had been made before, so this line is struck out.
    pub(crate) is_repeat: bool,
    ticked_by: u32,
}

impl Entry {
    /// The entry whose making gave this one its tick.
    #[cfg(feature = "workbench")]
    pub(crate) fn ticked_by(&self) -> Option<usize> {
        (self.ticked_by != NOWHERE).then_some(self.ticked_by as usize)
    }

    pub(crate) fn is_prime(&self) -> bool {
        !self.is_repeat && self.ticked_by == NOWHERE
    }

    pub(crate) fn sources(&self) -> [SmallCube; 2] {
        self.cube.halves(self.merged_bit)
    }
}

/// Every column, one after another, in the order in which the entries are made.
#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Columns {
    pub(crate) entries: Vec<Entry>,
    /// The entries of each column: the 0-cubes, the 1-cubes and so on. Only the first can be empty.
    pub(crate) columns: Vec<Range<usize>>,
}

impl Columns {
    pub(super) fn new(points: &Points, max_entries: usize) -> Result<Self, TooLarge> {
        let mut minterms: Vec<u16> = points.all().filter(|&m| points.allowed(m) != 0).collect();
        minterms.sort_by_key(|minterm| minterm.count_ones());
        let mut builder = Builder {
            entries: Vec::new(),
            tags: Vec::new(),
            places: CubeMap::new(points.width, NOWHERE),
        };
        for minterm in minterms {
            builder.push(SmallCube::point(minterm), 0, points.allowed(minterm));
        }
        let mut columns = Vec::new();
        let mut column = 0..builder.entries.len();
        while columns.is_empty() || !column.is_empty() {
            for lower in column.clone() {
                builder.merge_with_next_group(lower, points.width);
                if builder.entries.len() > max_entries {
                    return Err(TooLarge::Entries(max_entries));
                }
            }
            columns.push(column.clone());
            column = column.end..builder.entries.len();
        }
        Ok(Self { entries: builder.entries, columns })
    }

    /// The number of 0-cubes, which is also the index of the first entry that a merge made.
    pub(crate) fn first_merge(&self) -> usize {
        self.columns[0].end
    }

    pub(crate) fn primes(&self) -> impl Iterator<Item = SmallCube> + '_ {
        self.entries.iter().filter(|entry| entry.is_prime()).map(|entry| entry.cube)
    }

    /// The entries of each group of a column.
    pub(crate) fn groups(&self, column: usize) -> Vec<Range<usize>> {
        let Range { mut start, end } = self.columns[column];
        let mut groups = Vec::new();
        while start < end {
            let group = self.entries[start].cube.group();
            let size =
                self.entries[start..end].partition_point(|entry| entry.cube.group() == group);
            groups.push(start..start + size);
            start += size;
        }
        groups
    }

    /// The entry at which a cube was first made.
    #[cfg(feature = "workbench")]
    pub(crate) fn find(&self, cube: SmallCube) -> Option<usize> {
        let column = self.columns.get(cube.dimension())?.clone();
        let before =
            self.entries[column.clone()].partition_point(|entry| entry.cube.group() < cube.group());
        (column.start + before..column.end).find(|&index| self.entries[index].cube == cube)
    }
}

struct Builder {
    entries: Vec<Entry>,
    tags: Vec<u64>,
    places: CubeMap<u32>,
}

impl Builder {
    fn push(&mut self, cube: SmallCube, merged_bit: u16, tag: u64) {
        let is_repeat = self.places.get(cube) != NOWHERE;
        if !is_repeat {
            self.places.set(cube, self.entries.len() as u32);
        }
        self.entries.push(Entry { cube, merged_bit, is_repeat, ticked_by: NOWHERE });
        self.tags.push(tag);
    }

    fn merge_with_next_group(&mut self, lower: usize, width: usize) {
        let Entry { cube, is_repeat: false, .. } = self.entries[lower] else { return };
        let zeros = !(cube.dashes | cube.value) & ((1 << width) - 1);
        let place = |bit: u16| self.places.get(SmallCube { value: cube.value | bit, ..cube });
        let mut partners: Vec<(u32, u16)> =
            single_bits(zeros).map(|bit| (place(bit), bit)).collect();
        partners.retain(|&(upper, _)| upper != NOWHERE);
        partners.sort_unstable();
        for (upper, bit) in partners {
            let tag = self.tags[lower] & self.tags[upper as usize];
            if tag == 0 {
                continue;
            }
            // A cube that fits more outputs than the merged one is still needed, so it gets no
            // tick.
            for source in [lower, upper as usize] {
                if self.tags[source] == tag && self.entries[source].ticked_by == NOWHERE {
                    self.entries[source].ticked_by = self.entries.len() as u32;
                }
            }
            self.push(cube.freed(bit), bit, tag);
        }
    }
}
