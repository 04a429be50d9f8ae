//! What a picture shows. Languages describe it; the server lays it out and writes the SVG.
//!
//! Every text is plain, and may be long: the server escapes, wraps and shortens it. A click on a
//! part leads to its span.

pub mod graph_style;
pub mod plate_style;

use std::collections::BTreeMap;

use crate::{Span, limits};

/// A picture with its styling.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Drawing {
    pub picture: Picture,
    pub graph: graph_style::GraphStyle,
    pub plates: plate_style::PlateStyle,
}

impl From<Picture> for Drawing {
    fn from(picture: Picture) -> Self {
        Self { picture, graph: Default::default(), plates: Default::default() }
    }
}

/// A way to show a part of a picture alone: by `reagent`, by `plate`.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub struct Facet {
    pub name: &'static str,
    pub choices: Vec<String>,
}

/// The choice that was made of each [`Facet`], by its name. With none, all is shown.
pub type Shown = BTreeMap<String, String>;

#[derive(Clone, Debug, PartialEq)]
pub enum Picture {
    Plates(Vec<PlateMap>),
    Railroads(Vec<Railroad>),
    Graph(Graph),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Undrawable {
    /// Holds what is lacking: `patterns`.
    #[error("there is nothing to draw: the file has no {0}")]
    Empty(&'static str),
    #[error("the file is too large to draw well: it has more than {most} {things}")]
    TooLarge { most: usize, things: &'static str },
}

impl Undrawable {
    /// Refuses more than `limits::PICTURE_BOXES` boxes. Ask before building them.
    pub fn check_boxes(count: usize, things: &'static str) -> Result<(), Self> {
        if count > limits::PICTURE_BOXES {
            return Err(Self::TooLarge { most: limits::PICTURE_BOXES, things });
        }
        Ok(())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Railroad {
    pub title: String,
    pub span: Span,
    pub track: Track,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Track {
    /// Exactly this text.
    Literal(String, Span),
    /// Any of a class: `digit`, `n: integer 1 … 100`.
    Class(String, Span),
    /// Another diagram, by name.
    Reference(String, Span),
    /// Words on the rail that consume nothing: `start`, a condition.
    Note(String, Span),
    /// A long one wraps by itself.
    Sequence(Vec<Track>),
    /// A sequence with each part on a row of its own.
    Rows(Vec<Track>),
    Choice(Vec<Track>),
    Optional(Box<Track>),
    Repeat {
        item: Box<Track>,
        separator: Option<Box<Track>>,
        label: String,
    },
    /// A labelled frame: `as year`, `not`.
    Group {
        item: Box<Track>,
        label: String,
    },
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// What each class of node is. There may be up to six; those not used are left out.
    pub legend: Vec<&'static str>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub title: String,
    /// Smaller lines under the title.
    pub details: Vec<String>,
    pub tooltip: String,
    /// An index into the legend.
    pub class: usize,
    pub span: Span,
}

/// From one index into the nodes to another, the way the data flows.
#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PlateMap {
    pub title: String,
    pub span: Span,
    pub row_names: Vec<String>,
    pub columns: usize,
    /// The wells that hold something.
    pub wells: Vec<Well>,
    /// What every one of those wells holds.
    pub common: Vec<String>,
    /// What else each kind of well holds.
    pub mixtures: Vec<Vec<String>>,
    pub transfers: Vec<Transfer>,
    /// Such as thermal cycling.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Well {
    /// From 0.
    pub row: usize,
    /// From 0.
    pub column: usize,
    /// An index into the plate's mixtures.
    pub mixture: usize,
    pub tooltip: String,
    pub span: Span,
}

/// A transfer into a plate.
#[derive(Clone, Debug, PartialEq)]
pub struct Transfer {
    /// The index of an earlier plate.
    pub from: usize,
    pub label: String,
    pub span: Span,
}
