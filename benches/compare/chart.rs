//! The solve times as an SVG bar chart.

use std::fmt::Write;

use crate::Result;
use crate::child::Role;
use crate::report::Case;

const LABELS: f64 = 190.0;
const BARS: f64 = 460.0;
const ROW: f64 = 34.0;
const TOP: f64 = 56.0;
const OURS: &str = "#0b63c5";
const THEIRS: &str = "#8a9099";

pub fn draw(cases: &[Case]) -> Result<String> {
    let times = |case: &Case| case.solve(Role::Cost).zip(case.best_peer(|sample| sample.solve));
    let times: Option<Vec<(f64, f64)>> = cases.iter().map(times).collect();
    let times = times.ok_or("the chart needs a peer that prints solve_ns")?;
    let longest = times.iter().map(|(ours, theirs)| ours.max(*theirs)).fold(0.0, f64::max);

    let (width, height) = (LABELS + BARS + 70.0, TOP + ROW * cases.len() as f64 + 8.0);
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" font-family="sans-serif" font-size="12">
<rect width="{width}" height="{height}" fill="white"/>
<text x="{LABELS}" y="22" font-size="15" font-weight="bold">Solve time in milliseconds (shorter is better)</text>
<text x="{LABELS}" y="42" fill="{OURS}">■ startrain<tspan dx="16" fill="{THEIRS}">■ the faster peer on each case</tspan></text>
"#
    );
    for (row, (case, (ours, theirs))) in cases.iter().zip(times).enumerate() {
        let y = TOP + ROW * row as f64;
        let name = case.name.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        let (x, middle) = (LABELS - 8.0, y + 17.0);
        writeln!(svg, r#"<text x="{x}" y="{middle}" text-anchor="end">{name}</text>"#)?;
        for (y, time, colour) in [(y, ours, OURS), (y + 13.0, theirs, THEIRS)] {
            let bar = BARS * time / longest;
            let (x, baseline) = (LABELS + bar + 4.0, y + 10.0);
            writeln!(
                svg,
                r#"<rect x="{LABELS}" y="{y}" width="{bar:.1}" height="12" fill="{colour}"/><text x="{x:.1}" y="{baseline}" font-size="11">{time:.1}</text>"#
            )?;
        }
    }
    Ok(svg + "</svg>\n")
}
