//! Finds the cycles among things that refer to each other. Nothing here recurses.

use std::collections::VecDeque;

use petgraph::algo::{kosaraju_scc, toposort};
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;
use rustc_hash::FxHashMap;

use crate::Span;

/// One thing names another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference<Id> {
    pub from: Id,
    pub to: Id,
    /// Where it names it.
    pub span: Span,
}

/// Who refers to whom, among things whose ids count from 0.
pub struct Graph<Id> {
    graph: DiGraph<(), Reference<Id>>,
    order: Vec<Id>,
    /// For each thing, its group of things that all lead to each other. Empty if there is no cycle.
    groups: Vec<usize>,
}

impl<Id: Copy + From<usize> + Into<usize>> Graph<Id> {
    /// Every id in `references` is less than `count`.
    pub fn new(count: usize, references: impl IntoIterator<Item = Reference<Id>>) -> Self {
        let references: Vec<_> = references.into_iter().collect();
        let mut graph = DiGraph::with_capacity(count, references.len());
        (0..count).for_each(|_| _ = graph.add_node(()));
        // petgraph lists a node's newest edge first.
        for reference in references.into_iter().rev() {
            graph.add_edge(node(reference.from), node(reference.to), reference);
        }
        let (mut order, mut groups) = (Vec::with_capacity(count), Vec::new());
        if let Ok(sorted) = toposort(&graph, None) {
            order.extend(sorted.iter().rev().map(|member| Id::from(member.index())));
        } else {
            groups.resize(count, 0);
            // Not Tarjan's algorithm, which petgraph runs on the stack.
            for (group, members) in kosaraju_scc(&graph).into_iter().enumerate() {
                for member in members {
                    groups[member.index()] = group;
                    order.push(Id::from(member.index()));
                }
            }
        }
        Self { graph, order, groups }
    }

    /// Each thing after all that it refers to, but for those that lead back to it.
    pub fn order(&self) -> &[Id] {
        &self.order
    }

    pub fn has_cycle(&self) -> bool {
        !self.groups.is_empty()
    }

    /// The things that lead back to themselves, by ascending id.
    pub fn circular(&self) -> impl Iterator<Item = Id> {
        let all = (0..self.groups.len()).map(Id::from);
        all.filter(|&id| self.within_group(node(id)).next().is_some())
    }

    /// One cycle for each group of things that lead to each other, since that is one mistake: the
    /// shortest way from its lowest id back to it, by the earliest references.
    pub fn cycles(&self) -> Vec<Vec<Reference<Id>>> {
        let mut is_told = vec![false; self.groups.len()];
        self.circular()
            .filter(|&id| !std::mem::replace(&mut is_told[self.groups[id.into()]], true))
            .map(|first| self.way_back(node(first)))
            .collect()
    }

    fn within_group(&self, from: NodeIndex) -> impl Iterator<Item = (EdgeIndex, NodeIndex)> {
        let group = self.groups[from.index()];
        let edges = self.graph.edges(from).map(|edge| (edge.id(), edge.target()));
        edges.filter(move |(_, to)| self.groups[to.index()] == group)
    }

    fn way_back(&self, first: NodeIndex) -> Vec<Reference<Id>> {
        let mut reached_by = FxHashMap::default();
        let mut queue = VecDeque::from([first]);
        while let Some(from) = queue.pop_front() {
            for (edge, to) in self.within_group(from) {
                reached_by.entry(to).or_insert_with(|| {
                    queue.push_back(to);
                    self.graph[edge]
                });
            }
        }
        let (mut way, mut to) = (Vec::new(), first);
        while let Some(reference) = reached_by.remove(&to) {
            way.push(reference);
            to = node(reference.from);
        }
        way.reverse();
        way
    }
}

fn node(id: impl Into<usize>) -> NodeIndex {
    NodeIndex::new(id.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn graph(count: usize, pairs: impl IntoIterator<Item = (usize, usize)>) -> Graph<usize> {
        let numbered = pairs.into_iter().enumerate();
        Graph::new(
            count,
            numbered.map(|(at, (from, to))| Reference { from, to, span: Span::from(at..at) }),
        )
    }

    /// Each cycle as the places of its references in the list.
    fn cycles(graph: &Graph<usize>) -> Vec<Vec<usize>> {
        let places = |cycle: Vec<Reference<usize>>| {
            cycle.iter().map(|reference| reference.span.range().start).collect()
        };
        graph.cycles().into_iter().map(places).collect()
    }

    #[test]
    fn a_thing_comes_after_what_it_refers_to() {
        let plain = graph(3, [(0, 2), (2, 1)]);
        assert_eq!((plain.order(), plain.has_cycle()), (&[1, 2, 0][..], false));
        let circular = graph(4, [(0, 1), (1, 2), (2, 1), (2, 3)]);
        assert_eq!((circular.order()[0], circular.order()[3]), (3, 0));
        assert_eq!(circular.circular().collect::<Vec<_>>(), [1, 2]);
    }

    #[test]
    fn a_group_gives_its_shortest_cycle_once() {
        let found = graph(5, [(0, 1), (1, 2), (2, 0), (0, 2), (0, 2), (4, 4), (3, 0)]);
        assert_eq!(cycles(&found), [vec![3, 2], vec![5]]);
    }

    #[test]
    fn a_long_chain_needs_no_stack() {
        let count = 200_000;
        let ring = graph(count, (0..count).map(|from| (from, (from + 1) % count)));
        assert_eq!(ring.cycles()[0].len(), count);
    }
}
