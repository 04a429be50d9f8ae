use std::process::ExitCode;

fn main() -> ExitCode {
    pentaglot::main()
}
