//! The results, as the Markdown table of `docs/performance.md`.

use crate::child::Role;
use crate::measure::Sample;

/// The medians of one case.
pub struct Case {
    pub name: String,
    pub grader: Sample,
    /// One for each of [`Role::OURS`].
    pub roles: Vec<Sample>,
    pub peers: Vec<Sample>,
}

impl Case {
    /// The solve time of one of our roles.
    pub fn solve(&self, role: Role) -> Option<f64> {
        self.roles[Role::OURS.iter().position(|&ours| ours == role)?].solve
    }

    /// The lowest value of a figure among the peers.
    pub fn best_peer(&self, figure: fn(&Sample) -> Option<f64>) -> Option<f64> {
        self.peers.iter().filter_map(figure).min_by(f64::total_cmp)
    }
}

/// A column is one line here. To time something new, add a [`Role`] for it.
fn columns<'a>(peers: &[&'a str]) -> Vec<Column<'a>> {
    let mut columns = vec![column("Solve", tenths, |case| case.solve(Role::Cost))];
    for (index, &peer) in peers.iter().enumerate() {
        columns.push(column(peer, tenths, move |case| case.peers[index].solve));
    }
    columns.extend([
        column("Ratio", tenths, |case| ratio(case.best_peer(|s| s.solve), case.solve(Role::Cost))),
        column("Process", tenths, |case| case.grader.process),
        column("Ratio", tenths, |case| ratio(case.best_peer(|s| s.process), case.grader.process)),
        column("MiB", tenths, |case| case.grader.memory),
        column("Peer MiB", tenths, |case| case.best_peer(|s| s.memory)),
        column("Floor", tenths, |case| case.solve(Role::Floor)),
        column("Itinerary", extra, |case| {
            ratio(case.solve(Role::Itinerary), case.solve(Role::Cost))
        }),
        column("Scan", tenths, |case| ratio(case.solve(Role::Cost), case.solve(Role::Scan))),
    ]);
    columns
}

type Figure<'a> = Box<dyn Fn(&Case) -> Option<f64> + 'a>;

struct Column<'a> {
    title: &'a str,
    show: fn(f64) -> String,
    figure: Figure<'a>,
}

fn column<'a>(
    title: &'a str,
    show: fn(f64) -> String,
    figure: impl Fn(&Case) -> Option<f64> + 'a,
) -> Column<'a> {
    Column { title, show, figure: Box::new(figure) }
}

fn ratio(above: Option<f64>, below: Option<f64>) -> Option<f64> {
    Some(above? / below?)
}

fn tenths(value: f64) -> String {
    format!("{value:.1}")
}

/// A ratio, as the percentage by which it exceeds 1.
fn extra(ratio: f64) -> String {
    match (100.0 * (ratio - 1.0)).round() as i64 {
        0 => "0%".into(),
        percent => format!("{percent:+}%"),
    }
}

impl Column<'_> {
    /// The geometric mean over `cases`, or a dash if any of them lacks the figure.
    fn cell(&self, cases: &[Case]) -> String {
        let logs: Option<f64> = cases.iter().map(|case| (self.figure)(case).map(f64::ln)).sum();
        logs.map_or("-".into(), |sum| (self.show)((sum / cases.len() as f64).exp()))
    }
}

pub fn table(cases: &[Case], peers: &[&str]) -> String {
    let columns = columns(peers);
    let row = |first: &str, cell: &dyn Fn(&Column<'_>) -> String| {
        format!("| {first} | {} |\n", Vec::from_iter(columns.iter().map(cell)).join(" | "))
    };
    let mut text = row("Case", &|column| column.title.into()) + &row("---", &|_| "---:".into());
    for case in cases {
        text += &row(&case.name, &|column| column.cell(std::slice::from_ref(case)));
    }
    text + &row("geometric mean", &|column| column.cell(cases))
}
