import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Overview } from "../replies.js";
import { Editor } from "./editor/editor.js";
import type { Span } from "./editor/extensions.js";
import { classes, pageOf } from "./format.js";
import { pathTree } from "./path-tree.js";
import { useActions } from "./use-actions.js";
import { useDraft, type Draft } from "./use-draft.js";
import { useReply } from "./use-reply.js";
import { Header } from "./views/header.js";
import { Outline } from "./views/outline.js";
import { Problem } from "./views/problem.js";
import { QueryResults } from "./views/query-results.js";
import { RelaxedQuery } from "./views/relaxed-query.js";
import { SearchResults } from "./views/search-results.js";
import { Toolbar } from "./views/toolbar.js";
import { Welcome } from "./views/welcome.js";

export function App({ overview }: { readonly overview: Overview }): VNode {
  const { draft, change, visit } = useDraft();
  const { query, language, exact, page } = draft;
  const [attempt, setAttempt] = useState(0);
  const [spotlit, setSpotlit] = useState<Span>();
  const [opened, setOpened] = useState<number>();
  const actions = useActions(draft, change);

  const { paths, hierarchies } = overview;
  const root = useMemo(() => pathTree(paths), [paths]);
  const knowledge = useMemo(() => ({ language, root, hierarchies }), [language, root]);

  const isBlank = query.trim() === "";
  const body = { query, ...pageOf(page) };
  const isSearch = language !== "rlxquery";
  const answers = useReply(
    "query",
    isBlank || isSearch ? undefined : { ...body, exact, annotate: true },
    attempt,
  );
  const hits = useReply(
    "search",
    !isBlank && isSearch ? { ...body, language } : undefined,
    attempt,
  );
  const { failure, isBusy } = isSearch ? hits : answers;
  const problem = failure ?? actions.failure;
  const result = answers.last?.reply;
  const start = (changes: Partial<Draft>): void => {
    setOpened(undefined);
    visit(changes);
  };
  const type = (typed: string): void => {
    setOpened(undefined);
    setSpotlit(undefined);
    change({ query: typed });
  };

  return (
    <>
      <Header files={overview.files} onHome={() => start({ query: "" })} />
      <main aria-busy={isBusy}>
        <section class="card query" aria-label="Query and settings">
          <Toolbar draft={draft} onChange={change} />
          <div class="panes">
            <Editor
              text={query}
              knowledge={knowledge}
              failure={failure}
              spotlit={spotlit}
              onInput={type}
              onRun={() => setAttempt(attempt + 1)}
            />
            {result && result.exactCount < result.total && (
              <RelaxedQuery text={result.relaxedQuery} />
            )}
          </div>
          {problem && <Problem failure={problem} />}
        </section>
        <div class={classes("outcome", failure && "stale")} inert={failure !== undefined}>
          {isBlank && <Welcome overview={overview} onChoose={start} />}
          {answers.last && (
            <QueryResults
              {...answers.last}
              actions={actions}
              isSettled={!isBusy && !actions.isRewriting}
              opened={opened}
              onOpen={setOpened}
              onSpotlight={setSpotlit}
            />
          )}
          {hits.last && <SearchResults {...hits.last} actions={actions} />}
        </div>
      </main>
      <Outline
        overview={overview}
        root={root}
        onChoose={(path) => start({ query: path, language: "rlxquery" })}
      />
    </>
  );
}
