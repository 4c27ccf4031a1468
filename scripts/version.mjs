// Run by `npm version`: carries the package's new version into the plugin's two files.
import { readFileSync, writeFileSync } from "node:fs";

const read = (name) => JSON.parse(readFileSync(name, "utf8"));
const write = (name, value) => writeFileSync(name, `${JSON.stringify(value, null, "\t")}\n`);

const { version } = read("package.json");
if (!/^\d+\.\d+\.\d+$/.test(version)) throw new Error(`Obsidian takes only x.y.z, not ${version}.`);

const manifest = { ...read("manifest.json"), version };
write("manifest.json", manifest);
write("versions.json", { ...read("versions.json"), [version]: manifest.minAppVersion });
