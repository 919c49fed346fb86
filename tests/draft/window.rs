//! The real window, on an X server of the test's own, with `xdotool` for the mouse and the keys.

use std::process::{Command, Stdio};

use crate::comes_true;
use crate::common::{Sandbox, has_tools};
use crate::emulated::Running;

struct Display {
    _server: Running,
    name: String,
}

impl Display {
    fn start() -> Self {
        let mut server = Command::new("Xvfb");
        server.args("-displayfd 1 -screen 0 1920x1080x24 -nolisten tcp -noreset".split(' '));
        let mut server =
            Running(server.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap());
        Self { name: format!(":{}", server.first_line()), _server: server }
    }

    fn xdotool(&self, arguments: &str) -> String {
        let mut command = Command::new("xdotool");
        let output =
            command.args(arguments.split(' ')).env("DISPLAY", &self.name).output().unwrap();
        String::from_utf8_lossy(&output.stdout).trim().into()
    }
}

#[test]
fn a_part_is_drawn_and_dragged_with_the_mouse_and_saved() {
    if !has_tools("the real window", &[&["Xvfb", "-help"], &["xdotool", "--version"]]) {
        return;
    }
    let display = Display::start();
    let sandbox = Sandbox::new();
    let mut editor = sandbox.command(&["draft", "part", "--record", "session.capture"]);
    editor.args(["--quiet", "--scale", "1"]);
    let mut editor =
        Running(editor.env("DISPLAY", &display.name).stdin(Stdio::null()).spawn().unwrap());
    let window = || display.xdotool("search --name part.pcad");
    assert!(comes_true(|| !window().is_empty()), "no window");
    // A new drawing is 400 mm across, from (-20, -20): here 3.2 pixels a millimetre.
    display.xdotool(&format!("windowmove {0} 0 0 windowsize {0} 1280 1000", window()));
    assert!(
        comes_true(|| sandbox.read("session.capture").contains("screen 1280x1000")),
        "no resizing"
    );
    let to = |x: f64, y: f64| format!("mousemove {} {}", 64.0 + 3.2 * x, 999.0 - 64.0 - 3.2 * y);
    let click = |x, y| format!("{} click 1", to(x, y));

    display.xdotool(&format!("{} key l", to(10.0, 10.0)));
    let corners = [click(50.0, 50.0), click(150.0, 50.0), click(150.0, 125.0)];
    display.xdotool(&format!("{} click 3", corners.join(" ")));
    display.xdotool(&format!("mousedown 1 {} {} mouseup 1", to(150.0, 150.0), to(150.0, 200.0)));
    display.xdotool("key ctrl+s key ctrl+q");
    assert!(comes_true(|| editor.has_ended()), "no exit");

    let drawing = "paracad 1
L1 = line from (50, 50) horizontal by 100
L2 = line from L1.end vertical by 150
";
    assert_eq!(sandbox.read("part.pcad"), drawing);
    assert_eq!(sandbox.run_line("replay session.capture --strict").succeeded().stdout, drawing);
}
