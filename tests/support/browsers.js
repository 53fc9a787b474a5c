import which from "which";

/**
 * @param {string} setting The environment variable that overrides the search.
 * @param {string[]} names
 */
function find(setting, names) {
  const path = process.env[setting] ?? names.map((name) => which.sync(name, { nothrow: true })).find(Boolean);
  if (!path) throw new Error(`None of ${names.join(", ")} is on PATH. Install one, or set ${setting} to its path.`);
  return path;
}

export const findChromium = () => find("PICKDOM_CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
export const findFirefox = () => find("PICKDOM_FIREFOX", ["firefox-esr", "firefox"]);
