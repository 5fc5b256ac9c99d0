import { expect } from "chai";
import { readJob } from "../../src/workbench/requests.js";
import { Pool } from "../../src/workbench/threads/pool.js";
import { texts } from "../support/library.js";
import { LIBRARY } from "./support.js";

describe("the server's threads", () => {
  it("are replaced when they have ended, and take waiting jobs in turn", async () => {
    const pool = new Pool({ inputs: [LIBRARY], reading: {}, timeout: 60_000 }, 1);
    const run = async (query) => {
      const job = readJob("query", JSON.stringify({ query }));
      return texts(JSON.parse(await pool.run(job, new AbortController().signal)));
    };
    await pool.overview;
    await pool.close();
    const replies = Promise.all(["count(//book)", "count(//story)"].map(run));
    expect(await replies.finally(() => pool.close())).to.deep.equal([["16"], ["4"]]);
  });
});
