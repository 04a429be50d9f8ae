//! Chains of operators. NGLess knows no precedence, and groups them from the right.

use pentaglot_core::{Diagnostic, Edit, Severity, Span};

use super::checker::Checker;
use crate::codes;
use crate::lexer::Operator;
use crate::model::{Fact, Known, LONGEST_TEXT, Measure};
use crate::syntax::{Link, NodeId, NodeKind};
use crate::types::Type;

/// How many bytes of joined text are kept for each byte of the script.
const TEXT_BUDGET: usize = 16;

impl Checker<'_> {
    pub fn chain(&mut self, first: NodeId, links: &[Link]) -> (Type, Known) {
        let operand = |at: usize| at.checked_sub(1).map_or(first, |link| links[link].operand);
        // An operand that is missing may have had brackets, or any type.
        if !self.current().is_whole()
            && (0..=links.len()).any(|at| self.type_of(operand(at)).is_unknown())
        {
            return Default::default();
        }
        let brackets = if links.len() > 1 { self.usual_brackets(first, links) } else { Vec::new() };
        let last = operand(links.len());
        let (mut of, mut known, mut doubt) = (self.type_of(last), self.spelt(last), None);
        for (at, link) in links.iter().enumerate().rev() {
            let left = Fact { known: self.spelt(operand(at)), ..self.model.facts[operand(at)] };
            let Some(result) = result_of(link.operator, left.of, of) else {
                if self.fallout.unknown_in == Some(self.statement) {
                    return Default::default();
                }
                let fault = match brackets.is_empty() {
                    true => self.misfit(*link, [(operand(at), left.of), (link.operand, of)]),
                    false => self.regrouping(first, links, brackets).severity(Severity::Error),
                };
                self.report.push(fault);
                return Default::default();
            };
            if matches!(link.operator, Operator::Order | Operator::Equality) {
                self.scale([(operand(at), left.known), (link.operand, known)]);
            }
            if let Some(fault) = unsupported(*link, left.of, of) {
                doubt = Some(fault);
            }
            (of, known) = (result, self.fold(link.operator, left.known, known));
        }
        let fault =
            if brackets.is_empty() { doubt } else { Some(self.regrouping(first, links, brackets)) };
        self.report.extend(fault);
        (of, known)
    }

    /// A measure of a read that is compared with a number that it can never reach.
    fn scale(&mut self, sides: [(NodeId, Known); 2]) {
        let ([(_, Known::Measure(measure)), (bound, known)]
        | [(bound, known), (_, Known::Measure(measure))]) = sides
        else {
            return;
        };
        let (most, what) = match measure {
            Measure::Fraction => (1.0, "`fraction_at_least` gives a share from 0 to 1"),
            Measure::Quality => (93.0, "`avg_quality` gives a quality from 0 to 93"),
        };
        let Some(number) = known.number().filter(|&number| number > most) else { return };
        let message =
            format!("{what}, so comparing it with {number} has the same answer for every read");
        let mut fault = Diagnostic::new(&codes::OUT_OF_RANGE, self.span(bound), message);
        if measure == Measure::Fraction && number <= 100.0 {
            let share = format!("{:?}", (number * 1e6).round() / 1e8);
            fault = fault.help(format!("for {number}%, write `{share}`"));
            if matches!(self.script.nodes[bound].kind, NodeKind::Literal(_)) {
                fault = fault.change(self.span(bound), &share);
            }
        }
        self.report.push(fault);
    }

    /// The brackets that would give a chain the meaning that it has in arithmetic.
    fn usual_brackets(&self, first: NodeId, links: &[Link]) -> Vec<Edit> {
        let mut edits = Vec::new();
        // For each level: where its left operand starts, and whether that needs brackets.
        let mut levels = [(self.span(first), false); 3];
        let mut previous = self.span(first);
        for link in links {
            let level = match link.operator {
                Operator::Order | Operator::Equality => 0,
                Operator::Add | Operator::Subtract | Operator::Join => 1,
                Operator::Multiply => 2,
            };
            if let (start, true) = levels[level] {
                edits.extend(Edit::surround(start.to(previous), "(", ")"));
            }
            previous = self.span(link.operand);
            levels[..level].iter_mut().for_each(|looser| looser.1 = true);
            levels[level].1 = link.operator == Operator::Subtract;
            levels[level + 1..].fill((previous, false));
        }
        edits
    }

    fn regrouping(&self, first: NodeId, links: &[Link], brackets: Vec<Edit>) -> Diagnostic {
        let span = self.span(first).to(self.span(links[links.len() - 1].operand));
        let message = "NGLess works this out from the right, whatever the operators";
        Diagnostic::new(&codes::GROUPING, span, message)
            .help("add brackets to say what comes first")
            .fix("Add brackets for the usual order", brackets)
    }

    fn misfit(&self, link: Link, sides: [(NodeId, Type); 2]) -> Diagnostic {
        let needs = match link.operator {
            Operator::Join => "two texts",
            Operator::Add | Operator::Equality => "two numbers or two texts",
            _ => "two numbers",
        };
        let [left, right] = sides.map(|(_, of)| of.in_words());
        let message = format!("{} needs {needs}, not {left} and {right}", self.quoted(link.span));
        let fault = Diagnostic::new(&codes::WRONG_TYPE, link.span, message);
        let has = |of: Type| sides.iter().any(|side| side.1 == of);
        let number = sides.iter().find(|&&(node, of)| of.is_number() && self.type_of(node) == of);
        match number {
            Some(&(node, _))
                if has(Type::STRING) && matches!(link.operator, Operator::Add | Operator::Join) =>
            {
                self.offer_to_string(fault, node)
            }
            Some(_) if has(Type::STRING) => fault.help("`read_int` turns a text into a number"),
            _ if has(Type::BOOL) && link.operator == Operator::Equality => {
                fault.help("use the value itself as the condition, or put `not` before it")
            }
            _ => fault,
        }
    }

    pub fn offer_to_string(&self, fault: Diagnostic, number: NodeId) -> Diagnostic {
        let span = self.span(number);
        let is_word = self.text[span].chars().all(|it| it.is_alphanumeric() || it == '_');
        let (before, after) = if is_word { ("", ".to_string()") } else { ("(", ").to_string()") };
        let fault = fault.help("`.to_string()` turns a number into a text");
        fault.fix("Add `.to_string()`", Edit::surround(span, before, after))
    }

    fn fold(&mut self, operator: Operator, left: Known, right: Known) -> Known {
        match (operator, left, right) {
            (_, Known::Integer(left), Known::Integer(right)) => match operator {
                Operator::Add => left.checked_add(right),
                Operator::Subtract => left.checked_sub(right),
                Operator::Multiply => left.checked_mul(right),
                _ => None,
            }
            .map_or(Known::Nothing, Known::Integer),
            (Operator::Join, _, Known::Text(path) | Known::Pattern(path))
                if self.model.texts[path].starts_with('/') =>
            {
                right
            }
            (
                Operator::Add | Operator::Join,
                Known::Text(start) | Known::Pattern(start),
                Known::Text(end) | Known::Pattern(end),
            ) => match (self.join(operator, start, end), left, right) {
                (Some(joined), Known::Text(_), Known::Text(_)) => Known::Text(joined),
                (joined, ..) => joined.map_or(Known::Nothing, Known::Pattern),
            },
            _ => Known::Nothing,
        }
    }

    fn join(&mut self, operator: Operator, left: Span, right: Span) -> Option<Span> {
        let texts = &mut self.model.texts;
        let start = texts.len();
        if left.len() + right.len() > LONGEST_TEXT
            || start > TEXT_BUDGET * self.text.len().max(LONGEST_TEXT)
        {
            return None;
        }
        texts.extend_from_within(left.range());
        if operator == Operator::Join && !left.is_empty() && !texts.ends_with('/') {
            texts.push('/');
        }
        texts.extend_from_within(right.range());
        Some(Span::new(start, texts.len()))
    }
}

/// None if the operator does not apply to the two types.
fn result_of(operator: Operator, left: Type, right: Type) -> Option<Type> {
    let both =
        |fits: fn(Type) -> bool| [left, right].into_iter().all(|it| it.is_unknown() || fits(it));
    let (numbers, texts) = (both(Type::is_number), both(|it| it == Type::STRING));
    // NGLess types a mixed product by its right side, against the specification.
    let arithmetic = if left == right || right == Type::DOUBLE { right } else { Type::UNKNOWN };
    match operator {
        Operator::Join => texts.then_some(Type::STRING),
        Operator::Order => numbers.then_some(Type::BOOL),
        Operator::Equality => (numbers || texts).then_some(Type::BOOL),
        Operator::Add if texts && !numbers => Some(Type::STRING),
        Operator::Add | Operator::Subtract | Operator::Multiply => numbers.then_some(arithmetic),
    }
}

/// What the specification allows and NGLess refuses.
fn unsupported(link: Link, left: Type, right: Type) -> Option<Diagnostic> {
    let fault = |message| Diagnostic::new(&codes::UNSUPPORTED, link.span, message);
    match link.operator {
        Operator::Subtract => Some(
            fault("NGLess cannot subtract, though the language defines `-`")
                .help("add the negative, as in `a + -b`")
                .fix("Add the negative", [Edit::replace(link.span, "+ -")]),
        ),
        Operator::Add if left == Type::DOUBLE || right == Type::DOUBLE => {
            Some(fault("NGLess adds only whole numbers, though the language allows decimal ones"))
        }
        Operator::Equality if left.is_number() && right.is_number() && left != right => Some(
            fault("NGLess refuses to test a whole number against a decimal one")
                .help("write both with a decimal point"),
        ),
        _ => None,
    }
}
