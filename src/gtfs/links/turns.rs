//! Orders the departures of one second that lead to each other.
//!
//! The planner takes a second's departures in turns. One departure leads to another if a hop that
//! takes no time is followed by no wait, on the same run or over a link. The other must then have
//! a later turn, so a departure's turn is the longest path to it.

use std::collections::HashMap;
use std::vec;
use std::vec::Vec;

use super::draft::{End, Link};
use crate::gtfs::report::Notes;
use crate::gtfs::trips::Trip;
use crate::railway::image::format::LAST_TURN;

/// Gives the turn of each departure that a link leads to. It removes the links that close a
/// cycle, or need a turn after the last.
pub(super) fn assign(
    links: &mut Vec<(Link, u32)>,
    trips: &[Trip],
    notes: &mut Notes,
) -> HashMap<End, u32> {
    let graph = Graph::new(links, trips);
    let (order, mut is_dropped) = graph.sort(links.len());
    for ((link, _), _) in links.iter().zip(&is_dropped).filter(|it| *it.1) {
        notes.add("A transfer that closes a circle which takes no time is left out.", link.spot);
    }

    // By its own run alone, a departure's turn is the number of calls before it in that second.
    let own_turn = |&end: &End| {
        let calls = &trips[end.start.trip as usize].calls;
        end.call - calls.partition_point(|call| call.departs < end.call(trips).departs) as u32
    };
    let mut turns = Vec::from_iter(graph.departures.iter().map(own_turn));
    let mut incoming = vec![vec![]; turns.len()];
    for (source, edges) in graph.edges.iter().enumerate() {
        edges
            .iter()
            .filter(|edge| !is_dropped[edge.link])
            .for_each(|edge| incoming[edge.target].push((source, edge.link)));
    }
    let mut stored = HashMap::new();
    for node in order {
        let end = graph.departures[node];
        if graph.chains[node] != node {
            let hops = end.call - graph.departures[node - 1].call;
            turns[node] = turns[node - 1] + hops;
        }
        for &(source, link) in &incoming[node] {
            let turn = turns[node].max(turns[source] + 1);
            if turn <= LAST_TURN {
                turns[node] = turn;
                stored.insert(end, turn);
            } else {
                is_dropped[link] = true;
                let note = "A transfer after more than 255 hops within one second is left out.";
                notes.add(note, links[link].0.spot);
            }
        }
    }
    let mut is_dropped = is_dropped.into_iter();
    links.retain(|_| is_dropped.next() == Some(false));
    stored
}

/// The departures at either end of the links that take no time.
struct Graph {
    /// In order. Those of one run in one second form a *chain*, in which each leads to the next.
    departures: Vec<End>,
    /// The first node of each one's chain.
    chains: Vec<usize>,
    /// The links from each.
    edges: Vec<Vec<Edge>>,
}

#[derive(Clone, Copy)]
struct Edge {
    link: usize,
    target: usize,
}

impl Graph {
    fn new(links: &[(Link, u32)], trips: &[Trip]) -> Self {
        let instant = links.iter().enumerate().filter_map(|(index, (link, _))| {
            let before = link.before();
            let is_instant = before.departs(trips) == link.from.arrives(trips);
            (is_instant && link.shortest_wait == 0).then_some((index, [before, link.to]))
        });
        let mut departures = Vec::from_iter(instant.clone().flat_map(|(_, ends)| ends));
        departures.sort_unstable();
        departures.dedup();

        let mut chains = vec![];
        let second = |end: &End| (end.start, end.departs(trips));
        for chain in departures.chunk_by(|a, b| second(a) == second(b)) {
            chains.resize(chains.len() + chain.len(), chains.len());
        }
        let mut edges = vec![vec![]; departures.len()];
        for (link, ends) in instant {
            let [source, target] = ends.map(|end| departures.partition_point(|&it| it < end));
            edges[source].push(Edge { link, target });
        }
        Self { departures, chains, edges }
    }

    /// The nodes in an order in which every edge leads forwards, but for the links that are marked.
    ///
    /// This is a depth-first search that goes through a chain from its end. So a cycle is always
    /// found at a link, which can be dropped, and never at a run's own hop.
    fn sort(&self, links: usize) -> (Vec<usize>, Vec<bool>) {
        let (mut order, mut closes_cycle) = (vec![], vec![false; links]);
        // By chain: the node from which on all are done, and whether the search is within it.
        let mut done_from = vec![0; self.chains.len()];
        self.chains.iter().enumerate().for_each(|(node, &chain)| done_from[chain] = node + 1);
        let mut is_open = vec![false; self.chains.len()];
        // Each entry is a node that must be reached, and the next edge of its chain's last undone.
        let mut stack = Vec::from_iter((0..self.chains.len()).map(|node| (node, 0)));
        while let Some((wanted, next)) = stack.pop() {
            let chain = self.chains[wanted];
            is_open[chain] = wanted < done_from[chain];
            if !is_open[chain] {
                continue;
            }
            let node = done_from[chain] - 1;
            let Some(&Edge { link, target }) = self.edges[node].get(next) else {
                order.push(node);
                done_from[chain] = node;
                stack.push((wanted, 0));
                continue;
            };
            stack.push((wanted, next + 1));
            if target < done_from[self.chains[target]] {
                match is_open[self.chains[target]] {
                    true => closes_cycle[link] = true,
                    false => stack.push((target, 0)),
                }
            }
        }
        order.reverse();
        (order, closes_cycle)
    }
}
