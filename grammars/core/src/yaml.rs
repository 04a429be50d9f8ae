//! YAML files that scripts depend on, read with the place of every value.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use yaml_rust2::parser::{Event, Parser};

use crate::{Location, TextFile, limits};

/// How many values all the aliases of a file may copy. Aliases of aliases grow exponentially.
const MOST_COPIED: usize = 100_000;

#[derive(Clone, Debug)]
pub struct Node {
    value: Value,
    line: usize,
    column: usize,
    /// This value and all inside it.
    size: usize,
}

#[derive(Clone, Debug)]
enum Value {
    Text(Rc<str>),
    List(Rc<[Node]>),
    /// Keys and values in turn.
    Map(Rc<[Node]>),
}

/// The first document of `text`, or why it is not YAML.
pub fn parse(text: &str) -> Result<Node, String> {
    let mut parser = Parser::new_from_str(text);
    let mut open: Vec<(Node, usize, Vec<Node>)> = Vec::new();
    let mut anchored: FxHashMap<usize, Node> = FxHashMap::default();
    let mut copied = 0;
    loop {
        let (event, mark) = parser.next_token().map_err(|error| {
            format!("line {} is not valid YAML: {}", error.marker().line(), error.info())
        })?;
        let at = |value| Node { value, line: mark.line().max(1) - 1, column: mark.col(), size: 1 };
        let (node, anchor) = match event {
            Event::Scalar(text, _, anchor, _) => (at(Value::Text(text.into())), anchor),
            Event::StreamEnd => (at(Value::Text("".into())), 0),
            Event::Alias(anchor) => {
                let node = anchored.get(&anchor).ok_or("an alias refers to itself")?;
                copied += node.size;
                (node.clone(), 0)
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                open.push((at(Value::Text("".into())), anchor, Vec::new()));
                if open.len() > limits::NESTING {
                    return Err(format!("it nests more than {} deep", limits::NESTING));
                }
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let Some((start, anchor, parts)) = open.pop() else { continue };
                let size = 1 + parts.iter().map(|part| part.size).sum::<usize>();
                let wrap = if event == Event::MappingEnd { Value::Map } else { Value::List };
                (Node { value: wrap(parts.into()), size, ..start }, anchor)
            }
            _ => continue,
        };
        if copied > MOST_COPIED {
            return Err(format!("its aliases copy more than {MOST_COPIED} values"));
        }
        if anchor != 0 {
            anchored.insert(anchor, node.clone());
        }
        match open.last_mut() {
            Some((.., parts)) => parts.push(node),
            None => return Ok(node),
        }
    }
}

impl Node {
    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The items of a list; nothing for another value.
    pub fn items(&self) -> &[Node] {
        match &self.value {
            Value::List(items) => items,
            _ => &[],
        }
    }

    /// The keys and values of a map; nothing for another value.
    pub fn entries(&self) -> impl Iterator<Item = (&Node, &Node)> {
        let parts: &[Node] = if let Value::Map(parts) = &self.value { parts } else { &[] };
        parts.chunks_exact(2).map(|pair| (&pair[0], &pair[1]))
    }

    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entries().find(|(name, _)| name.text() == Some(key)).map(|(_, value)| value)
    }

    pub fn text_of(&self, key: &str) -> Option<&str> {
        self.get(key)?.text()
    }

    pub fn items_of(&self, key: &str) -> &[Node] {
        self.get(key).map_or(&[], Node::items)
    }

    /// Where the value starts in the file that it was read from.
    pub fn location(&self, file: &TextFile) -> Location {
        let length = self.text().map_or(0, |text| text.chars().take_while(|&c| c != '\n').count());
        let columns = self.column..self.column + length;
        Location { path: file.path.clone(), line: self.line, columns }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_know_their_place() {
        let file = TextFile::new("a.yaml".into(), "é: &x\n  - ü: bc\nsame: *x\n");
        let root = parse(file.text()).unwrap();
        let place = root.items_of("same")[0].get("ü").unwrap().location(&file);
        assert_eq!((place.line, place.columns), (1, 7..9));
    }

    #[test]
    fn aliases_and_nesting_are_bounded() {
        let doubling = (1..60).map(|n| format!("a{n}: &a{n} [*a{0}, *a{0}]\n", n - 1));
        let bomb = "a0: &a0 x\n".to_owned() + &doubling.collect::<String>();
        assert!(parse(&bomb).unwrap_err().contains("aliases"));
        assert!(parse(&"- ".repeat(100_000)).unwrap_err().contains("deep"));
    }
}
