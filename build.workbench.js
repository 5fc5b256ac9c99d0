// Builds dist/workbench: the page, and the thread that answers its queries.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const PAGE = "src/workbench/page";
const shared = { outdir: "dist/workbench", bundle: true, format: "esm", logLevel: "warning" };

export async function buildWorkbench() {
  await build({
    ...shared,
    entryPoints: { worker: "src/workbench/threads/worker.ts" },
    packages: "external",
    platform: "node",
    target: "node20",
  });
  const { metafile } = await build({
    ...shared,
    entryPoints: [
      { in: `${PAGE}/main.tsx`, out: "page" },
      { in: `${PAGE}/index.html`, out: "index" },
      { in: `${PAGE}/icon.svg`, out: "icon" },
    ],
    loader: { ".html": "copy", ".svg": "copy" },
    minify: true,
    metafile: true,
    banner: { js: "/* The licences of the bundled libraries are in licenses.txt. */" },
  });
  writeFileSync(`${shared.outdir}/licenses.txt`, licencesOf(Object.keys(metafile.inputs)));
}

export function licencesOf(files) {
  const folders = files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const licenceOf = (folder) => {
    const name = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    if (!name) throw new Error(`${folder} has no licence file to ship with the page.`);
    const text = readFileSync(`${folder}/${name}`, "utf8");
    return `== ${folder.split("node_modules/").at(-1)} ==\n\n${text.trim()}\n`;
  };
  return [...new Set(folders)].sort().map(licenceOf).join("\n");
}
