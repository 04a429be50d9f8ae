use pentaglot_core::{Completion, Completions, Context, Doc, Kind, Snippet, paths};
use rustc_hash::FxHashSet;

use crate::cursor::{self, Cursor, Place, Slot};
use crate::document::MpilotAnalysis;
use crate::lexer::TokenKind;
use crate::library::{
    Choice, Definition, Form, Home, METADATA, METADATA_KEYS, NEW_FIELD, Parameter, Type, Wanted,
};
use crate::syntax::CommandId;
use crate::syntax::Value;
use crate::{docs, literal, thresholds};

const LONGEST_NAME: usize = 200;

pub fn complete(analysis: &MpilotAnalysis, offset: usize, context: &Context) -> Completions {
    let Some(cursor) = cursor::locate(&analysis.text, &analysis.program, offset) else {
        return Completions::default();
    };
    let items = match cursor.place {
        Place::Value { command, parameter, slot } => {
            let form = analysis.model.steps[command].form;
            let parameter = analysis
                .definition(command)
                .and_then(|definition| definition.parameter(&analysis.text[parameter], form));
            let typing = Typing { analysis, cursor: &cursor, offset, command };
            return typing.values(parameter, slot, context);
        }
        _ if cursor.is_quoted => Vec::new(),
        Place::BetweenCommands if cursor.next == Some(TokenKind::Equals) => Vec::new(),
        Place::BetweenCommands | Place::CommandName => commands(analysis, &cursor),
        Place::ParameterName { command } => parameters(analysis, &cursor, command),
    };
    Completions::new(cursor.word, items)
}

fn commands(analysis: &MpilotAnalysis, cursor: &Cursor) -> Vec<Completion> {
    let definitions =
        analysis.library.definitions().iter().filter(|definition| definition.home == Home::Mpilot);
    let item = |definition: &Definition| {
        let name = definition.name_in(analysis.model.is_eems2());
        let mut item = Completion::new(name, Kind::Function).doc(docs::command(definition, None));
        item.detail = definition.output.name().map(str::to_owned);
        if cursor.next == Some(TokenKind::Open) {
            return item;
        }
        let mut snippet = match cursor.place {
            Place::BetweenCommands => Snippet::new().placeholder("result").text(" = "),
            _ => Snippet::new(),
        };
        snippet = snippet.text(name).text("(");
        for (index, parameter) in docs::required(definition, None).enumerate() {
            let separator = if index == 0 { "" } else { "," };
            let (open, close) = brackets(parameter);
            let start = format!("{separator}\n    {} = {open}", parameter.name);
            snippet = snippet
                .text(start)
                .placeholder(parameter.sample.trim_matches(['[', ']']))
                .text(close);
        }
        item.snippet(if definition.is_open {
            snippet.cursor().text(")")
        } else {
            snippet.text("\n)")
        })
    };
    definitions.map(item).collect()
}

/// Those not yet given, the required ones first.
fn parameters(analysis: &MpilotAnalysis, cursor: &Cursor, command: CommandId) -> Vec<Completion> {
    let Some(definition) = analysis.definition(command) else { return Vec::new() };
    let form = analysis.model.steps[command].form;
    let is_free = |parameter: &&Parameter| {
        let given = analysis.program.argument(&analysis.text, command, &parameter.name);
        given.is_none_or(|given| given.name == cursor.word)
    };
    let has_effect = |parameter: &&Parameter| {
        parameter.name != "ReturnType" && (parameter.name != NEW_FIELD || analysis.model.is_eems2())
    };
    let mut free: Vec<&Parameter> =
        definition.parameters_for(form).filter(is_free).filter(has_effect).collect();
    free.sort_by_key(|parameter| !parameter.is_required_for(form));
    let item = |parameter: &Parameter| {
        let need = if parameter.is_required_for(form) { "" } else { ", optional" };
        let item = Completion::new(&*parameter.name, Kind::Parameter)
            .detail(docs::type_name(parameter) + need)
            .doc(docs::parameter(parameter, form));
        let (open, close) = brackets(parameter);
        match cursor.next {
            Some(TokenKind::Equals) => item,
            _ => item.snippet(
                Snippet::new().text(format!("{} = {open}", parameter.name)).cursor().text(close),
            ),
        }
    };
    free.into_iter().map(item).collect()
}

fn brackets(parameter: &Parameter) -> (&'static str, &'static str) {
    if parameter.is_list || parameter.item == Type::Tuple { ("[", "]") } else { ("", "") }
}

fn in_list(item: Completion, needs_brackets: bool) -> Completion {
    let snippet = Snippet::new().text(format!("[{}", item.label)).cursor().text("]");
    if needs_brackets { item.snippet(snippet) } else { item }
}

/// A value that is being typed.
struct Typing<'a> {
    analysis: &'a MpilotAnalysis,
    cursor: &'a Cursor,
    offset: usize,
    command: CommandId,
}

impl Typing<'_> {
    fn values(&self, parameter: Option<&Parameter>, slot: Slot, context: &Context) -> Completions {
        let (text, word) = (&*self.analysis.text, self.cursor.word);
        let typed = &text[word.start()..self.offset];
        let mut completions = Completions::new(word, []);
        match parameter.map(|parameter| (parameter, parameter.item)) {
            _ if slot == Slot::Other => {}
            None | Some((_, Type::Any)) => self.results(&mut completions, Wanted::Anything, false),
            Some((parameter, Type::Result(wanted))) => {
                let needs_brackets =
                    parameter.is_list && slot == Slot::Whole && !self.cursor.is_quoted;
                self.results(&mut completions, wanted, needs_brackets);
            }
            Some((_, Type::InputPath | Type::OutputPath)) => {
                return paths::complete(text, word, self.offset, context, |name| {
                    Form::of(name).is_some()
                });
            }
            Some((_, Type::Column)) => {
                if let Some(source) = &self.analysis.model.steps[self.command].source {
                    let item = |name| {
                        let variable = source.variable(name);
                        let detail = variable.map_or(source.name.clone(), |it| it.description());
                        let about =
                            variable.and_then(|it| it.long_name.clone()).unwrap_or_default();
                        self.text_item(name, Kind::Property)
                            .detail(detail)
                            .doc(Doc::new().text(about))
                    };
                    let names = source.fields().into_iter().filter(|name| !name.is_empty());
                    completions.add_matching(typed, names, |name| name, item);
                }
            }
            Some((parameter, Type::Number)) => {
                let offers = thresholds::completions(
                    self.analysis,
                    self.command,
                    &parameter.name,
                    word.start(),
                );
                let needs_brackets = parameter.is_list && slot == Slot::Whole;
                completions
                    .items
                    .extend(offers.into_iter().flatten().map(|item| in_list(item, needs_brackets)));
            }
            Some((_, Type::Tuple)) if slot == Slot::Item => completions.items = self.keys(),
            Some((parameter, _)) => {
                let item = |choice: &Choice| {
                    self.text_item(choice.name, Kind::Choice).doc(Doc::new().prose(choice.about))
                };
                completions.items = parameter.choices().iter().map(item).collect();
            }
        }
        completions
    }

    /// Those that fit, but not what the command already uses or what is computed from it.
    fn results(&self, completions: &mut Completions, wanted: Wanted, needs_brackets: bool) {
        let (analysis, word) = (self.analysis, self.cursor.word);
        let model = &analysis.model;
        let mut excluded = self.dependents();
        excluded.extend(
            model
                .uses_by(self.command)
                .iter()
                .filter(|used| used.span != word)
                .map(|used| used.source),
        );
        let fits = |other: &CommandId| {
            wanted.accepts(model.steps[*other].output) && !excluded.contains(other)
        };
        let named = analysis.program.ids().filter(fits).flat_map(|other| {
            model.steps[other].results().map(move |result| (other, &analysis.text[result]))
        });
        completions.add_matching(
            &analysis.text[word.start()..self.offset],
            named.filter(|(_, name)| name.len() <= LONGEST_NAME),
            |(_, name)| name,
            |(other, name)| {
                let mut item =
                    Completion::new(name, Kind::Variable).doc(docs::result(analysis, other));
                item.detail = model.steps[other].output.name().map(str::to_owned);
                in_list(item, needs_brackets)
            },
        );
    }

    /// This command, and all that depend on it.
    fn dependents(&self) -> FxHashSet<CommandId> {
        let mut edges: Vec<(CommandId, CommandId)> =
            self.analysis.model.uses.iter().map(|used| (used.source, used.user)).collect();
        edges.sort_unstable();
        let (mut found, mut waiting) = (FxHashSet::from_iter([self.command]), vec![self.command]);
        while let Some(source) = waiting.pop() {
            let from = edges[edges.partition_point(|edge| edge.0 < source)..]
                .iter()
                .take_while(|edge| edge.0 == source);
            waiting.extend(from.map(|edge| edge.1).filter(|&user| found.insert(user)));
        }
        found
    }

    fn keys(&self) -> Vec<Completion> {
        let text = &*self.analysis.text;
        let pairs = self
            .analysis
            .program
            .items(text, self.command, METADATA)
            .iter()
            .filter_map(Value::pair);
        let others = pairs.map(|[key, _]| key).filter(|key| !key.span.covers(self.cursor.word));
        let is_given = |name: &str| others.clone().any(|key| &text[key.inner()] == name);
        let item = |key: &Choice| {
            let item = Completion::new(key.name, Kind::Property).doc(Doc::new().prose(key.about));
            match self.cursor.is_quoted || self.cursor.next == Some(TokenKind::Colon) {
                true => item,
                false => item
                    .snippet(Snippet::new().text(format!("{}: \"", key.name)).cursor().text("\"")),
            }
        };
        METADATA_KEYS.iter().filter(|key| !is_given(key.name)).map(item).collect()
    }

    /// Inserts quotes around text that needs them.
    fn text_item(&self, name: &str, kind: Kind) -> Completion {
        let (item, written) = (Completion::new(name, kind), literal::written(name));
        if self.cursor.is_quoted || written == name {
            item
        } else {
            item.snippet(Snippet::new().text(written))
        }
    }
}
