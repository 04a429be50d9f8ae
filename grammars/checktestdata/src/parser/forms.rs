//! Whether each argument has a form that its place allows.

use pentaglot_core::wording::{count, quote};
use pentaglot_core::{Diagnostic, Edit, Span};

use super::faults;
use crate::codes;
use crate::lexer::{Level, Operator};
use crate::library::{Class, Takes};
use crate::syntax::{Call, Expr, ExprKind, Link};

type Checked = Result<(), Box<Diagnostic>>;

/// The faults of a command. Each argument that has one becomes a hole.
pub fn check_command(text: &str, call: &mut Call, span: Span) -> Vec<Diagnostic> {
    let Some(word) = call.keyword.map(|keyword| keyword.word()) else { return Vec::new() };
    let mut found = Vec::new();
    if let Err(fault) = check_count(call, span, text) {
        found.push(*fault);
    }
    let mut is_shifted = !found.is_empty();
    for (at, argument) in call.arguments.iter_mut().enumerate() {
        let Some(takes) = word.parameter(at).map(|parameter| parameter.takes) else {
            argument.distrust();
            continue;
        };
        let is_plain = match takes {
            Takes::Integer | Takes::Number if matches!(argument.kind, ExprKind::Integer) => true,
            Takes::Integer | Takes::Number | Takes::Target => argument.plain_variable().is_some(),
            _ => false,
        };
        if !is_plain && let Err(fault) = check_argument(text, takes, argument) {
            if takes != Takes::Test || !read_as_comparison(text, argument) {
                argument.distrust();
            }
            found.extend((!is_shifted).then_some(*fault));
            is_shifted |=
                !word.repeats && !matches!(takes, Takes::Integer | Takes::Number | Takes::Test);
        }
    }
    // With an argument too few or too many, any name may be the one that is set.
    if is_shifted {
        call.arguments.iter_mut().filter(|it| it.variable().is_some()).for_each(Expr::distrust);
    }
    found
}

/// Takes `a = b` for `a == b`, so that its sides are still checked.
fn read_as_comparison(text: &str, test: &mut Expr) -> bool {
    let is_meant =
        matches!(test.kind, ExprKind::Assign { .. }) && each(text, test, check_value).is_ok();
    if is_meant
        && let ExprKind::Assign { target, sign, value } =
            std::mem::replace(&mut test.kind, ExprKind::Integer)
    {
        test.kind = ExprKind::Chain(
            target,
            vec![Link { operator: Operator::Equal, sign, operand: *value }],
        );
    }
    is_meant
}

fn check_call(text: &str, call: &Call, span: Span) -> Checked {
    check_count(call, span, text)?;
    call.roles().try_for_each(|(takes, argument)| check_argument(text, takes, argument))
}

fn check_count(call: &Call, span: Span, text: &str) -> Checked {
    let Some(word) = call.keyword.map(|keyword| keyword.word()) else { return Ok(()) };
    let (name, given) = (word.name, call.arguments.len());
    let wrong_count = |span: Span, message: String| {
        Diagnostic::new(&codes::ARGUMENT_COUNT, span, message)
            .help(format!("write `{}`", word.form()))
    };
    if word.parameters.is_empty() && call.has_brackets {
        let brackets = Span::new(call.head.end(), span.end());
        let fault = wrong_count(brackets, format!("`{name}` takes no brackets"));
        let title = "Remove the brackets";
        return Err(match text[brackets].trim_start().strip_prefix('(').map(str::trim_start) {
            Some(")") => fault.safe_fix(title, [Edit::delete(brackets)]),
            _ if text[brackets].contains(['#', '/']) => fault,
            _ => fault.fix(title, [Edit::delete(brackets)]),
        }
        .into());
    }
    if given < word.required {
        let missing = word.parameters[given].name;
        return Err(wrong_count(span, format!("`{name}` lacks its `{missing}`")).into());
    }
    if !word.repeats
        && let Some(extra) = call.arguments.get(word.parameters.len())
    {
        let most = count(word.parameters.len(), "argument");
        let extras = extra.span.to(call.arguments[given - 1].span);
        return Err(wrong_count(extras, format!("`{name}` takes at most {most}")).into());
    }
    Ok(())
}

fn check_argument(text: &str, takes: Takes, argument: &Expr) -> Checked {
    let class = argument.call().and_then(|call| call.keyword).map(|keyword| keyword.word().class);
    let refuse =
        |wanted: &str, help: &str| Err(misplaced(text, argument, wanted).help(help).into());
    match (takes, &argument.kind) {
        (_, ExprKind::Hole(_)) => Ok(()),
        (Takes::Integer | Takes::Number | Takes::AnyValue, _) => check_value(text, argument),
        (Takes::Test, _) => check_test(text, argument),
        (Takes::Text, ExprKind::Group(_) | ExprKind::Negate(_) | ExprKind::Chain(..)) => {
            refuse("a string or a variable", "strings have no operators, and take no brackets")
        }
        (Takes::Text, _) => check_value(text, argument),
        (Takes::Name, ExprKind::Variable { name, indices }) if !indices.is_empty() => {
            let fault = misplaced(text, argument, "the name of a whole array");
            let has_comment = text[argument.span].contains('\n');
            Err(fault.suggest(Some(&text[name.span]).filter(|_| !has_comment)).into())
        }
        (Takes::Target | Takes::Name | Takes::Array, ExprKind::Variable { .. }) => {
            check_value(text, argument)
        }
        (Takes::Target, _) if class == Some(Class::Notation) => {
            let message = format!("{} needs a variable before it", quote(&text[argument.span]));
            let edit = Edit::insert(argument.span.start(), "unused, ");
            let fault = Diagnostic::new(&codes::WRONG_FORM, argument.span, message);
            Err(fault
                .help("name one, even if nothing uses it")
                .fix("Add a variable", [edit])
                .into())
        }
        (Takes::Target | Takes::Name | Takes::Array, _) => {
            refuse("a variable", "write a name in lower-case letters and digits")
        }
        (Takes::Assignment, ExprKind::Assign { target, value, .. }) => {
            check_argument(text, Takes::Target, target).and_then(|()| check_value(text, value))
        }
        (Takes::Assignment, _) => refuse("an assignment", "write `name = value`"),
        (Takes::Notation, ExprKind::Call(call)) if class == Some(Class::Notation) => {
            check_call(text, call, argument.span)
        }
        (Takes::Notation, _) => {
            Err(near(text, argument, "`FIXED` or `SCIENTIFIC`", Class::Notation))
        }
        (Takes::Separator, ExprKind::Call(call))
            if call.keyword.is_some_and(|k| k.may_separate()) =>
        {
            check_call(text, call, argument.span)
        }
        (Takes::Separator, _) => {
            Err(near(text, argument, "a command such as `SPACE`", Class::Reader))
        }
    }
}

fn check_value(text: &str, value: &Expr) -> Checked {
    match &value.kind {
        ExprKind::Hole(_) | ExprKind::Integer => Ok(()),
        ExprKind::Call(call) if class_of(call) == Some(Class::Function) => {
            check_call(text, call, value.span)
        }
        ExprKind::Chain(..) if value.level() > Some(Level::Comparison) => {
            each(text, value, check_value)
        }
        ExprKind::Call(_) | ExprKind::Not(_) | ExprKind::Chain(..) | ExprKind::Assign { .. } => {
            Err(misplaced(text, value, "a value")
                .help("write a number, a string or a variable")
                .into())
        }
        _ => each(text, value, check_value),
    }
}

fn check_test(text: &str, test: &Expr) -> Checked {
    match &test.kind {
        ExprKind::Hole(_) => Ok(()),
        ExprKind::Call(call) if class_of(call) == Some(Class::Test) => {
            check_call(text, call, test.span)
        }
        ExprKind::Not(inner) | ExprKind::Group(inner) => check_test(text, inner),
        ExprKind::Chain(..) if test.level() == Some(Level::Logic) => each(text, test, check_test),
        ExprKind::Chain(_, links) if test.level() == Some(Level::Comparison) => match &links[..] {
            [first, second, ..] => {
                let middle = &text[first.operand.span];
                let edit = Edit::insert(first.operand.span.end(), format!(" && {middle}"));
                let fault = Diagnostic::new(
                    &codes::WRONG_FORM,
                    second.sign,
                    "comparisons cannot be chained",
                );
                Err(fault.help("join two of them with `&&`").fix("Join with `&&`", [edit]).into())
            }
            _ => each(text, test, check_value),
        },
        ExprKind::Assign { sign, .. } => {
            let message = "`=` assigns, and a test must compare";
            let fault = Diagnostic::new(&codes::WRONG_FORM, *sign, message);
            let is_comparison = each(text, test, check_value).is_ok();
            Err(if is_comparison { fault.rewrite("==") } else { fault.suggest(Some("==")) }.into())
        }
        _ => Err(near(text, test, "a test such as `n != 0`", Class::Test)),
    }
}

fn each(text: &str, parent: &Expr, check: fn(&str, &Expr) -> Checked) -> Checked {
    let mut checked = Ok(());
    parent.for_each_child(|child| {
        if checked.is_ok() {
            checked = check(text, child);
        }
    });
    checked
}

fn class_of(call: &Call) -> Option<Class> {
    call.keyword.map(|keyword| keyword.word().class)
}

fn misplaced(text: &str, argument: &Expr, wanted: &str) -> Diagnostic {
    let message = format!("{wanted} belongs here, not {}", quote(&text[argument.span]));
    Diagnostic::new(&codes::WRONG_FORM, argument.span, message)
}

/// Suggests the keyword of `class` that the argument looks like.
fn near(text: &str, argument: &Expr, wanted: &str, class: Class) -> Box<Diagnostic> {
    let meant = faults::meant_keyword(&text[argument.span], |word| word.class == class);
    misplaced(text, argument, wanted).suggest(meant.map(|word| word.name)).into()
}
