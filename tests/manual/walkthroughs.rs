//! The commands that a new user types, run by a shell in an empty folder.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::common::{Finished, Sandbox};
use crate::{path, read};

/// Marks of a command that needs a device, a person, a compiler or the source.
const NEEDS_MORE: [&str; 6] =
    ["/dev/tty", "paracad draft", "paracad emulate", "paracad run", "gfortran", "cargo "];

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```").filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// Runs a page's commands, but for those that need more than the binary.
fn follow(page: &str) -> Sandbox {
    let text = read(&path(page));
    let can_run = |line: &&str| !NEEDS_MORE.iter().any(|words| line.contains(words));
    let script: Vec<_> = blocks(&text, "sh").flat_map(str::lines).filter(can_run).collect();
    let binaries = Path::new(env!("CARGO_BIN_EXE_paracad")).parent().unwrap().display();
    let (sandbox, mut shell) = (Sandbox::new(), Command::new("sh"));
    shell.args(["-exc", &script.join("\n")]).current_dir(sandbox.path("")).stdin(Stdio::null());
    shell.env_clear().env("HOME", sandbox.path(".home"));
    shell.env("PATH", format!("{binaries}:{}", std::env::var("PATH").unwrap()));
    let finished = Finished::from(shell.output().unwrap()).succeeded();
    assert!(!finished.stderr.contains("warning"), "{}", finished.stderr);
    sandbox
}

#[test]
fn the_paths_of_the_readme_make_their_files() {
    let sandbox = follow("README.md");
    for file in
        ["flange.png", "art.png", "cut/XL.dxf", "sizes.png", "tests/plate.pcad", "report.xml"]
    {
        assert!(sandbox.path(file).is_file(), "{file}");
    }
}

#[test]
fn the_steps_of_the_readme_draft_its_drawing() {
    let capture = "paracad-capture 2
        0 choose Rectangle\n0 press 20,50\n0 answer @w=200,h=120
        0 choose Circle\n0 press 122,112\n0 answer h/4\n";
    let drawn = Sandbox::new().run_with_input(&["replay", "-", "--strict"], capture).succeeded();
    assert_eq!(blocks(&read(&path("README.md")), "pcad").next(), Some(&*drawn.stdout));
}

#[test]
fn the_gallery_shows_every_example_with_values_that_build() {
    assert!(follow("docs/gallery.md").path("gear.pdf").is_file());
    let (gallery, sandbox) = (read(&path("docs/gallery.md")), Sandbox::new());
    for line in sandbox.run_line("example").succeeded().stdout.lines() {
        let name = line.split(' ').next().unwrap();
        let row = gallery.lines().find(|row| row.contains(&format!("**{name}**"))).expect(name);
        let values = row.split('`').find(|code| code.starts_with("--set")).unwrap_or_default();
        sandbox.write("part.pcad", sandbox.run(&["example", name]).stdout);
        sandbox.run_line(&format!("check part.pcad {values}")).succeeded();
    }
}

#[test]
fn the_examples_in_help_can_be_pasted() {
    let sandbox = follow("docs/commands.md");
    let drawing = sandbox.run_line("build part.pcad -f json").json();
    assert_eq!(drawing["entities"][0]["end"], serde_json::json!([90, 40]));
}
