import type { XmlElement } from "../xml/elements.js";

export function elementsIn({ children }: XmlElement): XmlElement[] {
  return children.filter((child) => typeof child !== "string");
}

/** Without the text of the elements inside. */
export function ownText({ children }: XmlElement): string {
  return children.filter((child) => typeof child === "string").join("");
}
