//! Lines text up in columns, by its width on a terminal.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

/// Amounts line up at their ends, and all else at its start.
const RIGHT_ALIGNED: &str = "cost";

pub struct Row<const N: usize> {
    pub cells: [String; N],
    /// Follows the last cell that is not empty, and widens no column.
    pub tail: String,
    /// Lines below, which start at the second column and widen none.
    pub remarks: Vec<String>,
}

impl<const N: usize> From<[String; N]> for Row<N> {
    fn from(cells: [String; N]) -> Self {
        Self { cells, tail: String::new(), remarks: vec![] }
    }
}

/// Writes the headings and the rows, without the columns in which every row is empty.
pub fn write<const N: usize>(
    out: &mut impl Write,
    headings: [&str; N],
    rows: &[Row<N>],
) -> io::Result<()> {
    let with_width = |column: usize| {
        let widest = rows.iter().map(|row| row.cells[column].width()).max().filter(|&it| it > 0);
        Some((column, widest?.max(headings[column].width())))
    };
    let columns = Vec::from_iter((0..N).filter_map(with_width));
    let indent = " ".repeat(columns.first().map_or(0, |&(_, width)| width));
    for Row { cells, tail, remarks } in [&headings.map(String::from).into()].into_iter().chain(rows)
    {
        let padded = columns.iter().map(|&(column, width)| {
            let (cell, padding) = (&cells[column], " ".repeat(width - cells[column].width()));
            match headings[column] {
                RIGHT_ALIGNED => format!("  {padding}{cell}"),
                _ => format!("  {cell}{padding}"),
            }
        });
        writeln!(out, "{}{tail}", String::from_iter(padded).trim_end())?;
        for remark in remarks {
            writeln!(out, "  {indent}    {remark}")?;
        }
    }
    Ok(())
}
