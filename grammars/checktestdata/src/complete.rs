use pentaglot_core::parse::word_at;
use pentaglot_core::{Completion, Completions, Doc, Kind, Lines, Snippet, Span};

use crate::check::{self, Fact, Types};
use crate::document::Document;
use crate::lexer::{Level, Token, TokenKind};
use crate::library::{Class, Keyword, Takes, WORDS, Word};
use crate::syntax::Program;
use crate::{constants, cursor, highlight};

pub fn complete(document: &Document, offset: usize) -> Completions {
    let (text, program) = (&*document.written.text, &document.written.program);
    let name_start = text[..offset].trim_end_matches(constants::is_name_part).len();
    if text[..name_start].ends_with("{{") {
        return constant_names(document, name_start, offset);
    }
    let span = word_at(text, offset);
    let is_prose = program.comments.iter().any(|comment| {
        comment.span.start() < offset && offset <= Lines::around(text, comment.span.end()).end()
    });
    let previous = program.token_before(span.start());
    let is_in_string = previous.is_some_and(|token| match token.kind {
        TokenKind::UnclosedString => offset <= token.span.end(),
        _ => offset < token.span.end(),
    });
    if is_prose || is_in_string || text[span].starts_with(|first: char| first.is_ascii_digit()) {
        return Completions::default();
    }
    let has_brackets = text[span.end()..].starts_with('(');
    let words = |fits: &dyn Fn(&Word) -> bool| -> Vec<Completion> {
        WORDS.iter().filter(|word| fits(word)).map(|word| keyword(word, has_brackets)).collect()
    };
    let Some(place) = cursor::place(program, span.start()) else {
        let open = open_block(program, span.start());
        return Completions::new(
            span,
            words(&|word| match word.keyword {
                Keyword::End => open.is_some(),
                Keyword::Else => open == Some(Keyword::If),
                keyword => keyword.is_command(),
            }),
        );
    };
    let Some(takes) =
        place.takes.filter(|_| !previous.is_some_and(|token| token.kind.ends_a_value()))
    else {
        return Completions::default();
    };
    let is_operand = matches!(previous, Some(Token { kind: TokenKind::Operator(operator), .. }) if operator.level() > Level::Logic);
    let mut completions = Completions::new(span, []);
    if !matches!(takes, Takes::Notation | Takes::Separator) {
        let known = check::probe(document, span.start()).variables.unwrap_or_default();
        let fitting = known.into_iter().filter(|(_, fact)| fits(takes, fact));
        let mut variables: Vec<_> =
            fitting.map(|(id, fact)| (document.effective().name(id), fact)).collect();
        variables.sort_unstable_by_key(|&(name, _)| name);
        completions.add_matching(
            &text[span.start()..offset],
            variables,
            |(name, _)| name,
            |(name, fact)| Completion::new(name, Kind::Variable).detail(fact.describe()),
        );
    }
    completions.items.extend(words(&|word| match takes {
        Takes::Notation => word.class == Class::Notation,
        Takes::Separator => word.keyword.may_separate(),
        Takes::Test => word.class == Class::Function || word.class == Class::Test && !is_operand,
        Takes::Integer | Takes::Number | Takes::AnyValue => word.class == Class::Function,
        _ => false,
    }));
    completions
}

fn fits(takes: Takes, fact: &Fact) -> bool {
    let types = fact.plain.types.or(fact.elements);
    match takes {
        Takes::Integer => types.may_be(Types::INTEGER),
        Takes::Number => types.may_be(Types::NUMBER),
        Takes::Text => types.may_be(Types::STRING),
        Takes::Array => fact.index_counts > 1,
        _ => true,
    }
}

fn keyword(word: &'static Word, has_brackets: bool) -> Completion {
    let item = Completion::new(word.name, highlight::kind_of(word)).detail(word.form());
    let item = item.doc(Doc::new().prose(word.about).example(word.example));
    if has_brackets { item } else { item.snippet(Snippet::template(word.template)) }
}

/// The keyword of the innermost block that is open at `offset`.
fn open_block(program: &Program, offset: usize) -> Option<Keyword> {
    let before = program.commands.partition_point(|command| command.span.start() < offset);
    let mut earlier = program.commands[..before].iter().rev();
    earlier.find(|command| command.block.is_some_and(|block| block.end >= before))?.call.keyword
}

fn constant_names(document: &Document, start: usize, offset: usize) -> Completions {
    let text = &*document.written.text;
    let rest = text[offset..].trim_start_matches(constants::is_name_part);
    let closer = if rest.starts_with('}') { "" } else { "}}" };
    let mut completions = Completions::new(Span::new(start, text.len() - rest.len()), []);
    completions.add_matching(
        &text[start..offset],
        document.constants.all(),
        |(name, _)| name,
        |(name, constant)| {
            Completion::new(name, Kind::Constant)
                .detail(&constant.text)
                .snippet(Snippet::new().text(name).text(closer))
        },
    );
    completions
}
