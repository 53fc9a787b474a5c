// Settings, from the environment:
//   PICKDOM_SITE      the folder to test (target/site, which `cargo xtask site` builds)
//   PICKDOM_PORT      the port to serve it on (4173)
//   PICKDOM_CHROMIUM  the browser (the first Chromium or Chrome on PATH)
//   PICKDOM_QUICK     if set, leaves out the tests tagged @slow, and those tagged @installs, which compile the solver again

import { defineConfig } from "@playwright/test";
import { findChromium } from "./tests/support/browsers.js";
import { SITE, XTASK } from "./tests/support/site.js";

const port = Number(process.env.PICKDOM_PORT ?? 4173);

export default defineConfig({
  outputDir: "target/playwright",
  reporter: "list",
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  grepInvert: process.env.PICKDOM_QUICK ? /@installs|@slow/ : undefined,
  forbidOnly: Boolean(process.env.CI),
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1366, height: 768 },
    launchOptions: { executablePath: findChromium() },
    screenshot: "only-on-failure",
  },
  // The packages come first, so that their long builds go beside the tests of the page.
  projects: [
    { name: "packages", testDir: "tests/packages" },
    { name: "page", testDir: "tests/browser", use: { serviceWorkers: "block" } },
  ],
  webServer: { command: `"${XTASK}" serve --folder "${SITE}" --port ${port}`, port },
});
