//! The modules of the runtime that parse tokens.

/// A module: its head, and its source.
pub(super) type Module = (&'static str, &'static str);

pub(super) const ENGINE: &[Module] = &[
    ("mod abridging", include_str!("../../runtime/abridging.rs")),
    ("mod listed", include_str!("../../runtime/listed.rs")),
    ("mod bounds", include_str!("../../runtime/bounds.rs")),
    ("mod tape", include_str!("../../runtime/tape.rs")),
    ("mod program", include_str!("../../runtime/program.rs")),
    ("mod driver", include_str!("../../runtime/driver.rs")),
    (
        "mod recogniser",
        include_str!("../../runtime/recogniser.rs"),
    ),
    ("mod skimming", include_str!("../../runtime/skimming.rs")),
    ("mod fault", include_str!("../../runtime/fault.rs")),
    ("mod edits", include_str!("../../runtime/edits.rs")),
    ("mod reader", include_str!("../../runtime/reader.rs")),
    ("mod repairs", include_str!("../../runtime/repairs.rs")),
    ("mod recovery", include_str!("../../runtime/recovery.rs")),
];

pub(super) const PREDICTION: &[Module] = &[
    ("mod memo", include_str!("../../runtime/memo.rs")),
    (
        "mod prediction",
        include_str!("../../runtime/prediction.rs"),
    ),
    (
        "mod symbols_read",
        include_str!("../../runtime/symbols_read.rs"),
    ),
    ("mod ends", include_str!("../../runtime/ends.rs")),
    ("mod glance", include_str!("../../runtime/glance.rs")),
    ("mod ladder", include_str!("../../runtime/ladder.rs")),
    ("mod learnt", include_str!("../../runtime/learnt.rs")),
    ("mod states", include_str!("../../runtime/states.rs")),
    ("mod moves", include_str!("../../runtime/moves.rs")),
    ("mod scout", include_str!("../../runtime/scout.rs")),
    (
        "mod move_table",
        include_str!("../../runtime/move_table.rs"),
    ),
    ("mod mover", include_str!("../../runtime/mover.rs")),
    ("mod groups", include_str!("../../runtime/groups.rs")),
    ("mod survey", include_str!("../../runtime/survey.rs")),
    ("mod guide", include_str!("../../runtime/guide.rs")),
    ("mod trying", include_str!("../../runtime/trying.rs")),
    ("mod prefix", include_str!("../../runtime/prefix.rs")),
    ("mod stacks", include_str!("../../runtime/stacks.rs")),
    ("mod reading", include_str!("../../runtime/reading.rs")),
    (
        "mod set_recogniser",
        include_str!("../../runtime/set_recogniser.rs"),
    ),
];
