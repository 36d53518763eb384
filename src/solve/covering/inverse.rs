//! The inverse of the simplex method's basis, held dense. Only the tight constraints and the basic
//! variables are in it, which keeps it small enough for the cache.
//!
//! It is stored by columns, because a pivot touches only those in which the pivot row is not zero.

#[derive(Clone, Default)]
pub(super) struct Inverse {
    cells: Vec<f64>,
    size: usize,
    stride: usize,
}

impl Inverse {
    pub(super) fn bytes(&self) -> usize {
        size_of::<f64>() * self.cells.capacity()
    }

    /// The most that it needs besides, while it grows by `more` rows and columns.
    pub(super) fn bytes_to_grow(&self, more: usize) -> usize {
        2 * size_of::<f64>() * self.stride.max(wider(self.size + more)).pow(2)
    }

    pub(super) fn columns(&self) -> impl Iterator<Item = &[f64]> {
        self.cells.chunks_exact(self.stride.max(1)).map(|cells| &cells[..self.size])
    }

    pub(super) fn column_mut(&mut self, column: usize) -> &mut [f64] {
        &mut self.cells[column * self.stride..][..self.size]
    }

    pub(super) fn row_mut(&mut self, row: usize) -> impl Iterator<Item = &mut f64> {
        self.cells[row..].iter_mut().step_by(self.stride)
    }

    /// Sets `sum` to the sum of the given columns, each times its factor.
    pub(super) fn combine(&self, columns: impl Iterator<Item = (usize, f64)>, sum: &mut Vec<f64>) {
        sum.clear();
        sum.resize(self.size, 0.0);
        for (column, factor) in columns {
            let cells = &self.cells[column * self.stride..];
            sum.iter_mut().zip(cells).for_each(|(sum, cell)| *sum += factor * cell);
        }
    }

    /// Adds a last row and a last column of zeros.
    pub(super) fn grow(&mut self) {
        if self.size == self.stride {
            let stride = wider(self.stride);
            let mut cells = Vec::with_capacity(stride * stride);
            for column in self.columns() {
                cells.extend(column);
                cells.resize(cells.len() + stride - self.size, 0.0);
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
        self.cells.copy_within(last.., column * self.stride);
        self.cells.truncate(last);
        for cells in self.cells.chunks_exact_mut(self.stride) {
            cells[row] = cells[self.size];
            cells[self.size] = 0.0;
        }
    }

    /// Subtracts `factors[r]` times `pivot_row` from each row `r`, and leaves in `products` what
    /// each row's dot product with `pivot_row` was. Returns the work done.
    pub(super) fn eliminate(
        &mut self,
        pivot_row: &[(u32, f64)],
        factors: &[f64],
        products: &mut Vec<f64>,
    ) -> usize {
        products.clear();
        products.resize(self.size, 0.0);
        // Two columns at a time halve the traffic to `factors` and `products`.
        let (pairs, last) = pivot_row.as_chunks();
        for &[(a, by_a), (b, by_b)] in pairs {
            let starts = [a, b].map(|column| column as usize * self.stride);
            let columns = self.cells.get_disjoint_mut(starts.map(|at| at..at + self.size));
            let [a, b] = columns.expect("a row names each column once");
            eliminate_pair(a, b, [by_a, by_b], factors, products);
        }
        for &(column, by) in last {
            let cells = self.column_mut(column as usize).iter_mut();
            for ((cell, product), factor) in cells.zip(&mut *products).zip(factors) {
                *product += by * *cell;
                *cell -= by * factor;
            }
        }
        self.size * pivot_row.len() / 4
    }
}

/// Most of a proof's time is spent here. Wider vectors change the speed, and no bit of the result.
#[multiversion::multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn eliminate_pair(
    a: &mut [f64],
    b: &mut [f64],
    by: [f64; 2],
    factors: &[f64],
    products: &mut [f64],
) {
    for (((a, b), product), factor) in a.iter_mut().zip(b).zip(products).zip(factors) {
        *product += by[0] * *a + by[1] * *b;
        (*a, *b) = (*a - by[0] * factor, *b - by[1] * factor);
    }
}

/// The next length of a column. It is an odd number of cache lines, so that the cells of a row do
/// not all compete for the same place in the cache.
fn wider(stride: usize) -> usize {
    (stride + stride / 8 + 1).next_multiple_of(8) | 8
}
