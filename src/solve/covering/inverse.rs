//! The inverse of the simplex method's basis, held dense. Only the tight constraints and the basic
//! variables are in it, which keeps it small enough for the cache.

/// Rows are padded with zeros to a multiple of this, so that the loops over them vectorize.
const LANES: usize = 8;

#[derive(Default)]
pub(super) struct Inverse {
    cells: Vec<f64>,
    size: usize,
    stride: usize,
}

impl Clone for Inverse {
    fn clone(&self) -> Self {
        Self { cells: self.cells.clone(), ..*self }
    }

    fn clone_from(&mut self, other: &Self) {
        self.cells.clone_from(&other.cells);
        (self.size, self.stride) = (other.size, other.stride);
    }
}

impl Inverse {
    /// The length of a row with its padding.
    pub(super) fn width(&self) -> usize {
        self.size.next_multiple_of(LANES)
    }

    /// The most that it holds while it grows by one row and column.
    pub(super) fn bytes(&self) -> usize {
        2 * size_of::<f64>() * wider(self.stride).pow(2)
    }

    pub(super) fn row(&self, row: usize) -> &[f64] {
        &self.cells[row * self.stride..][..self.width()]
    }

    pub(super) fn row_mut(&mut self, row: usize) -> &mut [f64] {
        let width = self.width();
        &mut self.cells[row * self.stride..][..width]
    }

    /// Adds a last row and a last column of zeros.
    pub(super) fn grow(&mut self) {
        if self.size == self.stride {
            let stride = wider(self.stride);
            let mut cells = Vec::with_capacity(stride * stride);
            for row in 0..self.size {
                cells.extend(self.row(row));
                cells.resize((row + 1) * stride, 0.0);
            }
            (self.cells, self.stride) = (cells, stride);
        }
        self.size += 1;
        self.cells.resize(self.size * self.stride, 0.0);
    }

    /// Removes a row and a column. The last of each takes its place.
    pub(super) fn swap_remove(&mut self, row: usize, column: usize) {
        self.size -= 1;
        let last = self.size * self.stride;
        self.cells.copy_within(last.., row * self.stride);
        self.cells.truncate(last);
        for cells in self.cells.chunks_exact_mut(self.stride) {
            cells[column] = cells[self.size];
            cells[self.size] = 0.0;
        }
    }

    /// Subtracts `factors[r]` times `pivot_row` from each row `r`, and leaves in `products` what
    /// each row's dot product with `pivot_row` was. Returns the work done.
    pub(super) fn eliminate(
        &mut self,
        pivot_row: &[f64],
        nonzeros: &[(u32, f64)],
        factors: &[f64],
        products: &mut Vec<f64>,
    ) -> usize {
        products.clear();
        let is_sparse = 4 * nonzeros.len() < self.size;
        for (row, &factor) in factors.iter().enumerate() {
            let cells = self.row_mut(row);
            if is_sparse {
                products.push(nonzeros.iter().map(|&(at, by)| cells[at as usize] * by).sum());
                if factor != 0.0 {
                    nonzeros.iter().for_each(|&(at, by)| cells[at as usize] -= factor * by);
                }
            } else {
                products.push(dot(cells, pivot_row));
                if factor != 0.0 {
                    add_multiple(cells, -factor, pivot_row);
                }
            }
        }
        self.size * nonzeros.len().min(self.size / 4)
    }
}

fn wider(stride: usize) -> usize {
    (stride + stride / 4 + 1).next_multiple_of(LANES)
}

pub(super) fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(cell, by)| *cell += factor * by);
}

/// The dot product of two padded rows.
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; LANES];
    for (a, b) in a.as_chunks::<LANES>().0.iter().zip(b.as_chunks::<LANES>().0) {
        (0..LANES).for_each(|lane| sums[lane] += a[lane] * b[lane]);
    }
    sums.iter().sum()
}
