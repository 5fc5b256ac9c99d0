import type { VNode } from "preact";
import type { Language } from "../../replies.js";
import { LANGUAGE_NAMES, type Draft } from "../use-draft.js";

interface Props {
  readonly draft: Draft;
  readonly onChange: (changes: Partial<Draft>) => void;
}

export function Toolbar({ draft, onChange }: Props): VNode {
  return (
    <div class="toolbar">
      <div class="segments" role="group" aria-label="Language">
        {(Object.keys(LANGUAGE_NAMES) as Language[]).map((language) => (
          <button aria-pressed={language === draft.language} onClick={() => onChange({ language })}>
            {LANGUAGE_NAMES[language]}
          </button>
        ))}
      </div>
      {draft.language === "rlxquery" && (
        <label>
          <input
            type="checkbox"
            checked={draft.exact}
            onChange={() => onChange({ exact: !draft.exact })}
          />
          Exact only
        </label>
      )}
    </div>
  );
}
