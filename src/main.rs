//! The `paracad` command.

fn main() -> std::process::ExitCode {
    paracad::run_command_line()
}
