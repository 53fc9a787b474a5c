//! How many workers the memory has room for. Linux tells of the machine, the cgroup and `ulimit -v` in files.

use std::path::Path;

use crate::worker::STACK_BYTES;

const MB: u64 = 1 << 20;
/// The room that is assumed where the system does not say.
const UNKNOWN_ROOM: u64 = 4096 * MB;
/// What a worker's clauses, nogoods and journal may come to in a long search.
const GROWTH: u64 = 96 * MB;
/// The addresses that an allocator sets aside for each thread.
const ARENA: u64 = 128 * MB;
/// With less room than this, a worker is ended.
const RESERVE: u64 = 48 * MB;

/// In bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Memory {
    /// What the process may still fill, and the addresses that it may still reserve.
    pub room: u64,
    pub addresses: u64,
    /// What it holds, and the most that it has held.
    pub resident: u64,
    pub peak: u64,
}

/// The number after `name` in the line that starts with it.
fn field(text: &str, name: &str) -> Option<u64> {
    let rest = text.lines().find_map(|line| line.strip_prefix(name))?;
    rest.split_whitespace().next()?.parse().ok()
}

/// Where one version of cgroups keeps its figures.
struct Controller {
    root: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The lines of `memory.stat` that count cached files, which give way when memory is wanted.
    caches: [&'static str; 2],
}

const CGROUP_V1: Controller = Controller {
    root: "/sys/fs/cgroup/memory",
    limit: "memory.limit_in_bytes",
    usage: "memory.usage_in_bytes",
    caches: ["total_active_file ", "total_inactive_file "],
};
const CGROUP_V2: Controller = Controller {
    root: "/sys/fs/cgroup",
    limit: "memory.max",
    usage: "memory.current",
    caches: ["active_file ", "inactive_file "],
};

impl Controller {
    /// `None` if this group has no limit.
    fn room(&self, group: &Path, read: &impl Fn(&Path) -> String) -> Option<u64> {
        let file = |name: &str| read(&Path::new(self.root).join(group).join(name));
        let limit = field(&file(self.limit), "")?;
        let stat = file("memory.stat");
        let cached: u64 = self.caches.iter().filter_map(|it| field(&stat, it)).sum();
        let usage = field(&file(self.usage), "").unwrap_or(0);
        Some(limit.saturating_sub(usage.saturating_sub(cached)))
    }
}

/// The least room in the process's groups and those above them.
fn cgroup_room(read: &impl Fn(&Path) -> String) -> Option<u64> {
    let mut rooms = Vec::new();
    for line in read(Path::new("/proc/self/cgroup")).lines() {
        let (controller, group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => (CGROUP_V2, group),
            [_, names, group] if names.split(',').any(|it| it == "memory") => (CGROUP_V1, group),
            _ => continue,
        };
        let groups = Path::new(group.trim_start_matches('/')).ancestors();
        rooms.extend(groups.filter_map(|group| controller.room(group, read)));
    }
    rooms.into_iter().min()
}

impl Memory {
    pub fn now() -> Self {
        Self::read(&|path| std::fs::read_to_string(path).unwrap_or_default())
    }

    /// `read` gives an empty text for a missing file.
    fn read(read: &impl Fn(&Path) -> String) -> Self {
        let status = read(Path::new("/proc/self/status"));
        let own = |name| 1024 * field(&status, name).unwrap_or(0);
        let of_machine = field(&read(Path::new("/proc/meminfo")), "MemAvailable:");
        let rooms = [of_machine.map(|room| 1024 * room), cgroup_room(read)];
        let addresses = field(&read(Path::new("/proc/self/limits")), "Max address space");
        Self {
            room: rooms.into_iter().flatten().min().unwrap_or(UNKNOWN_ROOM),
            addresses: addresses.map_or(u64::MAX, |limit| limit.saturating_sub(own("VmSize:"))),
            resident: own("VmRSS:"),
            peak: own("VmHWM:"),
        }
    }

    /// How many more workers fit beside the first, which has compiled the instance since `before`. The solver's own
    /// estimate leaves out its tables and what compiling takes.
    pub fn further_workers(self, before: Self, estimated_bytes: u64) -> u32 {
        let compiling = if self.peak > before.peak {
            self.peak
        } else {
            self.resident
        };
        let measured = compiling.saturating_sub(before.resident);
        let each = (measured + measured / 2).max(3 * estimated_bytes) + GROWTH;
        let by_room = self.room.saturating_sub(GROWTH) / each;
        let by_addresses =
            self.addresses.saturating_sub(GROWTH) / (each + STACK_BYTES as u64 + ARENA);
        by_room.min(by_addresses).try_into().unwrap_or(u32::MAX)
    }

    pub fn is_short(self) -> bool {
        self.room.min(self.addresses) < RESERVE
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn memory(files: &[(&str, &str)]) -> Memory {
        Memory::read(&|path| {
            let file = files.iter().find(|file| Path::new(file.0) == path);
            file.map_or("", |file| file.1).to_owned()
        })
    }

    #[test]
    fn the_room_is_the_least_of_the_machine_and_every_group() {
        let machine = ("/proc/meminfo", "MemTotal: 9 kB\nMemAvailable:    5 kB\n");
        assert_eq!(memory(&[]).room, UNKNOWN_ROOM);
        assert_eq!(memory(&[machine]).room, 5120);
        let version_2 = [
            machine,
            ("/proc/self/cgroup", "0::/job/step\n"),
            ("/sys/fs/cgroup/job/step/memory.max", "max\n"),
            ("/sys/fs/cgroup/job/memory.max", "3000\n"),
            ("/sys/fs/cgroup/job/memory.current", "2000\n"),
            (
                "/sys/fs/cgroup/job/memory.stat",
                "inactive_file 400\nactive_file 100\n",
            ),
        ];
        assert_eq!(memory(&version_2).room, 1500);
        // In a container, the group's own folder is mounted as the root.
        let version_1 = [
            machine,
            ("/proc/self/cgroup", "5:cpu:/box\n4:memory:/box\n"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "700\n"),
            ("/sys/fs/cgroup/memory/memory.usage_in_bytes", "100\n"),
        ];
        assert_eq!(memory(&version_1).room, 600);
    }

    #[test]
    fn a_larger_network_or_a_limit_on_addresses_leaves_fewer_workers() {
        let before = Memory {
            room: 1024 * MB,
            addresses: u64::MAX,
            ..Memory::default()
        };
        assert_eq!(before.further_workers(before, 0), 9);
        assert_eq!(before.further_workers(before, 100 * MB), 2);
        let large = Memory {
            peak: 600 * MB,
            ..before
        };
        assert_eq!(large.further_workers(before, 0), 0);
        let limited = memory(&[
            (
                "/proc/self/limits",
                "Max address space  1073741824  unlimited  bytes\n",
            ),
            ("/proc/self/status", "VmSize:\t 102400 kB\n"),
        ]);
        assert_eq!(limited.further_workers(limited, 0), 1);
    }
}
