//! Timing and memory.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use crate::Outcome;

/// The best time of each job, in seconds. The jobs take turns, so that a busy moment hits them alike.
pub fn best_times<const N: usize>(
    rounds: usize,
    mut jobs: [&mut dyn FnMut() -> Outcome; N],
) -> Outcome<[f64; N]> {
    let mut best = [f64::INFINITY; N];
    for _ in 0..rounds {
        for (job, best) in jobs.iter_mut().zip(&mut best) {
            let start = Instant::now();
            job()?;
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    Ok(best)
}

/// The peak resident memory of a command in KiB, if GNU time is there to tell it.
pub fn peak_memory(command: &Command) -> Option<f64> {
    let output = Command::new("time")
        .args(["-f", "%M"])
        .arg(command.get_program())
        .args(command.get_args())
        .output()
        .ok()?;
    String::from_utf8_lossy(&output.stderr)
        .lines()
        .last()?
        .parse()
        .ok()
}

/// The seconds that a command and its children keep a processor busy, by GNU time. It must succeed.
pub fn processor_time(command: &Command) -> Outcome<f64> {
    let mut timed = Command::new("time");
    timed
        .args(["-f", "%U %S"])
        .arg(command.get_program())
        .args(command.get_args());
    timed.envs(
        command
            .get_envs()
            .filter_map(|(name, value)| Some((name, value?))),
    );
    let output = timed
        .current_dir(command.get_current_dir().unwrap_or(Path::new(".")))
        .output()?;
    let said = String::from_utf8_lossy(&output.stderr);
    if !output.status.success() {
        return Err(said.into());
    }
    let times = said.lines().last().unwrap_or_default().split(' ');
    Ok(times.map(str::parse::<f64>).sum::<Result<f64, _>>()?)
}

/// Builds the `leftmost` binary, and gives its path.
pub fn build_leftmost() -> Outcome<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let arguments = [
        "build",
        "--quiet",
        "--release",
        "-p",
        "leftmost-cli",
        "--target-dir",
        "target",
    ];
    if !Command::new(env!("CARGO"))
        .args(arguments)
        .current_dir(&root)
        .status()?
        .success()
    {
        return Err("leftmost did not build".into());
    }
    Ok(root.join("target/release/leftmost"))
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// A parser that rejects its input has not done the work that is timed.
pub fn accepted(is_accepted: bool) -> Outcome {
    if is_accepted {
        Ok(())
    } else {
        Err("a parser rejected its input".into())
    }
}

/// What a command prints. It must succeed.
pub fn output(command: &mut Command) -> Outcome<String> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(format!(
            "{}: {}",
            command.get_program().display(),
            String::from_utf8_lossy(&output.stderr)
        )
        .into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// What a job gives, and the seconds that it takes.
pub fn timed<T>(job: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (job(), start.elapsed().as_secs_f64())
}
