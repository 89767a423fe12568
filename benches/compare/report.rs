//! The results as Markdown tables.

use crate::measure::Sample;

/// The medians of one case.
pub struct Case {
    pub name: String,
    pub grader: Sample,
    pub cost: Sample,
    pub itinerary: Sample,
    pub floor: Sample,
    pub peers: Vec<Sample>,
}

impl Case {
    /// The lowest value of a figure among the peers.
    pub fn best_peer(&self, figure: Figure) -> Option<f64> {
        self.peers.iter().filter_map(figure).min_by(f64::total_cmp)
    }
}

pub type Figure = fn(&Sample) -> Option<f64>;

type Column<'a> = (String, Box<dyn Fn(&Case) -> Option<f64> + 'a>);

pub fn tables(cases: &[Case], peers: &[&str]) -> String {
    let against_peers = |ours: fn(&Case) -> &Sample, figure: Figure| {
        let mut columns: Vec<Column<'_>> =
            vec![("startrain".into(), Box::new(move |case| figure(ours(case))))];
        for (index, &peer) in peers.iter().enumerate() {
            columns.push((peer.into(), Box::new(move |case| figure(&case.peers[index]))));
        }
        let ratio = move |case: &Case| Some(case.best_peer(figure)? / figure(ours(case))?);
        columns.push(("best peer ÷ startrain".into(), Box::new(ratio)));
        columns
    };
    let more = |case: &Case| Some(100.0 * case.itinerary.solve? / case.cost.solve?);
    let extras: Vec<Column<'_>> = vec![
        ("sorting floor".into(), Box::new(|case| case.floor.solve)),
        ("cost".into(), Box::new(|case| case.cost.solve)),
        ("itinerary".into(), Box::new(|case| case.itinerary.solve)),
        ("itinerary, % of cost".into(), Box::new(more)),
    ];
    [
        table("Solve, ms", cases, &against_peers(|case| &case.cost, |s| s.solve)),
        table("Whole process, ms", cases, &against_peers(|case| &case.grader, |s| s.process)),
        table("Peak memory, MiB", cases, &against_peers(|case| &case.grader, |s| s.memory)),
        table("Startrain, ms", cases, &extras),
    ]
    .join("\n")
}

fn table(title: &str, cases: &[Case], columns: &[Column<'_>]) -> String {
    let width = cases.iter().map(|case| case.name.len()).chain([title.len(), 14]).max();
    let width = width.unwrap_or_default();
    let row = |first: &str, cell: &dyn Fn(&Column<'_>) -> String| {
        let padded = |column: &Column<'_>| {
            format!(" {:>1$} |", cell(column), column.0.chars().count().max(6))
        };
        format!("| {first:width$} |{}\n", columns.iter().map(padded).collect::<String>())
    };
    let number = |value: Option<f64>| value.map_or("-".into(), |value| format!("{value:.1}"));

    let mut text = row(title, &|column| column.0.clone()) + &row("---", &|_| "---:".into());
    for case in cases {
        text += &row(&case.name, &|column| number(column.1(case)));
    }
    let mean = |column: &Column<'_>| {
        let logs: Option<f64> = cases.iter().map(|case| column.1(case).map(f64::ln)).sum();
        number(logs.map(|sum| (sum / cases.len() as f64).exp()))
    };
    text + &row("geometric mean", &mean)
}
