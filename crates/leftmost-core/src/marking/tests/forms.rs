//! Whole sheets are written in every accepted form, from a naive analysis into which one mistake may be
//! planted. The mistake spreads as it would on paper, and must be found and charged once.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use serde_json::{Value, json};

use super::{EXPRESSIONS, exercise, graded, grammars_with_a_sentence, pick, score};
use crate::{Check, CheckOptions, GradeOptions, Grammar, Language, MarkingScheme, Source};

/// The members of each answer, by the name of its question.
type Answers = BTreeMap<String, BTreeSet<String>>;

struct Subject {
    /// Each with its number.
    rules: Vec<(usize, String, Vec<String>)>,
    nonterminals: Vec<String>,
    terminals: Vec<String>,
    start: String,
}

impl Subject {
    fn new(grammar: &Grammar) -> Self {
        let check = Check::new(grammar, &CheckOptions::default()).unwrap();
        Self {
            rules: check
                .rules()
                .map(|rule| {
                    (
                        rule.number(),
                        rule.lhs().to_string(),
                        rule.rhs().map(|symbol| symbol.to_string()).collect(),
                    )
                })
                .collect(),
            nonterminals: check.nonterminals().map(|name| name.to_string()).collect(),
            terminals: grammar.terminals().map(|name| name.to_string()).collect(),
            start: grammar.start().to_string(),
        }
    }

    /// The textbook's rounds, with one answer held at a wrong value throughout.
    fn solve(&self, planted: Option<&(String, BTreeSet<String>)>) -> Answers {
        let mut all = Answers::from_iter(planted.cloned());
        loop {
            let before = all.clone();
            let of = |name: String| before.get(&name).cloned().unwrap_or_default();
            let mut add = |name: String, members: Vec<String>| {
                let is_held = planted.is_some_and(|(held, _)| *held == name);
                all.entry(name)
                    .or_default()
                    .extend(members.into_iter().filter(|_| !is_held));
            };
            let start = |word: &[String]| {
                let solid = word
                    .iter()
                    .position(|symbol| !of("NULLABLE".into()).contains(symbol));
                let first = |symbol: &String| {
                    if self.terminals.contains(symbol) {
                        [symbol.clone()].into()
                    } else {
                        of(format!("FIRST({symbol})"))
                    }
                };
                (
                    Vec::from_iter(
                        word[..solid.map_or(word.len(), |at| at + 1)]
                            .iter()
                            .flat_map(first),
                    ),
                    solid.is_none(),
                )
            };
            add(format!("FOLLOW({})", self.start), vec!["$".into()]);
            for (number, lhs, rhs) in &self.rules {
                let chosen_on = |(mut terminals, vanishes): (Vec<String>, bool)| {
                    terminals.extend(
                        of(format!("FOLLOW({lhs})"))
                            .into_iter()
                            .filter(|_| vanishes),
                    );
                    terminals
                };
                add(
                    "NULLABLE".into(),
                    Vec::from_iter(start(rhs).1.then(|| lhs.clone())),
                );
                add(format!("FIRST({lhs})"), start(rhs).0);
                add(format!("PREDICT({number})"), chosen_on(start(rhs)));
                for at in (0..rhs.len()).filter(|&at| self.nonterminals.contains(&rhs[at])) {
                    add(
                        format!("FOLLOW({})", rhs[at]),
                        chosen_on(start(&rhs[at + 1..])),
                    );
                }
                for terminal in &self.terminals {
                    add(
                        format!("M[{lhs}, {terminal}]"),
                        Vec::from_iter(
                            of(format!("PREDICT({number})"))
                                .contains(terminal)
                                .then(|| number.to_string()),
                        ),
                    );
                }
            }
            if all == before {
                let is_ll1 = all
                    .iter()
                    .all(|(name, members)| !name.starts_with('M') || members.len() < 2);
                all.insert(
                    "LL(1)".into(),
                    [if is_ll1 { "yes" } else { "no" }.to_owned()].into(),
                );
                return all;
            }
        }
    }

    /// One answer with a member more or less.
    fn mistake(&self, right: &Answers, random: &mut Rng) -> (String, BTreeSet<String>) {
        let names = Vec::from_iter(right.keys().filter(|name| *name != "LL(1)"));
        let kind = pick(random, &["N", "FI", "FO", "P", "M"]);
        let name = random
            .choice(Vec::from_iter(
                names.into_iter().filter(|name| name.starts_with(kind)),
            ))
            .unwrap();
        let among = match kind {
            "N" => self.nonterminals.clone(),
            "M" => self.rules.iter().map(|rule| rule.0.to_string()).collect(),
            _ => self.terminals.clone(),
        };
        (
            name.clone(),
            &right[name] ^ &BTreeSet::from_iter(random.choice(among)),
        )
    }

    fn sheet(&self, answers: &Answers, random: &mut Rng) -> String {
        let mut parts = [
            self.sets(answers, random),
            self.predicts(answers, random),
            self.table(answers, random),
        ];
        random.shuffle(&mut parts);
        let verdicts = match answers["LL(1)"].contains("yes") {
            true => [
                "LL(1) = yes",
                "La grammaire est bien LL(1).",
                "LL(1) : oui, car aucune case n'a deux règles",
            ],
            false => [
                "LL(1) = no",
                "The grammar is not LL(1) because M[S, a] = 1, 2",
                "LL(1) : non (il y a un conflit)",
            ],
        };
        format!("{}\n{}", parts.join("\n"), pick(random, &verdicts))
    }

    fn sets(&self, answers: &Answers, random: &mut Rng) -> String {
        let nullable = &answers["NULLABLE"];
        let [first, follow] = ["FIRST", "FOLLOW"].map(|name| {
            Vec::from_iter(
                self.nonterminals
                    .iter()
                    .map(|own| &answers[&format!("{name}({own})")]),
            )
        });
        if random.bool() {
            let [yes, no] = [
                ["yes", "no"],
                ["oui", "non"],
                ["x", if nullable.is_empty() { "-" } else { "" }],
            ][random.usize(..3)];
            let mut rows = vec![
                vec![
                    pick(random, &["", "NT"]),
                    pick(random, &["Nullable", "Annulable ?"]),
                    pick(random, &["FIRST", "Premiers(X)"]),
                    pick(random, &["FOLLOW", "Suivants"]),
                ]
                .into_iter()
                .map(String::from)
                .collect(),
            ];
            for (index, name) in self.nonterminals.iter().enumerate() {
                rows.push(vec![
                    name.clone(),
                    if nullable.contains(name) { yes } else { no }.to_owned(),
                    listed(first[index], random),
                    listed(follow[index], random),
                ]);
            }
            return grid(rows, random);
        }
        let names = Vec::from_iter(nullable.iter().cloned());
        let mut lines = vec![match (random.u8(..4), names.is_empty()) {
            (0, _) => format!(
                "{} = {}",
                pick(random, &["NULLABLE", "Annulables", "Anulables"]),
                listed(nullable, random)
            ),
            (1, _) => String::from_iter(
                self.nonterminals
                    .iter()
                    .map(|name| format!("Nullable({name}) = {}\n", nullable.contains(name))),
            ),
            (_, true) => pick(
                random,
                &[
                    "No symbol is nullable.",
                    "Il n'y a pas de symbole annulable",
                ],
            )
            .to_owned(),
            (2, _) => format!("{} sont annulables.", names.join(" et ")),
            _ => String::from_iter(
                names
                    .iter()
                    .map(|name| format!("{name} is nullable because of its rules. ")),
            ),
        }];
        for (keywords, sets) in [
            (["FIRST", "Prem ", "FRIST", "Premeirs"], first),
            (["FOLLOW", "Suivants", "Folow", "Suivnat"], follow),
        ] {
            let mut head = |index: usize| {
                format!(
                    "{}({})",
                    pick(random, &keywords),
                    self.nonterminals[index].replace('\'', pick(random, &["'", " ′"]))
                )
            };
            let (heads, names) = (
                Vec::from_iter((0..sets.len()).map(&mut head)),
                Vec::from_iter(
                    self.nonterminals
                        .iter()
                        .map(|name| format!("{}({name})", keywords[0])),
                ),
            );
            for (index, set) in sets.iter().enumerate() {
                let value = match (0..index)
                    .find(|&other| sets[other].is_subset(set))
                    .filter(|_| random.bool())
                {
                    Some(other) if sets[other] == *set => names[other].clone(),
                    Some(other) => format!(
                        "{} {} {}",
                        names[other],
                        pick(random, &["∪", "U", "\\ {ε} ∪"]),
                        listed(&(*set - sets[other]), random)
                    ),
                    None if set.len() > 1 && random.bool() => {
                        Vec::from_iter(set.iter().map(|member| format!("{{{member}}}"))).join(" ∪ ")
                    }
                    None => listed(set, random),
                };
                lines.push(format!(
                    "{} = {value}{}",
                    heads[index],
                    pick(
                        random,
                        &[
                            "",
                            "",
                            " car c'est la définition",
                            " (règle 1)",
                            ", since FIRST(S) = {z}"
                        ]
                    )
                ));
            }
        }
        lines.join("\n") + "\n"
    }

    fn predicts(&self, answers: &Answers, random: &mut Rng) -> String {
        let rows = Vec::from_iter(self.rules.iter().map(|(number, ..)| {
            vec![
                number.to_string(),
                listed(&answers[&format!("PREDICT({number})")], random),
            ]
        }));
        match random.bool() {
            true => String::from_iter(
                rows.iter()
                    .map(|row| format!("Directeurs({}) = {}\n", row[0], row[1])),
            ),
            false => grid(
                [vec![vec!["Rule".to_owned(), "Predict".to_owned()]], rows].concat(),
                random,
            ),
        }
    }

    fn table(&self, answers: &Answers, random: &mut Rng) -> String {
        let empty = pick(random, &["", "", "-", "erreur"]);
        let cell = |row: &String, column: &String| {
            let rules =
                Vec::from_iter(answers[&format!("M[{row}, {column}]")].iter().cloned()).join(", ");
            if rules.is_empty() {
                empty.to_owned()
            } else {
                rules
            }
        };
        let cells = self.nonterminals.iter().flat_map(|row| {
            self.terminals
                .iter()
                .map(move |column| (row, column, cell(row, column)))
        });
        let rows = self.nonterminals.iter().map(|row| {
            [row.clone()]
                .into_iter()
                .chain(self.terminals.iter().map(|column| cell(row, column)))
                .collect()
        });
        match random.u8(..4) {
            0 => cells
                .map(|(row, column, cell)| format!("M[{row}, {column}] = {cell}\n"))
                .collect(),
            1 => cells
                .filter(|(.., cell)| cell != empty)
                .map(|(row, column, cell)| format!("M[{row}, {column}] = {cell} car c'est ainsi\n"))
                .collect(),
            _ => grid(
                [[vec![String::new()], self.terminals.clone()].concat()]
                    .into_iter()
                    .chain(rows)
                    .collect(),
                random,
            ),
        }
    }
}

fn listed(set: &BTreeSet<String>, random: &mut Rng) -> String {
    match Vec::from_iter(set.iter().cloned()).join(", ") {
        none if none.is_empty() => pick(random, &["∅", "{}"]).to_owned(),
        members => format!("{{{members}}}"),
    }
}

/// A table in one of its forms, and perhaps the other way round.
fn grid(mut rows: Vec<Vec<String>>, random: &mut Rng) -> String {
    if rows[0][1] != "Predict" && rows.len() > 2 && random.u8(..4) == 0 {
        rows = (0..rows[0].len())
            .map(|column| rows.iter().map(|row| row[column].clone()).collect())
            .collect();
    }
    let quoted = |row: &Vec<String>, separator: &str| {
        Vec::from_iter(row.iter().map(|cell| {
            if cell.contains(separator) {
                format!("\"{cell}\"")
            } else {
                cell.clone()
            }
        }))
        .join(separator)
    };
    let width = 2 + rows
        .iter()
        .flatten()
        .map(|cell| cell.chars().count())
        .max()
        .unwrap();
    let form = random.u8(..6);
    let mut lines = Vec::from_iter(rows.iter().map(|row| match form {
        0 => format!("| {} |", row.join(" | ")),
        1 => format!(
                "|{}|",
                Vec::from_iter(row.iter().map(|cell| if cell.is_empty() {
                    " ".to_owned()
                } else {
                    format!("`{cell}`")
                }))
                .join("|")
            ),
        2 => quoted(row, "\t").trim_end().to_owned(),
        3 => quoted(row, ";"),
        4 => quoted(row, ","),
        _ => row.iter().map(|cell| format!("{cell:width$}")).collect(),
    }));
    if form < 2 {
        lines.insert(1, "|---".repeat(rows[0].len()) + "|");
    }
    lines.join(pick(random, &["\n", "\r\n"])) + "\n"
}

#[test]
fn every_form_gets_full_marks_and_one_mistake_is_charged_once() {
    let scheme = "total = 20\n[weights]\nnullable = 1\nfirst = 1\nfollow = 1\npredict = 1\ntable = 1\nverdict = 1";
    let scheme = MarkingScheme::read(&Source::new("scheme", scheme)).unwrap();
    let mut carried = 0;
    for (seed, grammar) in grammars_with_a_sentence(600)
        .filter(|(_, grammar)| grammar.terminal(",").is_none() && grammar.terminals.len() > 1)
    {
        let (subject, exercise, random) = (
            Subject::new(&grammar),
            exercise(&grammar),
            &mut Rng::with_seed(seed),
        );
        let blank = exercise
            .blank_sheet(Language::English)
            .unwrap()
            .replace("Rewritten grammar:", "");
        let against = Some(exercise.questions(&Source::new("blank", blank)).unwrap());
        let options = GradeOptions {
            against,
            scheme: Some(scheme.clone()),
            hints: false,
        };
        let right = subject.solve(None);
        let sheet = subject.sheet(&right, random);
        let marks = graded(&exercise, &sheet, &options);
        let context = |sheet: &str| format!("{seed}\n{}\n{sheet}", grammar.source.text());
        assert_eq!(
            (&marks["mistakes"], &marks["unread"], &marks["points"]),
            (&json!([]), &json!([]), &json!(20)),
            "{}",
            context(&sheet)
        );

        let planted = subject.mistake(&right, random);
        let wrong = subject.solve(Some(&planted));
        let is_empty = |kind: &str| {
            wrong
                .iter()
                .all(|(name, members)| !name.starts_with(kind) || members.is_empty())
        };
        // A section with nothing in it earns nothing.
        if ["FI", "FO", "P", "M"].into_iter().any(is_empty) {
            continue;
        }
        let sheet = subject.sheet(&wrong, random);
        let marks = graded(&exercise, &sheet, &options);
        let mistakes = marks["mistakes"].as_array().unwrap();
        let items = |is_carried: bool| {
            Vec::from_iter(
                mistakes
                    .iter()
                    .filter(|found| found["carried"] == is_carried)
                    .filter_map(|found| found["item"].as_str()),
            )
        };
        let differing = BTreeSet::from_iter(
            wrong
                .keys()
                .filter(|name| wrong[*name] != right[*name])
                .map(String::as_str),
        );
        assert_eq!(
            BTreeSet::from_iter([items(false), items(true)].concat()),
            differing,
            "{}",
            context(&sheet)
        );
        // Of sets that include each other, any may be the one that is charged.
        let is_its_twin = |item: &str| item[..2] == planted.0[..2] && wrong[item] == planted.1;
        assert!(
            matches!(items(false)[..], [item] if is_its_twin(item)),
            "{planted:?}, {:?}: {}",
            items(false),
            context(&sheet)
        );
        let sections = marks["sections"].as_object().unwrap().values();
        assert_eq!(
            sections
                .filter(|score: &&Value| score["points"] != score["out_of"])
                .count(),
            1,
            "{}",
            context(&sheet)
        );
        carried += items(true).len();
    }
    assert!(carried > 300, "{carried}");
}

#[test]
fn tables_are_read_as_courses_and_tools_print_them() {
    for (sheet, right) in [
        (
            "| NON-TERMINAL | id | + | \\$ |\n|:-|:-|:-|:-|\n| **E'** | | $E' \\rightarrow +TE'$ | $E' \\rightarrow \\varepsilon$ |",
            3,
        ),
        ("id\t'+\nE\tE → T E'\t\nF\t\"F → id\"", 4),
        (
            "┌───┬────┬───┐\n│   │ id │ ( │\n├───┼────┼───┤\n│ F │ 8  │ 7 │\n└───┴────┴───┘",
            2,
        ),
        ("id + * ( ) $\nF 8 ∅ ∅ 7 ∅ ∅", 6),
        ("X;FIRST\nTE';(, id", 1),
        (
            "E' et T ′ sont clairement annulables à cause des règles E' → ε. F ne l'est pas.",
            1,
        ),
    ] {
        assert_eq!(score(EXPRESSIONS, sheet), (right, right, 0), "{sheet}");
    }
    assert_eq!(
        score("S -> a | a b", "\ta\tb\nS\t\"S → a\nS → ab\"\t"),
        (2, 2, 0)
    );
    assert_eq!(
        score("S -> a | a b", "| | a | b |\n| S | a | ab | 1 |"),
        (0, 0, 1)
    );
}
