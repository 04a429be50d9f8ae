//! What one name holds: a value without indices, and any number with them.

use std::fmt;

use rustc_hash::FxHashMap;

use super::input::shown;
use crate::number::Number;

/// How far past its end an index may lie and still extend the dense part.
const SLACK: usize = 64;

/// A string is a piece of the program or of the data, so none is ever copied.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value<'a> {
    Number(Number),
    Text(&'a [u8]),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Key {
    Plain,
    One(i64),
    Two(i64, i64),
    Other(Box<[Number]>),
}

#[derive(Default)]
pub struct Variable<'a> {
    pub plain: Option<Value<'a>>,
    /// Indices from 0, as a loop fills them.
    dense: Vec<Option<Value<'a>>>,
    sparse: FxHashMap<Key, Value<'a>>,
    /// How often each value is held. Kept only once `INARRAY` has asked.
    counts: Option<FxHashMap<Value<'a>, usize>>,
    length: usize,
    /// About how much memory it takes.
    pub bytes: usize,
}

impl<'a> Variable<'a> {
    pub fn len(&self) -> usize {
        self.length
    }

    #[inline]
    pub fn get(&self, key: &Key) -> Option<&Value<'a>> {
        match *key {
            Key::Plain => self.plain.as_ref(),
            Key::One(index) if let Some(Some(value)) = self.dense.get(index as usize) => {
                Some(value)
            }
            _ => self.sparse.get(key),
        }
    }

    #[inline]
    pub fn set(&mut self, key: Key, value: Value<'a>) {
        const CELL: usize = size_of::<Value>();
        if let Some(counts) = &mut self.counts {
            *counts.entry(value.clone()).or_default() += 1;
        }
        self.bytes += value.heap_bytes();
        let replaced = match key {
            Key::Plain => self.plain.replace(value),
            Key::One(index @ 0..) if (index as u64) < (self.dense.len() + SLACK) as u64 => {
                let index = index as usize;
                if index >= self.dense.len() {
                    self.bytes += (index + 1 - self.dense.len()) * CELL;
                    self.dense.resize_with(index + 1, || None);
                }
                let in_sparse =
                    if self.sparse.is_empty() { None } else { self.sparse.remove(&key) };
                self.dense[index].replace(value).or(in_sparse)
            }
            _ => {
                let key_bytes = key.heap_bytes();
                let replaced = self.sparse.insert(key, value);
                self.bytes += if replaced.is_none() { 4 * CELL + key_bytes } else { 0 };
                replaced
            }
        };
        match replaced {
            Some(replaced) => self.forget(replaced),
            None => self.length += 1,
        }
    }

    /// Changes an integer that it holds without indices, unless that takes more than a write.
    #[inline(always)]
    pub fn replace_word(&mut self, word: i64) -> bool {
        let (Some(Value::Number(Number::Int(held))), None) = (&mut self.plain, &self.counts) else {
            return false;
        };
        *held = word;
        true
    }

    pub fn remove(&mut self, key: &Key) {
        let removed = match *key {
            Key::Plain => self.plain.take(),
            Key::One(index) if let Some(held @ Some(_)) = self.dense.get_mut(index as usize) => {
                held.take()
            }
            _ => self.sparse.remove(key),
        };
        self.length -= usize::from(removed.is_some());
        removed.into_iter().for_each(|removed| self.forget(removed));
    }

    #[inline]
    fn forget(&mut self, value: Value<'a>) {
        self.bytes -= value.heap_bytes();
        if let Some(counts) = &mut self.counts
            && let Some(count @ 2..) = counts.remove(&value)
        {
            counts.insert(value, count - 1);
        }
    }

    pub fn entries(&self) -> impl Iterator<Item = (Key, &Value<'a>)> {
        let dense = self
            .dense
            .iter()
            .zip(0..)
            .filter_map(|(value, index)| Some((Key::One(index), value.as_ref()?)));
        let sparse = self.sparse.iter().map(|(key, value)| (key.clone(), value));
        self.plain.iter().map(|value| (Key::Plain, value)).chain(dense).chain(sparse)
    }

    pub fn holds(&mut self, value: &Value<'a>) -> bool {
        if self.counts.is_none() {
            let mut counts = FxHashMap::default();
            self.entries().for_each(|(_, value)| *counts.entry(value.clone()).or_default() += 1);
            self.counts = Some(counts);
        }
        self.counts.as_ref().is_some_and(|counts| counts.contains_key(value))
    }
}

impl Value<'_> {
    #[inline(always)]
    pub fn word(&self) -> Option<i64> {
        if let Self::Number(Number::Int(word)) = self { Some(*word) } else { None }
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        if let Self::Number(number) = self { number.bits() / 8 } else { 0 }
    }

    /// The steps that it takes to compare or hash.
    #[inline]
    pub fn weight(&self) -> usize {
        match self {
            Self::Number(number) => number.bits() / 64,
            Self::Text(text) => text.len() / 16,
        }
    }
}

impl Key {
    fn heap_bytes(&self) -> usize {
        let Self::Other(indices) = self else { return 0 };
        indices.iter().map(|index| size_of::<Number>() + index.bits() / 8).sum()
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(formatter),
            Self::Text(text) => write!(formatter, "\"{}\"", shown(text)),
        }
    }
}

/// As it follows a name: `[1, 2]`.
impl fmt::Display for Key {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Plain => Ok(()),
            Self::One(index) => write!(formatter, "[{index}]"),
            Self::Two(first, second) => write!(formatter, "[{first}, {second}]"),
            Self::Other(indices) => {
                let shown: Vec<String> = indices.iter().take(8).map(Number::to_string).collect();
                write!(formatter, "[{}]", shown.join(", "))
            }
        }
    }
}
