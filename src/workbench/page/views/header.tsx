import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { tally } from "../format.js";

interface Props {
  readonly files: readonly string[];
  readonly onHome: () => void;
}

export function Header({ files, onHome }: Props): VNode {
  const names = files.map((file) => file.split(/[\\/]/).at(-1));
  return (
    <header>
      <h1>
        <img src="/icon.svg" alt="" width="22" height="22" />
        rlxquery
      </h1>
      <span class="files">
        {names.length > 3 ? tally(names.length, "document") : names.join(", ")}
      </span>
      <button class="quiet" onClick={onHome}>
        Examples
      </button>
      <ThemeSwitch />
    </header>
  );
}

/** The system's theme holds until the user picks one. */
function ThemeSwitch(): VNode {
  const [chosen, setChosen] = useState(localStorage.getItem("theme"));
  useLayoutEffect(() => {
    if (!chosen) return;
    document.documentElement.style.colorScheme = chosen;
    localStorage.setItem("theme", chosen);
  }, [chosen]);
  const isDark = chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  return (
    <button class="quiet" onClick={() => setChosen(isDark ? "light" : "dark")}>
      {isDark ? "Light" : "Dark"}
    </button>
  );
}
