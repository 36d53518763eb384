//! Where a fault lies on a chart.

use super::Fault;
use crate::method::{Chart, ColumnId, SmallCube};

impl Fault {
    /// The column of a chart at which it lies, if it has one.
    pub(crate) fn column(&self, chart: &Chart) -> Option<ColumnId> {
        let (output, minterm) = self.point()?;
        let other = if let Self::Hazard { other, .. } = *self { other } else { minterm };
        let [own, other] = [minterm, other].map(|it| SmallCube::from_cube(&it.cube()));
        chart.find_column_for(output, own.span(other))
    }
}
