//! Tells the author how operators were grouped when the grammar did not say, or could not be obeyed.

use super::{Family, Operator};
use super::{Strength, goes_on};
use crate::diagnostic::Diagnostic;
use crate::grammar::Resolution;
use crate::grammar::{Associativity, Grammar, SymbolId};
use crate::sorting::OrderByKey;
use crate::text::Text;
use crate::wording::rewrite as say;
use crate::wording::yacc;

impl Family {
    pub(crate) fn warnings(&self, grammar: &Grammar) -> impl Iterator<Item = Diagnostic> {
        let unmet = self
            .operators
            .iter()
            .filter_map(|operator| self.unmet(operator, grammar));
        self.guess_warning(grammar).into_iter().chain(unmet)
    }

    /// An operator has one strength on its left, which may not be all that the declarations say.
    fn unmet(&self, operator: &Operator, grammar: &Grammar) -> Option<Diagnostic> {
        let left = operator.left?;
        // Two strengths are as good as one if no rule tells them apart.
        let differs = |wanted: Strength| {
            wanted != left
                && self
                    .strengths(|other| other.right)
                    .into_iter()
                    .any(|rule| goes_on(rule, wanted) != goes_on(rule, left))
        };
        let warning = match grammar.resolution {
            Resolution::Yacc => {
                operator
                    .first
                    .iter()
                    .find(|&token| differs(Strength::of_token(grammar, grammar[token].level)))?;
                Diagnostic::warning("bison", yacc::starts_at_several_levels())
                    .with_help(yacc::starts_at_several_levels_help())
            }
            Resolution::Leftmost | Resolution::Order => {
                operator
                    .long_sign_strength(grammar)
                    .filter(|&wanted| differs(wanted))?;
                let names = Vec::from_iter(
                    operator
                        .sign
                        .iter()
                        .take(8)
                        .map(|&symbol| grammar.name(symbol)),
                );
                Diagnostic::warning(
                    "lost-precedence",
                    yacc::prec_is_partly_lost(names.join(" "), names[0]),
                )
                .with_help(yacc::prec_is_partly_lost_help())
            }
        };
        Some(warning.at(&grammar.source, grammar.span(operator.rule)))
    }

    /// `None` if every operator's strength is declared.
    pub(crate) fn guess_warning(&self, grammar: &Grammar) -> Option<Diagnostic> {
        self.operators.iter().find(|operator| operator.is_guessed)?;
        let kind = |operator: &Operator| {
            (
                operator
                    .right
                    .or(operator.left)
                    .map(|strength| strength.level),
                operator.left.is_some(),
                operator.right.is_some(),
            )
        };
        let mut operators: Vec<&Operator> = self.operators.iter().collect();
        operators.order_by_key(|operator| kind(operator));
        let mut levels = Text::default();
        for level in operators.chunk_by(|left, right| kind(left) == kind(right)) {
            let signs = Text::join(
                level
                    .iter()
                    .take(12)
                    .map(|operator| sign(grammar, &operator.sign)),
                " ",
            );
            levels = if levels.is_empty() {
                levels
            } else {
                levels.then(say::then())
            };
            levels = levels.then(
                match (level[0].left, level[0].right.map(|rule| rule.associativity)) {
                    (None, _) => say::prefix(signs),
                    (_, None) => say::postfix(signs),
                    (_, Some(Associativity::Left)) => say::groups_left(signs),
                    (_, Some(Associativity::Right)) => say::groups_right(signs),
                    (_, Some(Associativity::None)) => say::does_not_group(signs),
                },
            );
        }
        let nonterminal = &grammar[self.nonterminal];
        let warning = Diagnostic::warning(
            "guessed-grouping",
            say::guessed_grouping(&nonterminal.name, levels),
        );
        Some(
            warning
                .with_help(say::guessed_grouping_help())
                .at(&grammar.source, nonterminal.span),
        )
    }
}

pub(super) fn sign(grammar: &Grammar, symbols: &[SymbolId]) -> Text {
    let name = |symbol: &SymbolId| {
        symbol
            .terminal()
            .map_or("…", |terminal| &grammar[terminal].name)
    };
    if symbols.is_empty() {
        say::juxtaposition()
    } else {
        Text::code(Text::join(symbols.iter().take(8).map(name), " "))
    }
}
