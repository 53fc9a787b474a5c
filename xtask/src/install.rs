//! Tools that come from the system. As root on Debian they are installed; anyone else is told how to get them.

use std::{env, fs};

use anyhow::{Result, bail};

use crate::shell::{command, output, run};

/// A tool, and its packages on each system that has them.
pub struct Tool {
    name: &'static str,
    packages: &'static [(System, &'static str)],
    /// The way that works on any system.
    otherwise: &'static str,
}

pub const NODE: Tool = Tool {
    name: "Node 20 or later, with npm",
    packages: &[
        (System::Debian, "nodejs npm"),
        (System::Ubuntu, "nodejs npm"),
        (System::Fedora, "nodejs npm"),
        (System::Arch, "nodejs npm"),
        (System::Alpine, "nodejs npm"),
        (System::MacOs, "node"),
        (System::Windows, "OpenJS.NodeJS.LTS"),
    ],
    otherwise: "get it from https://nodejs.org",
};

pub const PYTHON: Tool = Tool {
    name: "python3, with venv",
    packages: &[
        (System::Debian, "python3-venv"),
        (System::Ubuntu, "python3-venv"),
        (System::Fedora, "python3"),
        (System::Arch, "python"),
        (System::Alpine, "python3"),
        (System::MacOs, "python"),
    ],
    otherwise: "get it from https://www.python.org",
};

// On Ubuntu, macOS and Windows the browsers are not plain packages that put a program on PATH.
pub const CHROMIUM: Tool = Tool {
    name: "Chromium or Chrome",
    packages: &[
        (System::Debian, "chromium fonts-dejavu-core"),
        (System::Fedora, "chromium"),
        (System::Arch, "chromium"),
        (System::Alpine, "chromium"),
    ],
    otherwise: "install it, and set PICKDOM_CHROMIUM to its program if that is not on PATH",
};

pub const FIREFOX: Tool = Tool {
    name: "Firefox",
    packages: &[
        (System::Debian, "firefox-esr"),
        (System::Fedora, "firefox"),
        (System::Arch, "firefox"),
        (System::Alpine, "firefox"),
    ],
    otherwise: "install it, and set PICKDOM_FIREFOX to its program if that is not on PATH",
};

pub const PARALLEL: Tool = Tool {
    name: "GNU parallel",
    packages: &[
        (System::Debian, "parallel"),
        (System::Ubuntu, "parallel"),
        (System::Fedora, "parallel"),
        (System::Arch, "parallel"),
        (System::Alpine, "parallel"),
        (System::MacOs, "parallel"),
    ],
    otherwise: "get it from https://www.gnu.org/software/parallel",
};

pub const JAVA: Tool = Tool {
    name: "Java",
    packages: &[
        (System::Debian, "default-jre-headless"),
        (System::Ubuntu, "default-jre-headless"),
        (System::Arch, "jre-openjdk-headless"),
    ],
    otherwise: "get it from https://adoptium.net",
};

pub const DEBIAN_RUST: &str = "rustc-web cargo-web rust-web-src";

pub const WASM_COMPILER: Tool = Tool {
    name: "a Rust compiler for wasm",
    packages: &[(System::Debian, DEBIAN_RUST)],
    otherwise: "get rustup from https://rustup.rs, and run `rustup target add wasm32-unknown-unknown`",
};

impl Tool {
    /// Installs the tool unless one of the programs is on PATH.
    pub fn require(&self, programs: &[&str], purpose: &str) -> Result<()> {
        if programs.iter().any(|program| which::which(program).is_ok()) {
            return Ok(());
        }
        self.install(purpose)
    }

    pub fn install(&self, purpose: &str) -> Result<()> {
        let release = fs::read_to_string("/etc/os-release").unwrap_or_default();
        let system = System::recognise(env::consts::OS, &release);
        if let Some(system @ (System::Debian | System::Ubuntu)) = system
            && let Some(packages) = self.packages_on(system)
            && output(&mut command("id -u")).as_deref() == Some("0")
        {
            eprintln!("{purpose} needs {packages}: installing with apt-get");
            run(&mut command("apt-get update"))?;
            return run(command("apt-get install -y --no-install-recommends")
                .args(packages.split(' '))
                .env("DEBIAN_FRONTEND", "noninteractive"));
        }
        bail!("{purpose} needs {}. {}", self.name, self.advice(system))
    }

    fn packages_on(&self, system: System) -> Option<&'static str> {
        let (_, packages) = self.packages.iter().find(|(it, _)| *it == system)?;
        Some(packages)
    }

    fn advice(&self, system: Option<System>) -> String {
        let otherwise = self.otherwise;
        if let Some(system) = system
            && let Some(packages) = self.packages_on(system)
        {
            return format!("Run:\n  {} {packages}\nOr {otherwise}", system.installer());
        }
        format!("Please {otherwise}")
    }
}

#[derive(Clone, Copy, PartialEq)]
enum System {
    Debian,
    Ubuntu,
    Fedora,
    Arch,
    Alpine,
    MacOs,
    Windows,
}

impl System {
    /// `release` is the text of `/etc/os-release`, where a distribution names itself and then its nearest relatives.
    fn recognise(os: &str, release: &str) -> Option<Self> {
        let field = |key| release.lines().find_map(|line| line.strip_prefix(key));
        let names = [Some(os), field("ID="), field("ID_LIKE=")];
        names
            .into_iter()
            .flatten()
            .flat_map(|names| names.split([' ', '"', '\'']))
            .find_map(Self::named)
    }

    fn named(name: &str) -> Option<Self> {
        match name {
            "debian" => Some(Self::Debian),
            "ubuntu" => Some(Self::Ubuntu),
            "fedora" => Some(Self::Fedora),
            "arch" => Some(Self::Arch),
            "alpine" => Some(Self::Alpine),
            "macos" => Some(Self::MacOs),
            "windows" => Some(Self::Windows),
            _ => None,
        }
    }

    fn installer(self) -> &'static str {
        match self {
            Self::Debian | Self::Ubuntu => {
                "sudo apt-get update && sudo apt-get install --no-install-recommends"
            }
            Self::Fedora => "sudo dnf install",
            Self::Arch => "sudo pacman -S",
            Self::Alpine => "doas apk add",
            Self::MacOs => "brew install",
            Self::Windows => "winget install",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn advice_fits_the_system() {
        let mint = "ID=linuxmint\nID_LIKE=\"ubuntu debian\"";
        let rocky = "VERSION_ID=9\nID=\"rocky\"\nID_LIKE=\"rhel centos fedora\"";
        for (tool, os, release, words) in [
            (FIREFOX, "linux", "ID=debian", "recommends firefox-esr"),
            (FIREFOX, "linux", mint, "PICKDOM_FIREFOX"),
            (NODE, "linux", rocky, "dnf install nodejs npm"),
            (NODE, "linux", "ID=nixos", "nodejs.org"),
            (NODE, "windows", "", "winget install OpenJS"),
            (PARALLEL, "macos", "", "brew install parallel"),
            (WASM_COMPILER, "linux", "ID=arch", "rustup target add"),
        ] {
            let advice = tool.advice(System::recognise(os, release));
            assert!(advice.contains(words), "{advice}");
            assert_eq!(advice.contains("apt-get"), release == "ID=debian");
        }
    }
}
