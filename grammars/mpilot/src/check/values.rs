//! Holds a value against its parameter's type. Each check returns whether the value is sound.

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Diagnostic, Edit, Span};
use rustc_hash::FxHashMap;

use super::checker::Checker;
use crate::library::{BOOLEANS, Choice, Parameter, Type};
use crate::syntax::CommandId;
use crate::syntax::{Value, ValueKind};
use crate::{codes, docs, edits, lexer, literal};

impl<'a> Checker<'a> {
    pub(super) fn value(
        &mut self,
        command: CommandId,
        parameter: &'a Parameter,
        value: &Value,
    ) -> bool {
        match (parameter.item, value.list()) {
            _ if value.is_hole() => self.item(command, parameter, value),
            (Type::Any, _) if !parameter.is_list => self.item(command, parameter, value),
            (Type::Tuple, Some(items)) => self.tuple(items, value.is_whole()),
            (_, Some(items)) if parameter.is_list => {
                // In a broken list, a list may be what a doubled `[` made of the items.
                let is_whole = value.is_whole();
                let faulty = items.iter().filter(|item| {
                    if !is_whole && !item.is_scalar() {
                        return !self.skip(command, parameter, item);
                    }
                    self.joined_items(parameter, item) || !self.item(command, parameter, item)
                });
                faulty.count() == 0
            }
            (_, None) if !parameter.is_list && parameter.item != Type::Tuple => {
                self.item(command, parameter, value)
            }
            // What it should be cannot be told before it is whole.
            _ if !value.is_whole() => self.skip(command, parameter, value),
            (_, items) => {
                let fault = self.wrong_type(parameter, value, &docs::wanted(parameter));
                self.report.push(match items {
                    None => fault.fix("Put it in `[ ]`", Edit::surround(value.span, "[", "]")),
                    Some([only]) => fault.fix(
                        "Remove the `[ ]`",
                        [edits::replacement(
                            self.text,
                            self.program,
                            value.span,
                            &self.text[only.span],
                        )],
                    ),
                    Some(_) => fault,
                });
                self.skip(command, parameter, value)
            }
        }
    }

    /// Of a faulty value, only the names are followed.
    fn skip(&mut self, command: CommandId, parameter: &Parameter, value: &Value) -> bool {
        if parameter.takes_results() {
            self.guess_uses_in(command, value);
        }
        false
    }

    fn item(&mut self, command: CommandId, parameter: &'a Parameter, value: &Value) -> bool {
        match parameter.item {
            Type::Any => {
                self.guess_uses_in(command, value);
                self.strings_in(value, false);
            }
            _ if !value.is_whole() => return self.skip(command, parameter, value),
            _ if !value.is_scalar() => {
                self.has_lost_uses = true;
                return self.refuse(parameter, value);
            }
            Type::Result(wanted) => return self.reference(command, wanted, value),
            Type::Number | Type::FuzzyNumber => return self.number(parameter, value),
            Type::Boolean => {
                if literal::boolean(self.text, value).is_none() {
                    return self.choice(parameter, BOOLEANS, value);
                }
            }
            Type::Choice(choices) => return self.choice(parameter, choices, value),
            Type::InputPath | Type::OutputPath => {
                if !self.exact_string(value) {
                    return false;
                }
                self.path(command, parameter, value);
            }
            Type::Text | Type::Column | Type::Tuple => return self.exact_string(value),
        }
        true
    }

    fn refuse(&mut self, parameter: &Parameter, value: &Value) -> bool {
        let fault = self.wrong_type(parameter, value, &format!("a {}", docs::noun(parameter.item)));
        self.blame(fault);
        false
    }

    fn wrong_type(&self, parameter: &Parameter, value: &Value, wanted: &str) -> Diagnostic {
        let found = match value.kind {
            ValueKind::List { .. } => "a list".to_owned(),
            ValueKind::Pair(_) => "a `key: value` pair".to_owned(),
            _ => quote(&self.text[value.span]),
        };
        Diagnostic::new(
            &codes::WRONG_TYPE,
            value.span,
            format!("{} needs {wanted} here, not {found}", quote(&parameter.name)),
        )
        .help(format!("for example, {}", quote(&docs::sample(parameter))))
    }

    /// `[a b]` is one item to the grammar, and two to its author.
    fn joined_items(&mut self, parameter: &Parameter, item: &Value) -> bool {
        if !matches!(item.kind, ValueKind::Text) {
            return false;
        }
        let written = &self.text[item.span];
        let words = lexer::tokens(written).tokens;
        let fits = |word: &lexer::Token| match parameter.item {
            Type::Result(_) => self.results.contains_key(&written[word.span]),
            Type::Number | Type::FuzzyNumber => word.kind == lexer::TokenKind::Number,
            _ => false,
        };
        let names_result =
            || literal::read_plain(written).is_some_and(|read| self.results.contains_key(&*read));
        if words.len() < 2 || !words.iter().all(fits) || names_result() {
            return false;
        }
        let end = |word: &lexer::Token| item.span.start() + word.span.end();
        let commas: Vec<Edit> =
            words[..words.len() - 1].iter().map(|word| Edit::insert(end(word), ",")).collect();
        let first = Span::new(item.span.start(), end(&words[0]));
        let message = format!("a comma is missing after {}", quote(&self.text[first]));
        self.report.push(
            Diagnostic::new(&codes::MISSING_COMMA, first, message).fix("Add a comma", commas),
        );
        self.has_lost_uses = true;
        true
    }

    fn number(&mut self, parameter: &Parameter, value: &Value) -> bool {
        let written = &self.text[value.span];
        if let Some(usual) = usual_number(written) {
            let fault = Diagnostic::new(
                &codes::MISREAD_TEXT,
                value.span,
                format!("MPilot refuses a number written as {}", quote(written)),
            );
            // Two signs may be a slip for one.
            let has_two_signs = written.len() - written.trim_start_matches(['+', '-']).len() > 1;
            if has_two_signs {
                self.report.push(fault.suggest(Some(&usual)));
                return false;
            }
            self.report.push(fault.rewrite(&usual));
        }
        let Some(number) = literal::number(self.text, value) else {
            return self.refuse(parameter, value);
        };
        if parameter.item == Type::FuzzyNumber && number.abs() > 1.0 {
            let message =
                format!("a fuzzy value lies between -1 and 1, and {} does not", quote(written));
            let fault = Diagnostic::new(&codes::OUTSIDE_FUZZY_RANGE, value.span, message);
            self.report
                .push(fault.help(format!("MPilot cuts the result off at {}", number.signum())));
        }
        true
    }

    fn choice(&mut self, parameter: &Parameter, choices: &[Choice], value: &Value) -> bool {
        let meant = literal::meant(self.text, value);
        let names = || choices.iter().map(|choice| choice.name);
        if names().any(|name| name == meant) {
            return self.exact_string(value);
        }
        if let Some(read) = self.misread(value)
            && names().any(|name| name == read)
        {
            return self.exact_string(value);
        }
        let message = format!(
            "{} is {}, not {}",
            quote(&parameter.name),
            list(names().map(quote), "or"),
            quote(&meant)
        );
        let fault = Diagnostic::new(&codes::UNKNOWN_CHOICE, value.span, message);
        let nearest = self.report.nearest_for(fault.code, fault.span, &meant, names());
        self.blame(match nearest {
            Some(name) if name.eq_ignore_ascii_case(&meant) => {
                fault.rewrite(&literal::written(name))
            }
            _ => fault.suggest(nearest.map(literal::written).as_deref()),
        });
        false
    }

    fn tuple(&mut self, items: &[Value], is_whole: bool) -> bool {
        let mut keys = FxHashMap::default();
        if let Some(at) = items.iter().position(|item| is_whole && item.pair().is_none()) {
            let fault = self.stray_item(items, at);
            let stands = self.report.stands(&fault);
            self.blame(fault);
            if stands {
                return true;
            }
        }
        for [key, value] in items.iter().filter_map(Value::pair) {
            if !self.key_after_missing_comma(value) {
                self.note_pair(key, value);
            }
            let first = *keys.entry(&self.text[key.inner()]).or_insert(key.span);
            if first != key.span {
                let message = format!(
                    "{} is given twice, and this value is ignored",
                    quote(&self.text[key.inner()])
                );
                self.report.push(
                    Diagnostic::new(&codes::DUPLICATE_ARGUMENT, key.span, message)
                        .related(first, "this one counts"),
                );
            }
        }
        true
    }

    fn stray_item(&self, items: &[Value], at: usize) -> Diagnostic {
        let item = &items[at];
        let message = format!(
            "every item of `Metadata` is a `key: value` pair, and {} is not",
            quote(&self.text[item.span])
        );
        let fault = Diagnostic::new(&codes::WRONG_TYPE, item.span, message);
        let is_plain =
            |value: &Value| value.is_scalar() && !matches!(value.kind, ValueKind::Quoted);
        let before = items[..at].last().and_then(Value::pair).filter(|[_, value]| is_plain(value));
        let last = items[at..].iter().take_while(|item| is_plain(item)).last();
        let Some(([_, start], last)) = before.zip(last) else { return fault };
        let whole = start.span.to(last.span);
        self.with_quotes(
            fault.help("a value with a comma in it needs quotes"),
            "Put the value in quotes",
            whole,
        )
    }
}

/// The usual spelling of a number that the specification allows and MPilot refuses: `1e-5`, `--5`.
fn usual_number(written: &str) -> Option<String> {
    let digits = written.trim_start_matches(['+', '-']);
    let signs = &written[..written.len() - digits.len()];
    let signed_exponent = digits.find(['+', '-']).filter(|_| !digits.contains('.'));
    if (signs.len() < 2 && signed_exponent.is_none()) || !lexer::is_number(digits) {
        return None;
    }
    let sign = if signs.matches('-').count() % 2 == 1 { "-" } else { "" };
    Some(match signed_exponent {
        Some(at) => format!("{sign}{}.0{}", &digits[..at - 1], &digits[at - 1..]),
        None => format!("{sign}{digits}"),
    })
}
