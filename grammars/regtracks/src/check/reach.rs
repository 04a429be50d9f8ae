//! Rules that can never match, and repetitions of nothing. Matching gives nothing back, so what one
//! rule takes is lost to the next. Only what is certain is reported.

use pentaglot_core::cycles::Graph;
use pentaglot_core::wording::{excerpt, quote};
use pentaglot_core::{Diagnostic, Report, Span};

use super::characters::Characters;
use super::facts::{Ahead, EMPTY, Facts, Place, UNKNOWN};
use super::sets::SetFacts;
use super::starving::{self, Starved, Walk};
use crate::codes;
use crate::ids::{Children, DefinitionId, NodeId};
use crate::syntax::{Count, NodeKind, Schema};

/// How many earlier alternatives each one's text is compared with.
const LOOKBACK: usize = 64;

struct Reach<'a> {
    text: &'a str,
    schema: &'a Schema,
    sets: &'a [SetFacts],
    can_be_empty: &'a [bool],
    has_recursion: bool,
    patterns: Vec<Facts>,
    /// The leads of the earlier alternatives of the choices that are being walked.
    earlier: Vec<NodeId>,
    /// The steps of each sequence that is being walked, and the place of the one that is.
    open: Vec<(Children, usize)>,
    starved: Vec<Starved>,
    /// How many rules have been reported. What lies in or follows such a rule stays quiet.
    reported: usize,
    report: &'a mut Report,
}

pub fn check(
    text: &str,
    schema: &Schema,
    uses: &Graph<DefinitionId>,
    sets: &[SetFacts],
    can_be_empty: &[bool],
    report: &mut Report,
) {
    let mut reach = Reach {
        text,
        schema,
        sets,
        can_be_empty,
        has_recursion: uses.has_cycle(),
        patterns: vec![UNKNOWN; schema.definitions.len()],
        earlier: Vec::new(),
        open: Vec::new(),
        starved: Vec::new(),
        reported: 0,
        report,
    };
    for &id in uses.order() {
        if let Some(root) = schema[id].pattern().filter(|_| !schema[id].is_misshapen) {
            reach.patterns[id.index()] = reach.walk(root, &Place::default());
            reach.report.extend(starving::with_fixes(
                text,
                schema,
                std::mem::take(&mut reach.starved),
            ));
        }
    }
}

impl Reach<'_> {
    fn walk(&mut self, node: NodeId, place: &Place) -> Facts {
        let own = Facts { lead: Some(node), lead_suffices: true, ..UNKNOWN };
        let leaving = |excluded| Ahead { excluded, cause: Some(node), ..Ahead::default() };
        let facts = match self.schema[node].kind {
            NodeKind::Text(string) => {
                let string = &self.schema[string];
                let first = Characters::first_of(string);
                let sure = if string.chars().nth(1).is_none() { first } else { Characters::NONE };
                Facts { first, sure, ..own }
            }
            NodeKind::Set { set, is_negated } => {
                let SetFacts { first, sure, .. } = self.sets[set.index()];
                match is_negated {
                    true => Facts {
                        first: sure.outside_at_most(),
                        sure: first.outside_at_least(),
                        ..UNKNOWN
                    },
                    false => Facts { first, sure, ..UNKNOWN },
                }
            }
            NodeKind::Call(Some(target)) => match self.patterns[target.index()] {
                called @ Facts { lead_suffices: true, .. } => called,
                called => Facts { lead: own.lead, lead_suffices: true, ..called },
            },
            NodeKind::Variable(_) | NodeKind::Call(None) | NodeKind::Broken => return UNKNOWN,
            NodeKind::Start => {
                if place.is_past_start {
                    let fault = self.never(node, "text has been matched before it");
                    self.report.push(
                        fault.help("`start` is the start of the whole text, so put it first"),
                    );
                }
                return EMPTY;
            }
            NodeKind::End => return Facts { leaves: leaving(Characters::ALL), ..EMPTY },
            NodeKind::Sequence(steps) => return self.sequence(steps, place),
            NodeKind::Choice(alternatives) => return self.choice(alternatives, place),
            NodeKind::Collect(item, _) => return self.walk(item, place),
            NodeKind::Optional(item) => {
                let item = self.walk(item, &place.for_branch());
                let leaves =
                    Ahead { excluded: item.leaves.excluded.both(item.sure), ..item.leaves };
                let leaves = Ahead {
                    failed: leaves
                        .failed
                        .filter(|_| item.lead_suffices && leaves.failed == item.lead),
                    ..leaves
                };
                return Facts {
                    first: item.first,
                    sure: Characters::ALL,
                    never_fails: true,
                    leaves,
                    ..UNKNOWN
                };
            }
            NodeKind::Not(item) => {
                let item = self.walk(item, &Place::default());
                if item.never_fails {
                    let fault = self.never(node, "what it forbids is optional, and so always fits");
                    self.report.push(fault);
                    return UNKNOWN;
                }
                let failed = item.lead.filter(|_| item.lead_suffices);
                return Facts { leaves: Ahead { failed, ..leaving(item.sure) }, ..EMPTY };
            }
            NodeKind::Repeat { item, separator, count } => {
                return self.repeat(node, item, separator, count, place);
            }
        };
        self.check_room(node, &facts, &place.ahead);
        facts
    }

    fn sequence(&mut self, steps: Children, place: &Place) -> Facts {
        let schema = self.schema;
        let (mut place, mut whole, mut is_leading) = (*place, EMPTY, true);
        for (index, &step) in schema[steps].iter().enumerate() {
            let reported = self.reported;
            self.open.push((steps, index));
            let facts = self.walk(step, &place);
            self.open.pop();
            if index == 0 {
                whole = Facts { leaves: UNKNOWN.leaves, ..facts };
            } else {
                if is_leading {
                    whole.first = whole.first.either_at_most(facts.first);
                }
                if !facts.never_fails {
                    whole = Facts {
                        first: whole.first,
                        lead: whole.lead,
                        leaves: whole.leaves,
                        ..UNKNOWN
                    };
                }
            }
            // A rule that takes nothing, such as `not`, leaves what was known before it.
            let keeps = |known: &Ahead| {
                facts.first == Characters::NONE
                    && known.excluded.covers(facts.leaves.excluded)
                    && known.cause.is_some()
            };
            for known in [&mut place.ahead, &mut whole.leaves] {
                if self.reported > reported {
                    *known = Ahead::default();
                } else if !keeps(known) {
                    *known = facts.leaves;
                }
            }
            let takes_text = !self.can_be_empty[step.index()] && facts.first != Characters::ALL;
            is_leading &= self.can_be_empty[step.index()];
            place.is_past_start |= takes_text;
        }
        whole
    }

    fn choice(&mut self, alternatives: Children, place: &Place) -> Facts {
        let (place, start) = (place.for_branch(), self.earlier.len());
        let mut whole = EMPTY;
        let mut previous = None;
        for &alternative in &self.schema[alternatives] {
            let reported = self.reported;
            let facts = self.walk(alternative, &place);
            let mut recent = self.earlier[start..].iter().rev().take(LOOKBACK).copied();
            let same_start = recent.find(|&earlier| self.starts_with(facts.lead, earlier));
            let is_covered =
                !self.can_be_empty[alternative.index()] && whole.sure.covers(facts.first);
            if self.reported == reported
                && (whole.never_fails || is_covered || same_start.is_some())
            {
                let (reason, help) = match whole.never_fails {
                    true => (
                        "an alternative above is optional, and so always fits",
                        "make only the last alternative optional",
                    ),
                    false => (
                        "an alternative above fits wherever it does",
                        "the first that fits is kept, so put the longer one first",
                    ),
                };
                let mut fault = self.never(alternative, reason).help(help);
                if let Some(cause) = same_start.or(previous) {
                    fault = fault.related(self.schema[cause].span, "this is tried first");
                }
                self.report.push(fault);
            }
            self.earlier.extend(facts.lead.filter(|_| facts.lead_suffices));
            let excluded = previous
                .map_or(Characters::ALL, |_| whole.leaves.excluded)
                .both(facts.leaves.excluded);
            whole = Facts {
                first: whole.first.either_at_most(facts.first),
                sure: whole.sure.either_at_least(facts.sure),
                never_fails: whole.never_fails || facts.never_fails,
                leaves: Ahead { excluded, failed: None, ..facts.leaves },
                ..UNKNOWN
            };
            previous = Some(alternative);
        }
        self.earlier.truncate(start);
        whole
    }

    fn repeat(
        &mut self,
        node: NodeId,
        item: NodeId,
        separator: Option<NodeId>,
        count: Count,
        place: &Place,
    ) -> Facts {
        let is_empty = self.can_be_empty[item.index()];
        let reported = self.reported;
        let round = self
            .walk(item, &Place { ahead: Ahead { is_first_round: true, ..place.ahead }, ..*place });
        let after_round = Place { ahead: round.leaves, ..Place::default() };
        let between = separator.map(|separator| self.walk(separator, &after_round));
        if is_empty && separator.is_none_or(|separator| self.can_be_empty[separator.index()]) {
            let fault = Diagnostic::new(&codes::EMPTY_REPETITION, count.span, "what is repeated here can match no text at all")
                .related(self.schema[item].span, "this can match nothing")
                .help("make each round take a character; to allow no round, put `optionally` before the whole");
            self.report.push(fault);
        }
        let mut whole = round;
        if count.least > 1 {
            whole = Facts { first: round.first, lead: round.lead, leaves: round.leaves, ..UNKNOWN };
        }
        if let Some(between) = between.filter(|_| is_empty) {
            whole.first = whole.first.either_at_most(between.first);
        }
        if count.most.is_none() && !is_empty && self.reported == reported {
            let (excluded, failed) = match between {
                None => (round.sure, round.lead.filter(|_| round.lead_suffices)),
                Some(between) if between.never_fails => {
                    (round.sure.both(between.first.outside_at_least()), None)
                }
                Some(_) => return whole,
            };
            let can_yield =
                round.leaves.excluded == Characters::NONE && round.leaves.failed.is_none();
            let excluded = excluded.either_at_least(round.leaves.excluded);
            let cause = if round.leaves.excluded == Characters::ALL {
                round.leaves.cause
            } else {
                Some(node)
            };
            whole.leaves = Ahead { excluded, failed, cause, is_first_round: false, can_yield };
        }
        whole
    }

    /// Reports a rule that needs what cannot come next.
    fn check_room(&mut self, node: NodeId, facts: &Facts, ahead: &Ahead) {
        let Some(cause) = ahead.cause.filter(|_| !self.can_be_empty[node.index()]) else { return };
        let has_failed = ahead.failed.is_some_and(|failed| self.starts_with(facts.lead, failed));
        if !has_failed && (facts.first == Characters::NONE || !ahead.excluded.covers(facts.first)) {
            return;
        }
        let (reason, note, help) = match self.schema[cause].kind {
            NodeKind::End => {
                ("no text is left after `end`", "the text ends here", "put `end` last")
            }
            NodeKind::Not(_) => (
                "the `not` before it forbids it",
                "this forbids it",
                "forbid less, or remove one of the two",
            ),
            _ => (
                "the repetition before it takes all that it could match",
                "this gives nothing back",
                "repeat a narrower set, or repeat a block that starts with `not` and this rule",
            ),
        };
        let fault = self.never(node, reason).related(self.schema[cause].span, note);
        match ahead.can_yield {
            true => {
                let Self { schema, open, can_be_empty, has_recursion, .. } = self;
                let walk = Walk { schema, open, can_be_empty, has_recursion: *has_recursion };
                self.starved.push(walk.starved(fault.help(help), node, cause));
            }
            false => self.report.push(fault.help(help)),
        }
    }

    /// Whether `other` matches wherever `lead` does.
    fn starts_with(&self, lead: Option<NodeId>, other: NodeId) -> bool {
        lead.is_some_and(|lead| match (self.schema[lead].kind, self.schema[other].kind) {
            (NodeKind::Text(long), NodeKind::Text(short)) => {
                self.schema[long].starts_with(&self.schema[short])
            }
            (NodeKind::Call(one), NodeKind::Call(other)) => one == other,
            _ => false,
        })
    }

    fn never(&mut self, node: NodeId, reason: &str) -> Diagnostic {
        let whole = self.schema[node].span;
        let written = &self.text[whole];
        let line = written.split_once('\n').map_or(written, |(first, _)| first.trim_end());
        let span = Span::new(whole.start(), whole.start() + line.len());
        self.reported += usize::from(!self.report.is_muted(&codes::NEVER_MATCHES, span));
        let name =
            if line.contains('{') { "this block".to_owned() } else { quote(&excerpt(line, 40)) };
        Diagnostic::new(&codes::NEVER_MATCHES, span, format!("{name} can never match: {reason}"))
    }
}
