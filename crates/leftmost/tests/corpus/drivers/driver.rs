thread_local!(static TABLE_RAN: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });

macro_rules! driver {
    ($($parser:ident)*) => {
        $(mod $parser;)*

        const PREDICTS: &[bool] = &[$($parser::PREDICTS),*];
        const PARSERS: &[fn(&str) -> bool] = &[$(|text| {
            let tree = $parser::parse(text);
            assert_eq!($parser::validate(text).err().as_ref(), tree.errors().first());
            print!("{}\x1f", tree.to_sexp());
            for rule in tree.root().descendants().filter_map(|node| node.rule()) {
                print!("{rule} ");
            }
            for error in tree.errors() {
                let expected: Vec<&str> = error.expected.iter().map(|terminal| terminal.name()).collect();
                let found = error.found.map_or(&text[error.span.clone()], |terminal| terminal.name());
                print!("\x1f{}:{} {}\x1f{found}", error.line, error.column, expected.join(" "));
            }
            print!("\x1e");
            tree.errors().is_empty()
        }),*];
    };
}

fn main() {
    for line in std::fs::read_to_string("requests").unwrap().lines() {
        let (number, digits) = line.split_once(' ').unwrap();
        let byte = |at: usize| u8::from_str_radix(&digits[at..at + 2], 16).unwrap();
        let text = String::from_utf8((0..digits.len()).step_by(2).map(byte).collect()).unwrap();
        let number: usize = number.parse().unwrap();
        let is_accepted = PARSERS[number](&text);
        // The even parsers are of the descent style. Unless they predict, their direct code must take every sentence, but
        // for one on which a scan runs far in vain: only the driver's scanner is linear on that.
        let needs_table = number % 2 == 1 || PREDICTS[number] || !is_accepted;
        let table_ran = TABLE_RAN.replace(false);
        let scans_in_vain = text.split(|c| c != '@').any(|run| run.len() > 32);
        assert!(table_ran == needs_table || scans_in_vain, "the table in parser {} on {:?}", number, text);
    }
}
