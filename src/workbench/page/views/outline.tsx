import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Overview } from "../../replies.js";
import { figure } from "../format.js";
import { stepFor, type PathNode } from "../path-tree.js";

/** Branches start open while the outline stays about this short. */
const ROWS_AT_FIRST = 32;

interface Props {
  readonly overview: Overview;
  readonly root: PathNode;
  readonly onChoose: (path: string) => void;
}

export function Outline({ overview, root, onChoose }: Props): VNode {
  const { paths, pathCount, hierarchies } = overview;
  const [open, setOpen] = useState(() => openAtFirst(root));
  const toggle = (node: PathNode): void =>
    setOpen(open.includes(node) ? open.filter((each) => each !== node) : [...open, node]);

  const branch = ({ children }: PathNode, above: string): VNode => (
    <ul>
      {children.map((node) => {
        const path = `${above}/${stepFor(node)}`;
        return (
          <li>
            <div class="path">
              {node.children.length > 0 && (
                <button
                  class="twisty"
                  aria-label={`Under ${node.name}`}
                  aria-expanded={open.includes(node)}
                  onClick={() => toggle(node)}
                />
              )}
              <button
                class="tag"
                title={[node.path, ...node.samples].join("\n")}
                onClick={() => onChoose(path)}
              >
                {node.name}
              </button>
              <span class="sample">{node.samples.at(0)}</span>
              <span class="count">{figure(node.count)}</span>
            </div>
            {open.includes(node) && branch(node, path)}
          </li>
        );
      })}
    </ul>
  );

  return (
    <nav aria-label="Outline of the data">
      <h2>Data</h2>
      {branch(root, "")}
      {pathCount > paths.length && (
        <p class="aside">And {figure(pathCount - paths.length)} deeper paths.</p>
      )}
      {hierarchies.length > 0 && <h2>Hierarchies</h2>}
      {hierarchies.map(({ name, kind, concepts }) => (
        <div class="path" title={concepts.slice(0, 12).join(", ")}>
          <span class="tag">{name}</span>
          <span class="sample" />
          <span class="count">{kind === "text" ? kind : `${kind}s`}</span>
        </div>
      ))}
    </nav>
  );
}

/** The root elements; then, the shallow and frequent first, whichever branches fit. */
function openAtFirst(root: PathNode): PathNode[] {
  const open = [root];
  let rows = 0;
  for (const { children } of open) {
    for (const node of children.toSorted((a, b) => b.count - a.count)) {
      if (
        node.depth > 0 &&
        (node.type !== "element" || rows + node.children.length > ROWS_AT_FIRST)
      )
        continue;
      rows += node.children.length;
      open.push(node);
    }
  }
  return open;
}
