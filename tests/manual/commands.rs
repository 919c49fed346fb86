//! `docs/commands.md` is the `--help` of every command, set as Markdown.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;

use crate::common::Sandbox;
use crate::{path, read};

const INTRODUCTION: &str = "# Commands

This page is the `--help` of every command. An option that several commands share is described where it first appears.
The exit status is 0 when done, 1 if the input or the device failed, and 2 if the command line is wrong.
";

/// One command's `--help`.
struct Help {
    about: String,
    usage: String,
    /// Each heading, with its options, arguments or commands and what is said of them.
    sections: Vec<(String, Vec<(String, String)>)>,
    example: String,
}

impl Help {
    fn of(command: &str) -> Self {
        let text = Sandbox::new().run_line(&format!("{command} --help")).succeeded().stdout;
        let (about, rest) = text.split_once("\nUsage: ").unwrap();
        let (usage, rest) = rest.split_once("\n\n").unwrap();
        let (lists, example) = rest.split_once("Example:").unwrap();
        let (about, usage, example) = (about.into(), usage.into(), example.replace("\n  ", "\n"));
        let mut help = Self { about, usage, sections: Vec::new(), example };
        lists.lines().filter(|line| !line.trim().is_empty()).for_each(|line| help.add(line));
        help
    }

    /// A heading is not indented, a name by up to six spaces, and more about that name by more.
    fn add(&mut self, line: &str) {
        let text = line.trim();
        match line.len() - line.trim_start().len() {
            0 => self.sections.push((text.trim_end_matches(':').into(), Vec::new())),
            1..=6 => {
                let (name, about) = text.split_once("  ").unwrap_or((text, ""));
                self.sections.last_mut().unwrap().1.push((name.into(), about.trim().into()));
            }
            _ => {
                let (_, about) = self.sections.last_mut().unwrap().1.last_mut().unwrap();
                let gap = if text.starts_with("- ") { "<br>" } else { " " };
                *about = format!("{about}{gap}{text}").trim().into();
            }
        }
    }
}

#[derive(Default)]
struct Page {
    text: String,
    /// The command under which each option, with its description, first appears.
    described: HashMap<(String, String), String>,
}

impl Page {
    /// Adds a command, and then those under it.
    fn add(&mut self, command: &str) {
        let Help { about, usage, sections, example } = Help::of(command);
        let title = if command.is_empty() { "paracad" } else { command };
        write!(self.text, "\n## {title}\n\n{}\n```\n{usage}\n```\n", escaped(&about)).unwrap();
        let (mut below, mut shared) = (Vec::new(), BTreeMap::<String, Vec<String>>::new());
        for (heading, rows) in sections {
            let mut table = String::new();
            for row in rows.into_iter().filter(|(name, _)| name != "help" && name != "-h, --help") {
                let (name, about) = &row;
                let first = self.described.entry(row.clone()).or_insert_with(|| title.into());
                match name.split(' ').find(|word| word.starts_with("--")) {
                    Some(option) if first != title => {
                        shared.entry(first.clone()).or_default().push(format!("`{option}`"))
                    }
                    _ => writeln!(table, "| `{}` | {} |", escaped(name), escaped(about)).unwrap(),
                }
                below.extend((heading == "Commands").then(|| format!("{command} {name}")));
            }
            if !table.is_empty() {
                write!(self.text, "\n| {heading} | |\n| --- | --- |\n{table}").unwrap();
            }
        }
        for (first, options) in shared {
            let (anchor, options) = (first.replace(' ', "-"), options.join(", "));
            writeln!(self.text, "\nAs for [{first}](#{anchor}): {options}.").unwrap();
        }
        writeln!(self.text, "\n```sh{example}```").unwrap();
        below.iter().for_each(|command| self.add(command.trim()));
    }
}

fn escaped(text: &str) -> String {
    text.replace('|', "\\|").replace('*', "\\*")
}

#[test]
fn the_command_reference_says_what_help_says() {
    let mut page = Page { text: INTRODUCTION.into(), ..Page::default() };
    page.add("");
    let file = path("docs/commands.md");
    if std::env::var_os("PARACAD_UPDATE_MANUAL").is_some() {
        std::fs::write(&file, &page.text).unwrap();
    }
    assert!(
        read(&file) == page.text,
        "docs/commands.md is out of date; run `PARACAD_UPDATE_MANUAL=1 cargo test --test manual`"
    );
}
