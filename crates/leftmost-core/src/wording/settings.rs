//! Faults in a file of settings.

super::phrases! {
    not_toml(cause) => "this is not valid TOML: {cause}", "ce texte n'est pas du TOML valide : {cause}";
    toml_help() => "write each setting as `name = \"text\"` or `name = 1.5`, with straight quotes and a decimal point",
        "écrivez chaque réglage ainsi : `nom = \"texte\"` ou `nom = 1.5`, avec des guillemets droits et un point décimal";
    unknown(key) => "there is no setting `{key}`", "le réglage `{key}` n'existe pas";
    known(keys) => "the settings are {keys}", "les réglages sont {keys}";
    must_be(key, what) => "`{key}` must be {what}", "`{key}` doit être {what}";
    a_text() => "a text between quotes", "un texte entre guillemets";
    a_truth_value() => "`true` or `false`", "`true` ou `false`";
    a_number(least, most) => "a number from {least} to {most}", "un nombre compris entre {least} et {most}";
}
