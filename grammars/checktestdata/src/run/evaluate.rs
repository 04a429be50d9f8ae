//! Values and tests.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};

use pentaglot_core::Span;
use pentaglot_core::wording::{excerpt, list, quote};
use rustc_hash::{FxHashMap, FxHasher};

use super::failure::{Failure, Ran, Verdict};
use super::machine::Machine;
use super::steps::{Cell, Term, Test};
use super::variable::{Key, Value, Variable};
use crate::lexer::{NameId, Operator};
use crate::number::{ArithmeticFault, Number, on_words};

impl<'a> Machine<'a, '_, '_> {
    #[inline(always)]
    pub fn value(&mut self, term: &'a Term) -> Ran<Value<'a>> {
        match self.word(term) {
            Some(word) => Ok(Value::Number(Number::Int(word))),
            None => self.any_value(term),
        }
    }

    fn any_value(&mut self, term: &'a Term) -> Ran<Value<'a>> {
        let value = match term {
            Term::Number(number) => Value::Number(number.clone()),
            Term::Text(text) => Value::Text(text),
            Term::Cell(cell) => {
                let key = self.key(cell)?;
                self.variables[cell.name.index()]
                    .get(&key)
                    .ok_or_else(|| self.unset(cell.name, &key))?
                    .clone()
            }
            Term::Negate(inner) => Value::Number(self.number(inner)?.negated()),
            Term::Length(inner) => Value::Number(Number::Int(self.text_of(inner)?.len() as i64)),
            Term::Fault(message) => return Err(Failure::faulty(message)),
            Term::Chain(first, rest) => {
                let mut so_far = self.number(first)?.into_owned();
                for (operator, operand) in rest {
                    let operand = self.number(operand)?;
                    let bits = so_far.bits() + operand.bits();
                    so_far = so_far
                        .apply(*operator, &operand, self.budget.most_bits)
                        .map_err(arithmetic_failure)?;
                    self.budget.spend_on_bits(bits.max(so_far.bits()))?;
                }
                self.budget.spend(rest.len())?;
                Value::Number(so_far)
            }
        };
        self.budget.spend(1 + value.weight())?;
        Ok(value)
    }

    #[inline(always)]
    pub fn number(&mut self, term: &'a Term) -> Ran<Cow<'a, Number>> {
        match term {
            Term::Number(number) => Ok(Cow::Borrowed(number)),
            _ if let Some(small) = self.word(term) => Ok(Cow::Owned(Number::Int(small))),
            _ => match self.any_value(term)? {
                Value::Number(number) => Ok(Cow::Owned(number)),
                text => Err(wrong_type("a number", &text)),
            },
        }
    }

    /// The value of a constant or a plain variable, or of its negation, if that is a machine word.
    #[inline(always)]
    pub fn small(&self, term: &Term) -> Option<i64> {
        let plain = |term: &Term| match term {
            Term::Number(Number::Int(small)) => Some(*small),
            Term::Cell(cell) if cell.indices.is_empty() => {
                self.variables[cell.name.index()].plain.as_ref()?.word()
            }
            _ => None,
        };
        if let Term::Negate(inner) = term { plain(inner)?.checked_neg() } else { plain(term) }
    }

    /// As `small`, but also of an element of an array and of a short sum or product of those.
    #[inline(always)]
    pub fn word(&self, term: &Term) -> Option<i64> {
        self.small(term).or_else(|| self.compound_word(term))
    }

    fn compound_word(&self, term: &Term) -> Option<i64> {
        const LONGEST: usize = 4;
        match term {
            Term::Cell(Cell { name, indices, .. }) if let [index] = &indices[..] => {
                self.variables[name.index()].get(&Key::One(self.word(index)?))?.word()
            }
            Term::Chain(first, rest) if rest.len() <= LONGEST => {
                let leaf =
                    |term: &Term| if let Term::Chain(..) = term { None } else { self.word(term) };
                rest.iter().try_fold(leaf(first)?, |so_far, (operator, operand)| {
                    on_words(so_far, *operator, leaf(operand)?)
                })
            }
            _ => None,
        }
    }

    pub fn text_of(&mut self, term: &'a Term) -> Ran<&'a [u8]> {
        match self.value(term)? {
            Value::Text(text) => Ok(text),
            number => Err(wrong_type("a string", &number)),
        }
    }

    #[inline(always)]
    pub fn key(&mut self, cell: &'a Cell) -> Ran<Key> {
        match &cell.indices[..] {
            [] => Ok(Key::Plain),
            [only] if let Some(index) = self.small(only) => Ok(Key::One(index)),
            indices => self.indexed_key(indices),
        }
    }

    fn indexed_key(&mut self, terms: &'a [Term]) -> Ran<Key> {
        let indices: Vec<Cow<Number>> = match terms {
            [only] => match self.number(only)? {
                index if let Number::Int(small) = *index => return Ok(Key::One(small)),
                index => vec![index],
            },
            [first, second] => match (self.number(first)?, self.number(second)?) {
                (first, second) if let (&Number::Int(a), &Number::Int(b)) = (&*first, &*second) => {
                    return Ok(Key::Two(a, b));
                }
                (first, second) => vec![first, second],
            },
            _ => terms.iter().map(|term| self.number(term)).collect::<Ran<_>>()?,
        };
        self.budget.spend(indices.len() * 4)?;
        match indices.iter().find(|index| !index.is_integer()) {
            Some(float) => Err(Failure::faulty(format!(
                "an index must be an integer, and this is the float {float}"
            ))),
            None => Ok(Key::Other(indices.into_iter().map(Cow::into_owned).collect())),
        }
    }

    pub fn holds(&mut self, test: &'a Test) -> Ran<bool> {
        self.budget.spend(1)?;
        Ok(match test {
            Test::Not(inner) => !self.holds(inner)?,
            Test::Chain(first, rest) => {
                let mut so_far = self.holds(first)?;
                for (operator, next) in rest {
                    if so_far == (*operator == Operator::And) {
                        so_far = self.holds(next)?;
                    }
                }
                self.budget.spend(rest.len() / 4)?;
                so_far
            }
            Test::Compare(sides, operator)
                if let Some(a) = self.word(&sides[0])
                    && let Some(b) = self.word(&sides[1]) =>
            {
                operator.holds(a.cmp(&b))
            }
            Test::Compare(sides, operator) => {
                operator.holds(match (self.value(&sides[0])?, self.value(&sides[1])?) {
                    (Value::Number(a), Value::Number(b)) => {
                        self.budget.spend_on_bits(a.bits() + b.bits())?;
                        a.cmp(&b)
                    }
                    (Value::Text(a), Value::Text(b)) => a.cmp(b),
                    (a, b) => {
                        return Err(Failure::faulty(format!(
                            "a string cannot be compared with a number: {a} and {b}"
                        )));
                    }
                })
            }
            Test::IsEof => self.input.peek().is_none(),
            Test::Match(characters) => {
                let characters = self.text_of(characters)?;
                self.input.peek().is_some_and(|next| characters.contains(&next))
            }
            Test::Unique(slots) => self.are_unique(slots)?,
            Test::InArray(term, name) => {
                let value = self.value(term)?;
                self.array(*name)?;
                self.variables[name.index()].holds(&value)
            }
        })
    }

    fn array(&self, name: NameId) -> Ran<&Variable<'a>> {
        Some(&self.variables[name.index()])
            .filter(|array| array.len() > 0)
            .ok_or_else(|| self.unset(name, &Key::Plain))
    }

    fn are_unique(&mut self, names: &[NameId]) -> Ran<bool> {
        let arrays: Vec<&Variable> =
            names.iter().map(|&name| self.array(name)).collect::<Ran<_>>()?;
        let name = |at: usize| self.script.name(names[at]);
        let unequal = |at: usize| {
            Failure::new(
                Verdict::InvalidData,
                format!("`{}` and `{}` are set at different indices", name(0), name(at)),
            )
        };
        if let Some(at) = arrays.iter().position(|array| array.len() != arrays[0].len()) {
            return Err(unequal(at));
        }
        // Sorting small hashes is much faster than a table of tuples. Equal hashes are compared after.
        let mut steps = 0;
        let mut hashes: Vec<u64> = Vec::with_capacity(arrays[0].len());
        for (key, _) in arrays[0].entries() {
            let mut hasher = FxHasher::default();
            for (at, array) in arrays.iter().enumerate() {
                let value = array.get(&key).ok_or_else(|| unequal(at))?;
                value.hash(&mut hasher);
                steps += 4 + value.weight();
            }
            hashes.push(hasher.finish());
        }
        let mut sorted = hashes.clone();
        sorted.sort_unstable();
        let repeated: Vec<u64> =
            sorted.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]).collect();
        let mut seen: FxHashMap<Vec<&Value>, Key> = FxHashMap::default();
        let mut suspects = arrays[0]
            .entries()
            .zip(hashes)
            .filter(|(_, hash)| repeated.binary_search(hash).is_ok());
        let duplicate = suspects.find_map(|((key, _), _)| {
            let tuple: Vec<&Value> = arrays.iter().filter_map(|array| array.get(&key)).collect();
            let first = seen.insert(tuple.clone(), key.clone())?;
            let values =
                tuple.iter().take(8).map(ToString::to_string).collect::<Vec<_>>().join(", ");
            Some(format!("{values} is both at {0}{first} and at {0}{key}", name(0)))
        });
        drop(suspects);
        self.duplicate = duplicate;
        self.budget.spend(steps)?;
        Ok(self.duplicate.is_none())
    }

    #[cold]
    fn unset(&self, name: NameId, key: &Key) -> Box<Failure> {
        Failure::faulty(format!(
            "{} has no value",
            quote(&format!("{}{key}", self.script.name(name)))
        ))
    }

    /// Says what the variables of the test were.
    #[cold]
    pub fn failed_assertion(&mut self, test: &'a Test, span: Span) -> Box<Failure> {
        const MOST_SHOWN: usize = 8;
        let (mut cells, mut searches) = (Vec::new(), false);
        test.for_each_part(&mut |part| {
            searches |= matches!(part, Test::Unique(_));
            part.terms()
                .iter()
                .for_each(|it| it.for_each_cell(&mut |term, cell| cells.push((term, cell))));
        });
        let mut facts: Vec<String> =
            self.duplicate.take().filter(|_| searches).into_iter().collect();
        for (term, cell) in cells.into_iter().take(MOST_SHOWN) {
            let fact = self
                .value(term)
                .map(|value| format!("{} = {value}", excerpt(&self.script.text[cell.span], 30)));
            facts.extend(fact.ok().filter(|fact| !facts.contains(fact)));
        }
        let found =
            if facts.is_empty() { "it does not hold".to_owned() } else { list(facts, "and") };
        Failure::new(
            Verdict::InvalidData,
            format!("expected `{}`, but {found}", excerpt(&self.script.text[span], 60)),
        )
    }
}

#[cold]
fn wrong_type(wanted: &str, found: &Value) -> Box<Failure> {
    Failure::faulty(format!("{wanted} is needed here, and this is {found}"))
}

#[cold]
fn arithmetic_failure(fault: ArithmeticFault) -> Box<Failure> {
    let verdict =
        if fault == ArithmeticFault::TooLarge { Verdict::CutShort } else { Verdict::FaultyProgram };
    Failure::new(verdict, fault.message())
}
