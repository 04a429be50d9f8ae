//! What a run leaves behind.

use pentaglot_core::Span;

use super::layer::{Computed, Layer, Outcome};
use super::plan::{Node, NodeId, Plan};

#[derive(Debug)]
pub struct Results {
    pub plan: Plan,
    /// One for each node.
    pub outcomes: Vec<Outcome>,
}

impl Results {
    pub fn nodes(&self) -> impl Iterator<Item = (&Node, &Outcome)> {
        self.plan.nodes.iter().zip(&self.outcomes)
    }

    pub fn layer(&self, node: NodeId) -> Option<&Layer> {
        Some(&self.outcomes[node].as_ref().ok()?.layer)
    }

    /// By the result's name where it is defined.
    pub fn computed(&self, result: Span) -> Option<&Computed> {
        self.outcomes[self.plan.find(result)?].as_ref().ok()
    }

    /// The first layer of which only a sample was computed.
    pub fn first_sample(&self) -> Option<(&Node, &Layer)> {
        let layers = self.nodes().filter_map(|(node, it)| Some((node, &*it.as_ref().ok()?.layer)));
        layers.filter(|(_, layer)| layer.shape.is_sample()).min_by_key(|(node, _)| node.result)
    }
}
