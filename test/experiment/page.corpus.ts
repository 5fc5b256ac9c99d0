import { expect } from "chai";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { pageOf } from "../../src/experiment/page/page.js";
import { caseOf, experiments } from "./support.js";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);

describe("an experiment's page, in Chromium", () => {
  const { run } = experiments();

  it("fetches nothing, fits a phone, follows the theme and filters its queries", async function () {
    if (!executablePath) this.skip();
    const title = '<img src="x">';
    const report = await run({ title, queries: [caseOf("//story", "s1"), caseOf("//book", "b2")] });
    const browser = await chromium.launch({
      executablePath,
      args: ["--disable-background-networking"],
    });
    try {
      const page = await browser.newPage({ viewport: { width: 360, height: 700 } });
      const requests: string[] = [];
      page.on("request", (request) => requests.push(request.url()));
      await page.setContent(pageOf(report));
      expect(await page.textContent("h1")).to.equal(title);
      expect(await page.evaluate("document.documentElement.scrollWidth")).to.equal(360);

      const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
      const light = await background();
      await page.emulateMedia({ colorScheme: "dark" });
      expect(await background()).to.not.equal(light);

      await page.getByText("Missed by plain").click();
      expect(await page.locator("summary:visible code").allTextContents()).to.deep.equal([
        "//book",
      ]);
      expect(requests).to.deep.equal([]);
    } finally {
      await browser.close();
    }
  }).timeout(60_000);
});
