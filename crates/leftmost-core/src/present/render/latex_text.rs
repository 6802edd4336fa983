//! Any text as LaTeX that is pure ASCII and that `pdflatex` sets in any font encoding.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::text::printable;
use crate::text::{Language, Style, Text};

/// A line may break after this many characters without a space.
const LONGEST_WORD: usize = 16;

/// Characters and their commands in text.
const IN_TEXT: &str = r"\ textbackslash ~ textasciitilde ^ textasciicircum < textless > textgreater | textbar
    … ldots – textendash — textemdash ‘ textquoteleft ’ textquoteright “ textquotedblleft ” textquotedblright
    ß ss æ ae Æ AE œ oe Œ OE ø o Ø O ł l Ł L ı i ¿ textquestiondown ¡ textexclamdown § S ¶ P
    µ textmu ° textdegree € texteuro £ pounds ¥ textyen ¢ textcent ¤ textcurrency ₩ textwon © textcopyright
    ® textregistered ™ texttrademark † dag ‡ ddag ‰ textperthousand ¦ textbrokenbar ª textordfeminine
    º textordmasculine ¼ textonequarter ½ textonehalf ¾ textthreequarters ´ textasciiacute ¨ textasciidieresis
    ¯ textasciimacron № textnumero ℃ textcelsius ƒ textflorin ⁄ textfractionsolidus ␣ textvisiblespace ȷ j";

/// Characters and their commands in the font encoding T1 only.
const IN_T1: &str = r"ð dh Ð DH þ th Þ TH đ dj Đ DJ ŋ ng Ŋ NG „ quotedblbase ‚ quotesinglbase
    ‹ guilsinglleft › guilsinglright";

/// Characters that look the same as one of ASCII.
const LOOK_ALIKES: &str = "Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T Χ X ο o ‐ - ∕ / ∶ :";

/// Characters and their commands in mathematics.
const IN_MATHEMATICS: &str = r"α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ι iota κ kappa
    λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta
    Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega → rightarrow ← leftarrow ↔ leftrightarrow ⇒ Rightarrow ⇐ Leftarrow
    ⇔ Leftrightarrow ↑ uparrow ↓ downarrow ↦ mapsto ⟶ longrightarrow ⊢ vdash ⊣ dashv ∅ emptyset ∈ in ∉ notin ∋ ni ∪ cup ∩ cap
    ⊂ subset ⊆ subseteq ⊇ supseteq ⊃ supset ∖ setminus ≠ neq ≤ leq ≥ geq ≡ equiv ≈ approx × times ÷ div ± pm · cdot
    • bullet ∘ circ ∗ ast ⊕ oplus ⊗ otimes ¬ neg ∧ wedge ∨ vee ∀ forall ∃ exists ⊥ bot ⊤ top ∞ infty ⟨ langle ⟩ rangle
    « ll » gg ✓ checkmark ✗ times □ square ∣ mid ⋯ cdots ς varsigma ϑ vartheta ϕ phi ϖ varpi ϱ varrho Υ Upsilon
    ɛ varepsilon ∆ Delta ⟵ longleftarrow ⟷ longleftrightarrow ⟹ Longrightarrow ⟸ Longleftarrow
    ⟺ Longleftrightarrow ⟼ longmapsto ↕ updownarrow ⇑ Uparrow ⇓ Downarrow ↗ nearrow ↘ searrow ↙ swarrow ↖ nwarrow
    ↪ hookrightarrow ↩ hookleftarrow ⇝ rightsquigarrow ↛ nrightarrow ⊨ vDash ⊬ nvdash ⊊ subsetneq ⊈ nsubseteq
    ⊏ sqsubset ⊐ sqsupset ⊑ sqsubseteq ⊒ sqsupseteq ⊔ sqcup ⊓ sqcap ⊎ uplus ⋃ bigcup ⋂ bigcap ⋀ bigwedge ⋁ bigvee
    ∑ sum ∏ prod ∫ int √ surd ∂ partial ∇ nabla ∄ nexists ∓ mp ∼ sim ≃ simeq ≅ cong ∝ propto ≐ doteq ≜ triangleq
    ≪ ll ≫ gg ⩽ leqslant ⩾ geqslant ≺ prec ≻ succ ⪯ preceq ⪰ succeq ⋖ lessdot ⋗ gtrdot ∥ parallel ‖ Vert ∤ nmid
    ⋅ cdot ∙ bullet ◦ circ ⋆ star ★ bigstar ⋄ diamond ◇ lozenge ◊ lozenge ○ bigcirc ■ blacksquare ∎ blacksquare
    △ triangle ▽ triangledown ▲ blacktriangle ▼ blacktriangledown ◁ triangleleft ▷ triangleright ⊖ ominus ⊙ odot
    ⊘ oslash ⋈ bowtie ⌊ lfloor ⌋ rfloor ⌈ lceil ⌉ rceil 〈 langle 〉 rangle ⋮ vdots ∴ therefore ∵ because ∠ angle
    ℓ ell ℵ aleph ℏ hbar ℘ wp ♠ spadesuit ♣ clubsuit ♥ heartsuit ♡ heartsuit ♦ diamondsuit ♢ diamondsuit ♯ sharp
    ♭ flat ♮ natural ✔ checkmark ✘ times ℕ mathbb{N} ℤ mathbb{Z} ℚ mathbb{Q} ℝ mathbb{R} ℂ mathbb{C}";

/// Combining marks and their commands.
const ACCENTS: [(char, &str); 13] = [
    ('\u{300}', "`"),
    ('\u{301}', "'"),
    ('\u{302}', "^"),
    ('\u{303}', "~"),
    ('\u{304}', "="),
    ('\u{306}', "u"),
    ('\u{307}', "."),
    ('\u{308}', "\""),
    ('\u{30a}', "r"),
    ('\u{30b}', "H"),
    ('\u{30c}', "v"),
    ('\u{323}', "d"),
    ('\u{327}', "c"),
];

pub(super) fn inline(text: &Text, language: Language) -> String {
    let commands = [
        (Style::CODE, "\\texttt"),
        (Style::FORMULA, "\\texttt"),
        (Style::STRONG, "\\textbf"),
        (Style::GOOD, "\\textcolor[rgb]{0.09,0.44,0.23}"),
        (Style::BAD, "\\textcolor[rgb]{0.7,0.13,0.17}"),
        (Style::FAINT, "\\textcolor[gray]{0.4}"),
    ];
    let mut latex = String::new();
    for run in text.runs(language) {
        let is_code = run.style.has(Style::CODE) || run.style.has(Style::FORMULA);
        let commands = commands
            .into_iter()
            .filter(|(style, _)| run.style.has(*style));
        // A colour would swallow a space at the start.
        let guard = if run.text.starts_with(' ') && run.style != Style::default() {
            "{}"
        } else {
            ""
        };
        latex += &commands.fold(
            guard.to_owned() + &escape(&run.text, is_code),
            |inner, (_, command)| format!("{command}{{{inner}}}"),
        );
    }
    latex
}

/// `is_code` if it is set in the typewriter font.
pub(super) fn escape(text: &str, is_code: bool) -> String {
    let mut latex = String::new();
    let (mut word, mut line) = (0, 0);
    let text = printable(text);
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        word = if character == ' ' { 0 } else { word + 1 };
        if word > LONGEST_WORD {
            latex += "\\allowbreak{}";
            word = 1;
        }
        // TeX reads lines of limited length.
        if latex.len() > line + 2000 {
            latex += "%\n{}";
            line = latex.len();
        }
        match character {
            // French punctuation must not start a line.
            ' ' if !is_code && characters.peek().is_some_and(|next| ":;?!".contains(*next)) => {
                latex.push('~')
            }
            '\u{a0}' | '\u{202f}' => latex.push('~'),
            '\\' | '{' | '}' | '_' | '"' if is_code => {
                latex += &format!("\\symbol{{{}}}", u32::from(character))
            }
            '"' => latex += "\\texttt{\\symbol{34}}",
            '\'' if is_code => latex += "\\ensuremath{{}'}",
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => latex.extend(['\\', character]),
            // These would start an optional argument or a ligature.
            '[' | ']' | '*' => latex.extend(['{', character, '}']),
            '-' | ',' | '`' | '\'' | '!' | '?'
                if characters
                    .peek()
                    .is_some_and(|&next| next == character || next == '`') =>
            {
                latex.extend([character, '\\', '/']);
            }
            _ if character.is_ascii() && !"\\~^<>|".contains(character) => latex.push(character),
            // Without T1, the typewriter font has other signs in the places of these.
            '–' | '—' | '“' | '”' | 'ł' | 'Ł' | 'ő' | 'Ő' | 'ű' | 'Ű' | 'ż' | 'Ż' | 'ė' | 'İ'
                if is_code =>
            {
                latex += &format!("\\textrm{{{}}}", command(character));
            }
            _ => latex += &command(character),
        }
    }
    latex
}

fn look_up(table: &'static str, character: char) -> Option<&'static str> {
    let mut words = table.split_whitespace();
    words.find(|word| word.chars().eq([character]) && !character.is_ascii_alphabetic())?;
    words.next()
}

/// A character with no command is shown by its code point.
fn command(character: char) -> String {
    if let Some(name) = look_up(IN_TEXT, character) {
        return format!("\\{name}{{}}");
    }
    if let Some(name) = look_up(IN_MATHEMATICS, character) {
        return format!("\\ensuremath{{\\{name}}}");
    }
    if let Some(name) = look_up(IN_T1, character) {
        return format!("{{\\fontencoding{{T1}}\\selectfont\\{name}}}");
    }
    if let Some(plain) = look_up(LOOK_ALIKES, character) {
        return format!("{{{plain}}}");
    }
    let parts: Vec<char> = [character].into_iter().nfkd().collect();
    let accent = |mark: char| {
        ACCENTS
            .iter()
            .find(|(known, _)| *known == mark)
            .map(|(_, accent)| accent)
    };
    match (character, &parts[..]) {
        ('−', _) => "\\ensuremath{-}".to_owned(),
        ('′', _) => "\\ensuremath{{}'}".to_owned(),
        ('₀'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ', [plain]) if plain.is_ascii_graphic() => {
            format!("\\textsubscript{{{plain}}}")
        }
        ('⁰'..='ⁿ' | '¹' | '²' | '³' | 'ᵃ'..='ᵛ', [plain]) if plain.is_ascii_graphic() =>
        {
            format!("\\textsuperscript{{{plain}}}")
        }
        (_, &[letter, mark]) if letter.is_ascii_alphabetic() && accent(mark).is_some() => {
            format!("\\{}{{{letter}}}", accent(mark).unwrap_or(&""))
        }
        (_, &[letter, '\u{328}']) if letter.is_ascii_alphabetic() => {
            format!("{{\\fontencoding{{T1}}\\selectfont\\k{{{letter}}}}}")
        }
        // A ligature, a full-width sign, or a letter of a mathematical font.
        _ if parts != [character] && !parts.iter().any(|&part| is_combining_mark(part)) => {
            escape(&String::from_iter(&parts), false)
        }
        _ => format!(
            "\\ensuremath{{\\langle}}U+{:04X}\\ensuremath{{\\rangle}}",
            u32::from(character)
        ),
    }
}
