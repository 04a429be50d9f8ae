//! Which definitions lead to which, and the circles among them. Nothing here recurses.

use std::collections::VecDeque;

use pentaglot_core::Span;
use rustc_hash::FxHashMap;

/// The definition that is named, and where.
pub type Edge = (usize, Span);

pub struct Graph {
    starts: Vec<usize>,
    edges: Vec<Edge>,
}

/// The groups of definitions that all lead to each other.
pub struct Components {
    /// Each definition after those that it leads to, but for those of its own group.
    pub order: Vec<usize>,
    /// For each definition, one member of its group.
    group: Vec<usize>,
}

const UNSET: usize = usize::MAX;

impl Graph {
    pub fn new(count: usize, mut add_edges: impl FnMut(usize, &mut Vec<Edge>)) -> Self {
        let mut graph = Self { starts: Vec::with_capacity(count + 1), edges: Vec::new() };
        graph.starts.push(0);
        for from in 0..count {
            add_edges(from, &mut graph.edges);
            graph.starts.push(graph.edges.len());
        }
        graph
    }

    fn edges(&self, from: usize) -> &[Edge] {
        &self.edges[self.starts[from]..self.starts[from + 1]]
    }

    /// Tarjan's algorithm.
    pub fn components(&self) -> Components {
        let count = self.starts.len() - 1;
        let mut found = Components { order: Vec::with_capacity(count), group: vec![UNSET; count] };
        // The lowest place on `open` that each definition is known to reach.
        let mut lowest = vec![UNSET; count];
        let (mut open, mut path) = (Vec::new(), Vec::new());
        for root in 0..count {
            let mut entering = Some(root).filter(|&root| lowest[root] == UNSET);
            loop {
                if let Some(node) = entering.take() {
                    lowest[node] = open.len();
                    path.push((node, open.len(), 0));
                    open.push(node);
                }
                let Some((node, place, next)) = path.last_mut() else { break };
                match self.edges(*node).get(*next) {
                    Some(&(to, _)) if lowest[to] == UNSET => entering = Some(to),
                    Some(&(to, _)) => {
                        if found.group[to] == UNSET {
                            lowest[*node] = lowest[*node].min(lowest[to]);
                        }
                        *next += 1;
                    }
                    None => {
                        if lowest[*node] == *place {
                            for member in open.drain(*place..).rev() {
                                found.group[member] = *node;
                                found.order.push(member);
                            }
                        }
                        path.pop();
                    }
                }
            }
        }
        found
    }

    /// The definitions that lead back to themselves.
    pub fn circular(&self, components: &Components) -> impl Iterator<Item = usize> {
        let group = &components.group;
        (0..group.len())
            .filter(move |&from| self.edges(from).iter().any(|&(to, _)| group[to] == group[from]))
    }

    /// For each group with a circle, the shortest way from its first definition back to it.
    pub fn circles(&self, components: &Components) -> Vec<Vec<Edge>> {
        let mut is_told = vec![false; components.group.len()];
        let firsts = self.circular(components);
        let firsts =
            firsts.filter(|&first| !std::mem::replace(&mut is_told[components.group[first]], true));
        firsts.map(|first| self.way_back(first, &components.group)).collect()
    }

    fn way_back(&self, first: usize, group: &[usize]) -> Vec<Edge> {
        let mut reached_by: FxHashMap<usize, Edge> = FxHashMap::default();
        let mut queue = VecDeque::from([first]);
        while let Some(from) = queue.pop_front() {
            for &(to, span) in self.edges(from).iter().filter(|&&(to, _)| group[to] == group[first])
            {
                reached_by.entry(to).or_insert_with(|| {
                    queue.push_back(to);
                    (from, span)
                });
            }
        }
        let (mut way, mut to) = (Vec::new(), first);
        while let Some((from, span)) = reached_by.remove(&to) {
            way.push((to, span));
            to = from;
        }
        way.reverse();
        way
    }
}
