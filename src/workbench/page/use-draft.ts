// The query and its settings. They live in the address, so that a link or a reload restores them.
import { useEffect, useState } from "preact/hooks";
import type { Language } from "../replies.js";

export const LANGUAGE_NAMES: Record<Language, string> = {
  rlxquery: "RLXQuery",
  nexi: "NEXI",
  xor: "XOR",
  simple: "Simple",
};

export interface Draft {
  readonly query: string;
  readonly language: Language;
  readonly exact: boolean;
  /** Counts from 1. */
  readonly page: number;
}

/** Browsers refuse very frequent changes of address. In milliseconds. */
const SAVE_DELAY = 200;

function readAddress(): Draft {
  const given = new URLSearchParams(location.hash.slice(1));
  const language = given.get("language") ?? "";
  return {
    query: (given.get("query") ?? "").replace(/\r\n?/g, "\n"),
    language: Object.hasOwn(LANGUAGE_NAMES, language) ? (language as Language) : "rlxquery",
    exact: given.has("exact"),
    page: Math.max(1, Number.parseInt(given.get("page") ?? "") || 1),
  };
}

function addressOf({ query, language, exact, page }: Draft): string {
  const parts = new URLSearchParams({
    ...(query && { query }),
    ...(language !== "rlxquery" && { language }),
    ...(exact && { exact: "1" }),
    ...(page > 1 && { page: String(page) }),
  }).toString();
  return parts ? `#${parts}` : location.pathname;
}

interface Drafting {
  readonly draft: Draft;
  /** Goes to the first page, unless `changes` names another. */
  readonly change: (changes: Partial<Draft>) => void;
  /** As `change`, but the Back button returns to the present draft. */
  readonly visit: (changes: Partial<Draft>) => void;
}

export function useDraft(): Drafting {
  const [draft, setDraft] = useState(readAddress);
  const save = (): void => history.replaceState(null, "", addressOf(draft));
  useEffect(() => {
    const timer = setTimeout(save, SAVE_DELAY);
    return () => clearTimeout(timer);
  }, [draft]);
  useEffect(() => addEventListener("popstate", () => setDraft(readAddress())), []);

  const change: Drafting["change"] = (changes) =>
    setDraft((present) => ({ ...present, page: 1, ...changes }));
  const visit: Drafting["visit"] = (changes) => {
    save();
    history.pushState(null, "");
    change(changes);
  };
  return { draft, change, visit };
}
