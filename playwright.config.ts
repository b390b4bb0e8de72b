import { defineConfig } from "@playwright/test";

export default defineConfig({
  forbidOnly: true,
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    viewport: { width: 1366, height: 768 },
    launchOptions: {
      executablePath: process.env.CHROMIUM,
      args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
    },
  },
  projects: [
    { name: "page", testDir: "tests/browser" },
    { name: "firefox", testDir: "tests/firefox" },
    { name: "webkit", testDir: "tests/webkit" },
    { name: "vite", testDir: "tests/vite", timeout: 300_000 },
    { name: "bench", testDir: "benches", testMatch: "*.bench.ts", timeout: 1_200_000 },
  ],
});
