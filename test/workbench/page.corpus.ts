import { expect } from "chai";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { folderWith } from "../support/library.js";
import { LIBRARY, serve } from "./support.js";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find(existsSync);
if (!executablePath) console.warn("Skipping the workbench's browser tests: no chromium on PATH.");

const article = (number, author, title) =>
  `<article><title>${title}</title><author>${author}</author>` +
  `<references>cited by ${number}</references></article>`;
const MARKUP = '<img src="/icon.svg" onerror="alert(1)">';
const ARTICLES = `<articles>
  ${article(1, "Kevin", "XML in brief")}${article(2, "Ada", "Sorting")}
  ${article(4, "Kevin", "Storing XML")}${article(8, "Kevin", "Ranking XML elements")}
  <note><![CDATA[${MARKUP}]]></note><note>=1+1</note>
</articles>`;

(executablePath ? describe : describe.skip)("the workbench in a browser", () => {
  let browser, articles, server, page, complaints;

  before(async () => {
    articles = join(folderWith({ "articles.xml": ARTICLES }), "articles.xml");
    const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking"];
    server = await serve([LIBRARY, articles]);
    browser = await chromium.launch({ executablePath, args });
    page = await browser.newPage();
    page.on("pageerror", ({ message }) => complaints.push(message));
    page.on("request", (request) => {
      if (!request.url().startsWith(server.url)) complaints.push(request.url());
    });
    page.on("console", (message) => {
      if (/Content.Security.Policy/.test(message.text())) complaints.push(message.text());
    });
  });
  after(async () => {
    server?.stop();
    await browser?.close();
  });
  beforeEach(async () => {
    complaints = [];
    await page.goto(server.url);
  });
  afterEach(() => expect(complaints).to.deep.equal([]));

  const picked = (below) =>
    [3, 4].map((place) => `"${articles}#/articles[1]/article[${place}]${below}"`).join(", ");
  const editor = () => page.getByRole("textbox", { name: "Query" });
  const click = (name) => page.getByRole("button", { name }).first().click();
  const tick = (name) => page.getByRole("checkbox", { name }).check();
  const query = async () => (await page.locator(".cm-line").allTextContents()).join("\n");
  const results = () => page.locator("main[aria-busy=false] .rows .text").allTextContents();
  const append = async (text) => {
    await editor().press("ControlOrMeta+End");
    await page.keyboard.insertText(text);
  };

  /** Waits until `read` gives what is expected. */
  async function eventually(read, expected) {
    const deadline = Date.now() + 20_000;
    const differs = async () => JSON.stringify(await read()) !== JSON.stringify(expected);
    while ((await differs()) && Date.now() < deadline) await page.waitForTimeout(50);
    expect(await read()).to.deep.equal(expected);
  }

  it("selects in three steps: a path, ticks, a return", async () => {
    const path = 'for $a in /articles/article[author = "Kevin"]';
    await append(path);
    await click('[author = "Kevin"]');
    await tick(/Storing XML/);
    await tick(/Ranking XML/);
    await eventually(query, `${path}[mf:select(., (${picked("")}))]`);
    await append(" return $a//references");
    await eventually(results, ["cited by 4", "cited by 8"]);
  });

  it("judges in three steps: a ranking, ticks, an order and a return", async () => {
    const start = 'for $a score $s in /articles/article[title ftcontains "XML"';
    await append(`${start}]`);
    await click("Judge relevance");
    await eventually(() => page.locator(".rows:has(input) .score").count(), 3);
    await tick("Storing XML");
    await tick("Ranking XML elements");
    await eventually(query, `${start} judgeRel (${picked("/title[1]")})]`);
    await append(" order by $s return $a/references");
    await eventually(results, ["cited by 4", "cited by 8"]);
  });

  it("relaxes a query, explains it, and writes the replies into it", async () => {
    await append("//book[writer='Jule Vern' (: who? :) and year=1869]/title");
    await eventually(results, ["Twenty Thousand Leagues Under the Seas"]);
    const relaxed = page.getByRole("region", { name: "Relaxed query" });
    expect(await relaxed.textContent()).to.include('"Jules Verne"');
    expect(await page.locator(".emptied").textContent()).to.include("writer");
    expect(await page.locator(".climb .asked > .concept").allTextContents()).to.include("1869");

    await click("Reject 1870");
    await eventually(results, ["Around the World in Eighty Days"]);
    await click("Accept author");
    await page.getByRole("button", { name: "Accept author" }).waitFor({ state: "detached" });
    await click("Pin 1869");
    const edited = "//book[author='Jule Vern' (: who? :) and year=!1869 REJECT(1870)]/title";
    await eventually(query, edited);
    await page.getByText("No answer").waitFor();
    await editor().press("ControlOrMeta+z");
    await eventually(results, ["Around the World in Eighty Days"]);
  });

  it("completes paths from the keyboard, and marks an error in place", async () => {
    await editor().pressSequentially("//story/mag");
    await page.getByRole("option", { name: /magazine/ }).waitFor();
    await page.waitForTimeout(200);
    await page.keyboard.press("Tab");
    await eventually(query, "//story/magazine");
    await append(" AT-LEAST many");
    await eventually(() => page.locator(".cm-lintRange-error").allTextContents(), ["many"]);
  });

  it("pages, and keeps the query and the page in the address", async () => {
    await append("1 to 23");
    await click("Next");
    await page.waitForURL(/page=2/);
    await page.reload();
    await eventually(results, ["21", "22", "23"]);
  });

  it("runs an example in another language", async () => {
    await click("Search in NEXI");
    await eventually(() => page.locator(".rows mark").count(), 3);
  });

  it("keeps document text as text, in the page and in a download", async () => {
    await append("//note");
    await eventually(results, [MARKUP, "=1+1"]);
    expect(await page.locator("main img").count()).to.equal(0);
    const [download] = await Promise.all([page.waitForEvent("download"), click("CSV")]);
    expect(readFileSync(await download.path(), "utf8")).to.include("\n2,1,'=1+1,");
  });
});
