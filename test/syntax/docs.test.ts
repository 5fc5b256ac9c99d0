import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { checkSyntax } from "./check.js";

const folder = new URL("../../docs/", import.meta.url);
const queriesIn = (page) =>
  readFileSync(new URL(page, folder), "utf8").match(/(?<=^ *```xquery\r?\n)[^]*?(?=^ *```)/gm) ??
  [];

describe("the queries in the docs", () => {
  const pages = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".md"));
  for (const page of ["../README.md", ...pages].filter((each) =>
    existsSync(new URL(each, folder)),
  )) {
    for (const [index, query] of queriesIn(page).entries()) {
      it(`${page}, query ${index + 1}`, () => void checkSyntax(query));
    }
  }

  it("are found", () => {
    expect(queriesIn("language.md").length).to.be.above(10);
  });
});
