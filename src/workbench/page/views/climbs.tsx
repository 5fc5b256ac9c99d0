import type { VNode } from "preact";
import type { Climb, ClimbNode } from "../../replies.js";
import { figure } from "../format.js";
import { Code } from "./code.js";

export function Climbs({ climbs }: { readonly climbs: readonly Climb[] }): VNode {
  return (
    <>
      {climbs.map(({ condition, hierarchy, top }) => (
        <section class="card climb" aria-label="Hierarchy">
          <h2>{hierarchy === null ? "Climb in a learned hierarchy" : `Climb in “${hierarchy}”`}</h2>
          <Code text={condition} />
          <ul>
            <Branch node={top} />
          </ul>
        </section>
      ))}
    </>
  );
}

function Branch({ node }: { readonly node: ClimbNode }): VNode {
  const { name, mark, children, omitted } = node;
  return (
    <li class={mark}>
      <span class="concept">{name}</span>
      {mark && <small>{mark === "climbed" ? "↑" : mark}</small>}
      {children.length > 0 && (
        <ul>
          {children.map((child) => (
            <Branch node={child} />
          ))}
          {omitted > 0 && <li class="omitted">{figure(omitted)} more</li>}
        </ul>
      )}
    </li>
  );
}
